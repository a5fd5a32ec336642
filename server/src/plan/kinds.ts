/** What several kinds of step have in common. */
import type { Rel, Timing } from './nodes';

const KEEP_ROWS = new Set<Rel['kind']>(['alias', 'mark', 'cache', 'release', 'checkpoint']);
const PICK_ROWS = new Set<Rel['kind']>(['filter', 'distinct', 'sort', 'repartition', 'limit', 'sample']);
const CHANGE_COLUMNS = new Set<Rel['kind']>(['project', 'extend', 'drop', 'rename', 'retitle']);

/** It gives its input's rows as they are, and in their order. */
export function changesNothing({ kind }: Rel): boolean {
  return KEEP_ROWS.has(kind);
}

/** It only gives the frame a name or a type, and Spark plans the query as without it. */
export function isLabel(step: Rel): boolean {
  return step.kind === 'alias' || (step.kind === 'mark' && ['view', 'type', 'result'].includes(step.note));
}

/** It gives some or all of its first input's rows, each as it is. */
export function keepsColumns(step: Rel): boolean {
  if (step.kind === 'setOp') return step.operation !== 'union';
  if (step.kind === 'map') return step.effect === 'filters';
  return KEEP_ROWS.has(step.kind) || PICK_ROWS.has(step.kind);
}

/** It works out columns for each row. Its expressions may still hold a window, a generator or an aggregate. */
export function isProjection(step: Rel): boolean {
  return CHANGE_COLUMNS.has(step.kind) || fillsNulls(step);
}

/** A cache or a checkpoint: what lies behind it is not computed again. */
export function isStored({ kind }: Rel): boolean {
  return kind === 'cache' || kind === 'checkpoint';
}

/** A cache leaves it the same frame to Spark. */
export function isSameFrame(first: Rel, second: Rel): boolean {
  return uncached(first) === uncached(second);
}

function uncached(frame: Rel): Rel {
  const [input] = frame.kind === 'cache' ? frame.inputs : [];
  return input && input !== frame ? uncached(input) : frame;
}

/** The frame whose columns a step names. */
export function inputOf(step: Rel): Rel | undefined {
  return step.inputs[0];
}

export function later(first: Timing, second: Timing): Timing {
  if (first === 'deferred' || second === 'deferred') return 'deferred';
  return first === 'once' ? second : first;
}

export function fillsNulls(step: Rel): boolean {
  return step.kind === 'map' && step.effect === 'fills';
}
