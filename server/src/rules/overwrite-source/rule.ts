import { isDiscarded } from '../../semantics/flow/control';
import { type SelfOverwrite, selfOverwriteAt } from '../../semantics/flow/overwrites';
import type { Access } from '../../semantics/flow/storage';
import type { Semantics } from '../../semantics/semantics';
import { joined } from '../../semantics/values/constants';
import { within } from '../../semantics/values/site';
import type { Call } from '../../syntax/ast';
import { argumentsOf, linkSpanOf, textOf } from '../../syntax/queries';
import { findAll } from '../../syntax/walk';
import { quote } from '../../text/prose';
import { contains } from '../../text/span';
import { relatedAt, type Report, type Rule, type RuleContext } from '../rule';

const WRITES = ['csv', 'jdbc', 'json', 'orc', 'parquet', 'save', 'saveAsTable', 'text', 'xml'];

export default {
  id: 'overwrite-source',
  category: 'mistake',
  severity: 'warning',
  summary: 'A write that overwrites the path or table that its own rows are read from.',
  hasFix: false,
  on: {
    ...Object.fromEntries(WRITES.map((method) => [`writer.${method}`, check])),
    'datasetLocation.save': check,
    call: checkHelper,
  },
} satisfies Rule;

const HARMS: Record<Access['kind'], string> = {
  path: 'Spark deletes the files before it reads them, so the job can fail with the data lost',
  location: 'Spark deletes the files before it reads them, so the job can fail with the data lost',
  jdbc: 'Spark empties the table before it reads it, so the rows can be lost',
  table: 'Spark refuses that, unless the table is in a format such as Delta or Iceberg',
};

function check(call: Call, context: RuleContext): void {
  const found = selfOverwriteAt(call, { node: call }, context.semantics);
  if (found) context.report(reportOf(call, found, context.semantics));
}

/** A method of the project's that gets the frame and the place, and holds the write. */
function checkHelper(call: Call, { semantics, report }: RuleContext): void {
  if (semantics.environment.isTest || !isDiscarded(call, semantics) || !semantics.speaksSpark(call)) return;
  const mayGiveFrame = [call.receiver, ...argumentsOf(call).map(({ value }) => value)].some((given) => {
    return given !== undefined && semantics.isDataset(given);
  });
  const method = mayGiveFrame ? semantics.declarationOf(call) : undefined;
  const writes = method?.kind === 'def' ? findAll(method, 'call').filter(({ name }) => WRITES.includes(name.text)) : [];
  if (!method || writes.length === 0) return;
  const inside = semantics.values.resolve(call);
  if (inside.node.file !== method.file || !contains(method, inside.node)) return;
  for (const write of writes.filter((each) => isWrite(each, semantics))) {
    const found = selfOverwriteAt(write, within(inside, write), semantics);
    if (found && !selfOverwriteAt(write, { node: write }, semantics)) return report(reportOf(call, found, semantics));
  }
}

function isWrite(call: Call, semantics: Semantics): boolean {
  const owner = semantics.apiOf(call)?.owner;
  return owner === 'writer' || owner === 'datasetLocation';
}

function reportOf(call: Call, { written, read }: SelfOverwrite, semantics: Semantics): Report {
  const named = call === written.call ? written.site : semantics.values.resolve(written.site);
  const name = quote(joined(written.name) ?? textOf(named.node));
  return {
    at: linkSpanOf(call),
    message: `This overwrites ${name}, which its own rows are read from: ${HARMS[written.kind]}.`,
    related: [relatedAt(read.call.file, linkSpanOf(read.call), 'Read here, but only once the write runs.')],
  };
}
