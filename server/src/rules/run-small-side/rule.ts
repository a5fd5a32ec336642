import { broadcastableSidesOf, isBroadcast } from '../../analyses/broadcasts';
import { otherSide, type Side, SIDES } from '../../analyses/joins';
import { type Remedy, unsafeFix } from '../../fixes/fix';
import { writtenSidesOf } from '../../fixes/joinSides';
import type { Spot } from '../../lowering/measured';
import type { Rel } from '../../plan/nodes';
import type { Operator } from '../../runs/run';
import { describeOperator, groupedByOperator, MEGABYTE, sizeText } from '../../runs/wording';
import { FUNCTIONS } from '../../semantics/names/libraries';
import { isOnStep, relatedActionOf, subjectOf, threshold, worstAt } from '../measures';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'run-small-side',
  category: 'performance',
  severity: 'info',
  summary: 'A join that shuffled both sides in a run, though one was small enough to broadcast.',
  hasFix: true,
  options: {
    maxMegabytes: threshold(50, 'The largest side that is worth broadcasting, by its size in memory.'),
    minMegabytes: threshold(500, 'A shuffle of the other side that is smaller than this is too small to matter.'),
  },
  on: { measured: check },
} satisfies Rule;

/** Sides of about one size gain little. */
const LEAST_RATIO = 10;

function check(spot: Spot, { options, semantics, report }: RuleContext): void {
  const { step } = spot;
  // A broadcast is newer than the run, and any other hint has chosen the shuffle.
  const isHinted = step?.inputs.some((side) => side.kind === 'mark' && side.note === 'hint');
  if (isHinted || (step?.kind === 'join' && isBroadcast(step))) return;
  const smallSides = new Map<string, Side[]>();
  for (const [name, measures] of groupedByOperator(spot.measures)) {
    const shuffled = measures.map(({ operator }) => operator).filter(({ isKeyed }) => isKeyed);
    // A helper may join other frames at its next call.
    const isAlwaysSmall = (side: Side): boolean => {
      return shuffled.every((operator) => bytesOn(side, operator) <= MEGABYTE * Number(options.maxMegabytes));
    };
    smallSides.set(name, SIDES.filter(isAlwaysSmall));
  }
  const smallSideOf = (operator: Operator): Side | undefined => {
    const sides = operator.kind === 'join' ? broadcastableSidesOf({ type: operator.joinKind }) : [];
    return sides.find((side) => {
      const least = Math.max(MEGABYTE * Number(options.minMegabytes), LEAST_RATIO * bytesOn(side, operator));
      return bytesOn(otherSide(side), operator) >= least && smallSides.get(describeOperator(operator))?.includes(side);
    });
  };
  for (const measure of worstAt(spot, (operator) => (smallSideOf(operator) ? 1 + operator.shuffledBytes : 0))) {
    const { operator } = measure;
    const side = smallSideOf(operator) as Side;
    const size = sizeText(bytesOn(side, operator));
    report({
      at: spot.at,
      message: `${subjectOf(measure, spot)} shuffled ${sizeText(bytesOn(otherSide(side), operator))} to meet a ${side} side of only ${size}. A broadcast of that side needs no shuffle.`,
      related: relatedActionOf(measure, spot, semantics),
      ...(step && isOnStep(measure, spot) && broadcastingOf(side, step, size)),
    });
  }
}

/** Of a side that was not shuffled, every comparison is false. */
function bytesOn(side: Side, { inputs }: Operator): number {
  return inputs[SIDES.indexOf(side)]?.bytes ?? NaN;
}

function broadcastingOf(side: Side, join: Rel, size: string): Remedy {
  const sides = writtenSidesOf(join);
  if ('whyNoFix' in sides) return sides;
  const risk = `assumes that it stays near ${size}, since the driver and each executor then hold all of it`;
  const fix = unsafeFix(`Broadcast the ${side} side`, risk, (editor) => {
    editor.insertBefore(sides[side], `${editor.nameOf(`${FUNCTIONS}.broadcast`, sides.call)}(`);
    editor.insertAfter(sides[side], ')');
  });
  return { fixes: [fix] };
}
