import { soleStepsAfter } from '../../analyses/consumers';
import { outcomesOf } from '../../analyses/outcomes';
import { cacheFix } from '../../fixes/cache';
import type { Remedy } from '../../fixes/fix';
import type { Spot } from '../../lowering/measured';
import { callOf } from '../../lowering/written';
import { isStored } from '../../plan/kinds';
import type { Rel } from '../../plan/nodes';
import { sumOf } from '../../text/numbers';
import { timeText } from '../../runs/wording';
import { nameGiven } from '../../semantics/flow/uses';
import { outermostWithSameValue } from '../../syntax/queries';
import { relatedActionOf, subjectOf, threshold } from '../measures';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'run-recomputed',
  category: 'performance',
  severity: 'info',
  summary: 'A costly step that computed the same rows for several actions in a run.',
  hasFix: true,
  displaces: ['cache-missing'],
  options: { minSeconds: threshold(30, 'How much task time the repeats have to take.') },
  on: { measured: check },
} satisfies Rule;

const MOST_ACTIONS = 5;

function check(spot: Spot, context: RuleContext): void {
  const { options, semantics, reportOnce } = context;
  const steps = spot.step ? [spot.step, ...soleStepsAfter(spot.step)] : [];
  // The cache is newer than the run.
  if (steps.some(isStored) || (spot.step && isBuiltForOneAction(spot.step))) return;
  for (const measure of spot.measures) {
    const { repeats = [] } = measure;
    const wasted = sumOf(repeats.map(({ operator }) => operator.millisecondsSoFar));
    if (repeats.length === 0 || wasted < 1000 * Number(options.minSeconds)) continue;
    const actions = [measure, ...repeats]
      .slice(0, MOST_ACTIONS)
      .flatMap((each) => relatedActionOf(each, spot, semantics).slice(0, 1));
    reportOnce(spot.at, () => ({
      at: spot.at,
      message: `${subjectOf(measure, spot)} computed the same rows for ${repeats.length + 1} actions. With the steps before it, doing so again took ${timeText(wasted)} of task time.`,
      related: [...new Map(actions.map((action) => [`${action.path} ${action.start}`, action])).values()],
      ...cachingOf(steps, context),
    }));
  }
}

/** Then each of its actions had a frame of its own, however alike their figures are. */
function isBuiltForOneAction({ uses }: Rel): boolean {
  const [only, another] = outcomesOf(uses);
  return !another && only?.kind === 'action' && only.timing === 'once';
}

/** At the last frame that all of its actions share. */
function cachingOf(steps: readonly Rel[], { file, plan, semantics }: RuleContext): Remedy {
  for (const call of steps.toReversed().flatMap((step) => callOf(step) ?? [])) {
    const value = outermostWithSameValue(call);
    const name = call.file === file && nameGiven(value, semantics);
    const outcomes = name ? outcomesOf(plan.usesAt(value)) : [];
    if (name && outcomes.length > 1) return { fixes: [cacheFix(name, value, outcomes, semantics)] };
  }
  return { whyNoFix: 'no `val` here is seen to hold the frame that they share' };
}
