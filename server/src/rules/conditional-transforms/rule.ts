import { spanning } from '../../text/span';
import type { Rule, RuleContext } from '../rule';
import { fixFor } from './fix';
import { type OptionalStep, runOfLinksFrom, runOfStatementsFrom, spanOf } from './steps';

const FEWEST_STEPS = 3;

export default {
  id: 'conditional-transforms',
  category: 'practice',
  severity: 'hint',
  summary: 'Three or more steps that each apply to a frame only if a condition holds.',
  hasFix: true,
  on: {
    val: (node, context) => check(runOfStatementsFrom(node, context.semantics), context),
    if: (node, context) => check(runOfStatementsFrom(node, context.semantics), context),
    'dataset.transform': (call, context) => check(runOfLinksFrom(call, context.semantics), context),
  },
} satisfies Rule;

function check(steps: readonly OptionalStep[], { semantics, report }: RuleContext): void {
  const [first] = steps;
  const last = steps.at(-1);
  if (!first || !last || steps.length < FEWEST_STEPS) return;
  const region = spanning(spanOf(first.node), last.node);
  const fix = fixFor(steps, region, semantics);
  report({
    at: region,
    message: `These ${steps.length} steps repeat "apply it if enabled, else leave the frame"; a list of conditions and steps says that once.`,
    fixes: fix ? [fix] : [],
    whyNoFix: 'a frame in between has other uses, or a step is no plain function of a DataFrame',
  });
}
