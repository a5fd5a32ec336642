/** A write that replaces what its own rows are read from. */
import type { Call } from '../../syntax/ast';
import { argumentOf } from '../../syntax/queries';
import type { Semantics } from '../semantics';
import { type Site, within } from '../values/site';
import { lineageOf } from './lineage';
import { isCheckpoint } from './shuffles';
import { type Access, accessAt, accessesBy, covers, type IoSettings, overwrites, readsBy, settingsOf } from './storage';

export interface SelfOverwrite {
  readonly written: Access;
  readonly read: Access;
}

export function selfOverwriteAt(call: Call, site: Site, semantics: Semantics): SelfOverwrite | undefined {
  const isLocation = semantics.apiOf(call)?.owner === 'datasetLocation';
  const writer = isLocation ? argumentOf(call, 0) : call.receiver;
  if (!writer || !call.receiver) return undefined;
  const settings = settingsOf(within(site, writer), semantics);
  if (!overwrites(settings, semantics) || mayKeepSource(call, settings, semantics)) return undefined;
  const [written] = isLocation
    ? [accessAt('location', call, within(site, call.receiver), semantics)]
    : accessesBy(call, site, settings, semantics);
  const read = written && readUnder(written, within(site, writer), semantics);
  return read && { written, read };
}

/** Dynamic overwrite swaps partitions in at the end, and Databricks makes Delta the default format. */
function mayKeepSource(call: Call, { isPartitioned, format }: IoSettings, semantics: Semantics): boolean {
  if (isPartitioned && /partitionOverwriteMode|PARTITION_OVERWRITE_MODE/i.test(call.file.text)) return true;
  const usesDefault = format === undefined && call.name.text.startsWith('save');
  return usesDefault && (semantics.environment.isNotebook === true || call.file.text.includes('delta'));
}

function readUnder(written: Access, writer: Site, semantics: Semantics): Access | undefined {
  for (const ancestor of lineageOf(writer, semantics, isCheckpoint)) {
    const reads = ancestor.kind === 'step' ? readsBy(ancestor, semantics) : [];
    const read = reads.find((each) => covers(written, each, semantics));
    if (read) return read;
  }
  return undefined;
}
