/** The calls that write a frame, or merge it into a table. */
import type { Io, RelShape } from '../plan/nodes';
import { isLibrary } from '../semantics/types/type';
import { definitionOf } from './definitions';
import { Builder, ioOf } from './io';
import { SparkCall } from './sparkCall';
import { TABLE_IO } from './sqlSteps';

export const DELTA_IO: Io = { ...TABLE_IO, format: 'delta' };

/** Of a library's reader or writer. */
export const WRAPPED_IO: Io = { ...TABLE_IO, isFullyKnown: false };

const MOST_CLAUSES = 50;

export function writing(call: SparkCall): RelShape {
  const writer = call.api.owner === 'datasetLocation' ? call.argument(0) : call.receiver;
  const partitioning = new Builder(writer, call.lowering).last('partitionBy');
  const table = call.api.method === 'insertInto' ? call.string(0) : undefined;
  const into = table && { table, definition: () => definitionOf(table, call), partitions: [], namedAt: call.origin };
  return { kind: 'write', io: ioOf(call), items: partitioning?.items('verbatim') ?? [], into: into || undefined };
}

export function mergeJoin(call: SparkCall, source: 'left' | 'right'): RelShape {
  const given = call.argument(1, 'condition');
  const condition = given && isLibrary(call.typeOf(given), 'String') ? call.sql(given) : call.expr(given);
  return { kind: 'join', type: 'full', on: { form: 'condition', condition }, isNested: false, source };
}

export function merging(last: SparkCall): RelShape {
  const links = [last];
  for (const link of links) {
    const earlier = SparkCall.behind(link.receiver, link.lowering);
    if (earlier?.api.owner === 'merge' && links.length < MOST_CLAUSES) links.push(earlier);
  }
  // Each clause's action comes after it, and so before it here.
  const needsOneMatch = links.some(({ api, written }, position) => {
    return api.method === 'whenMatched' && (written.length > 0 || links[position - 1]?.api.method !== 'delete');
  });
  return { kind: 'write', io: TABLE_IO, items: [], merge: { needsOneMatch } };
}
