/** The two frames of a join, as a fix can edit them. */
import { callOf } from '../lowering/written';
import type { Rel } from '../plan/nodes';
import type { Call, Expression } from '../syntax/ast';
import { argumentOf, holdsPlaceholder } from '../syntax/queries';
import { PLACEHOLDER_OBSTACLE } from './arguments';
import type { NoFix } from './fix';

export interface JoinSides {
  readonly call: Call;
  readonly left: Expression;
  readonly right: Expression;
}

export function writtenSidesOf(join: Rel): JoinSides | NoFix {
  const call = callOf(join);
  const right = call && argumentOf(call, 0, 'right');
  if (!call?.receiver || !right || call.name.text !== 'join') return { whyNoFix: 'it is not a call of `join`' };
  return holdsPlaceholder(call) ? { whyNoFix: PLACEHOLDER_OBSTACLE } : { call, left: call.receiver, right };
}
