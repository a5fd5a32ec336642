import { broadcastableSidesOf, hintNaming } from '../../analyses/broadcasts';
import { frameOn, keysOf, type Side, SIDES } from '../../analyses/joins';
import { writtenOf } from '../../lowering/written';
import { chainBehind } from '../../plan/fold';
import { isLabel } from '../../plan/kinds';
import type { Rel, RelOf } from '../../plan/nodes';
import { spanOf, spanWithin } from '../places';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'ignored-broadcast',
  category: 'performance',
  severity: 'info',
  summary: 'A broadcast hint on the side that the type of join cannot broadcast.',
  hasFix: false,
  on: { 'step.join': check },
} satisfies Rule;

function check(join: RelOf<'join'>, { report }: RuleContext): void {
  const { type } = join;
  if (join.source) return;
  const kept = SIDES.filter((side) => !broadcastableSidesOf(join).includes(side));
  for (const side of kept) {
    const hint = broadcastOf(side, join);
    // Without keys, Spark loops over either side.
    if (!hint || keysOf(join).pairs.length === 0) continue;
    const limit = type === 'full' ? 'neither side' : `only its ${side === 'left' ? 'right' : 'left'} side`;
    report({
      at: hint.origin.via || writtenOf(hint).sql ? spanOf(join) : spanWithin(hint.origin, join),
      message: `Spark ignores the broadcast of the ${side} side, since a ${type} join can broadcast ${limit}.`,
    });
  }
}

/** One that serves no other join. */
function broadcastOf(side: Side, join: Rel): Rel | undefined {
  const frame = frameOn(side, join);
  const labelled = [...chainBehind(frame)].find((step) => !isLabel(step));
  const isShared = [...chainBehind(frame)].slice(0, 3).some((step) => step.kind === 'mark' && step.uses.length > 1);
  if (labelled?.kind === 'mark' && labelled.broadcasts === 'input') return isShared ? undefined : labelled;
  const name = frame?.kind === 'alias' ? frame.name : frame?.kind === 'read' ? frame.table?.name : frame?.origin.label;
  return writtenOf(join).sql && hintNaming(name, join);
}
