/** The columns of what a call reads, as far as a run, the snapshot or the project shows them. */
import type { Io, RelOf, RelShape } from '../plan/nodes';
import type { Schema } from '../plan/schema';
import { wrapperCalledBy } from '../semantics/types/wrappers';
import { HOLE } from '../sql/tokens';
import { lastNameOf } from '../text/words';
import { textWithHoles } from './catalogChanges';
import { definitionOf } from './definitions';
import type { SparkCall } from './sparkCall';
import { readsAsStored, recordedResultOf, storedPath } from './storedColumns';
import { writtenOf } from './written';

const READERS = ['reader', 'streamReader'];

type Read = RelShape & Pick<RelOf<'read'>, 'kind' | 'io'>;

export function withDefinition(read: Read, call: SparkCall): RelShape {
  const definition = (): Schema | undefined => {
    const recorded = recordedResultOf(call.call, call.semantics)?.schema;
    return recorded?.complete
      ? recorded
      : (storeReadBy(call, read) ?? (read.io.schema?.columns.length ? undefined : recorded));
  };
  const name = viewReadBy(call);
  return { ...read, definition, table: name === undefined ? undefined : { name, neighbours: [] } };
}

/** The name that a session is asked for, which may be a view's. */
export function viewReadBy(call: SparkCall): string | undefined {
  return (call.api.method === 'table' && call.api.owner !== 'reader' && call.string(0)) || undefined;
}

function storeReadBy(call: SparkCall, { io }: Read): Schema | undefined {
  const { api, semantics } = call;
  if (api.owner === 'wrapper') {
    const position = wrapperCalledBy(call.call, semantics)?.tableArgument;
    const name = position === undefined ? undefined : nameAt(position - 1, call);
    return name === undefined ? undefined : (definitionOf(name, call) ?? storedPath(name, io, semantics));
  }
  if (api.method !== 'table') {
    const path = semantics.environment.snapshot && READERS.includes(api.owner) ? pathGivenTo(call, io) : undefined;
    return path === undefined ? undefined : storedPath(path, io, semantics);
  }
  const name = nameAt(0, call);
  const hasOptions = READERS.includes(api.owner) && !readsAsStored(io);
  return name === undefined || hasOptions ? undefined : definitionOf(name, call);
}

/** Its database may be left to a setting. */
function nameAt(position: number, call: SparkCall): string | undefined {
  const given = call.argument(position);
  const name = given && textWithHoles(given, call.semantics).replaceAll('`', '');
  return !name || lastNameOf(name).includes(HOLE) ? undefined : name;
}

/** If it is given just one. */
function pathGivenTo({ site, semantics }: SparkCall, { options }: Io): string | undefined {
  const option = options.get('path')?.value;
  const [path = option && writtenOf(option).site, another] = semantics.constants.argumentsOf(site) ?? [];
  return path && !another ? textWithHoles(path, semantics) : undefined;
}
