import { consumersPast } from '../../analyses/consumers';
import { isAtMost } from '../../analyses/size';
import { mostRowsOf } from '../../lowering/measured';
import { constantOf } from '../../plan/expressions';
import type { RelOf } from '../../plan/nodes';
import { FEW_ROWS } from '../measures';
import { spanOf } from '../places';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'single-partition',
  category: 'performance',
  severity: 'hint',
  summary: 'coalesce(1) or repartition(1), which leave one task to do all the work.',
  hasFix: false,
  on: { 'step.repartition': check },
} satisfies Rule;

function check(step: RelOf<'repartition'>, { semantics, report }: RuleContext): void {
  if (constantOf(step.count) !== '1' || semantics.environment.isTest || isAtMost(step, 'likelyFew')) return;
  if ((mostRowsOf(step, ({ kind }) => kind === 'repartition', semantics) ?? Infinity) <= FEW_ROWS) return;
  // That is the way to get one file, and keep the work before it parallel.
  const { steps } = consumersPast(step, (next) => next.kind === 'sort' && !next.isGlobal);
  if (step.form !== 'coalesce' && steps.some(({ kind }) => kind === 'write')) return;
  report({
    at: spanOf(step),
    message:
      step.form === 'coalesce'
        ? '`coalesce(1)` also pulls the work before it, back to the last shuffle, into one task; `repartition(1)` keeps that parallel.'
        : '`repartition(1)` sends every row through one task; that is often meant, to get one file, but it limits how much data fits.',
  });
}
