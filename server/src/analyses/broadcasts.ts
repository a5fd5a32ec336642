/** Which side of a join the code asks Spark to broadcast. */
import { stepsBehind } from '../plan/fold';
import type { Rel, RelOf } from '../plan/nodes';
import { includesAll } from '../plan/schema';
import { soleStepsAfter } from './consumers';
import { frameOn, type Side, SIDES } from './joins';

/** Spark ignores the hint on a side whose rows an outer, semi or anti join keeps. */
export function broadcastableSidesOf({ type }: Pick<RelOf<'join'>, 'type'>): readonly Side[] {
  if (type === 'full') return [];
  if (!type || type === 'inner' || type === 'cross') return SIDES;
  return [type === 'right' ? 'left' : 'right'];
}

export function isBroadcast(join: RelOf<'join'>): boolean {
  return broadcastableSidesOf(join).some((side) => isHinted(side, join));
}

/** In SQL the hint follows `SELECT`, and names the table. */
export function hintNaming(name: string | undefined, join: Rel): Rel | undefined {
  const hint = [...soleStepsAfter(join)].find(({ kind }) => kind !== 'join' && kind !== 'filter');
  const names = hint?.kind === 'mark' && hint.broadcasts !== 'input' ? hint.broadcasts : undefined;
  return name && names && includesAll(names, [name]) ? hint : undefined;
}

function isHinted(side: Side, join: Rel): boolean {
  const frame = frameOn(side, join);
  if (!frame) return false;
  const behind = [...stepsBehind(frame, ({ kind, inputs }) => kind !== 'opaque' && inputs.length === 1)];
  if (behind.some((step) => step.kind === 'mark' && step.broadcasts === 'input')) return true;
  return frame.kind === 'alias' && hintNaming(frame.name, join) !== undefined;
}
