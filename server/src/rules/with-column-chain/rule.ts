import { type ColumnStep, keysReadBy, labelOf, stepOf, withColumnRunFrom } from '../../fixes/projection/steps';
import type { Call } from '../../syntax/ast';
import { linkSpanOf, textOf } from '../../syntax/queries';
import { quote, quoteAll } from '../../text/prose';
import { spanning } from '../../text/span';
import type { Rule, RuleContext } from '../rule';
import { COSTLY_LENGTH, mergeFixes } from './merge';

export default {
  id: 'with-column-chain',
  category: 'headline',
  severity: 'info',
  summary: 'Consecutive withColumn calls that one select would do.',
  hasFix: true,
  options: { minCalls: { description: 'The shortest chain to report; 2 at the least.', default: 2 } },
  on: { 'dataset.withColumn': check },
} satisfies Rule;

function check(first: Call, { semantics, options, report }: RuleContext): void {
  const calls = withColumnRunFrom(first, semantics);
  if (calls.length < Math.max(2, Number(options.minCalls))) return;
  const steps = calls.map((call) => stepOf(call, semantics));
  const names = quoteAll([...new Set(steps.map(labelOf))]);
  const isCostly = calls.length >= COSTLY_LENGTH;
  const effect = isCostly
    ? 'make Spark analyse the growing plan again at each call, which slows planning'
    : 'each add a projection to the plan';
  const fixes = mergeFixes(steps, semantics);
  report({
    at: spanning(linkSpanOf(first), calls.at(-1) ?? first),
    message: `${calls.length} consecutive \`withColumn\` calls, for ${names}, ${effect}.`,
    severity: isCostly ? 'warning' : undefined,
    fixes,
    whyNoFix: fixes.length === 0 ? obstacleIn(steps) : undefined,
  });
}

/** Why the first two steps cannot share a projection. When there is no fix, no two can. */
function obstacleIn(steps: readonly ColumnStep[]): string {
  const [first, second] = steps as [ColumnStep, ColumnStep];
  const having = (trait: 'aggregate' | 'generator'): ColumnStep | undefined =>
    [first, second].find(({ facts }) => facts.traits.has(trait));
  const aggregate = having('aggregate');
  const generator = having('generator');
  if (aggregate) return `${quote(labelOf(aggregate))} is an aggregate without a window`;
  if (generator) return `${quote(labelOf(generator))} changes the number of rows, so it needs a step of its own`;
  if (second.facts.opaque) return `${quote(textOf(second.facts.opaque))} may read ${quote(labelOf(first))}`;
  if (second.facts.readsEverything || keysReadBy(second.facts).includes(first.key)) {
    return `the second call reads ${quote(labelOf(first))}, which it would not see in the same projection`;
  }
  return 'merging these calls could change what they compute';
}
