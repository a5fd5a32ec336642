import type { Spot } from '../../lowering/measured';
import type { Operator } from '../../runs/run';
import { countText, MEGABYTE, sizeText } from '../../runs/wording';
import { relatedActionOf, subjectOf, threshold, worstAt } from '../measures';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'run-spill',
  category: 'performance',
  severity: 'warning',
  summary: 'A step that spilled much to disk in a run.',
  hasFix: false,
  options: { minMegabytes: threshold(512, 'How much a step has to spill to disk.') },
  on: { measured: check },
} satisfies Rule;

function check(spot: Spot, { options, semantics, report }: RuleContext): void {
  const least = MEGABYTE * Number(options.minMegabytes);
  const harmOf = ({ spilledBytes }: Operator): number => (spilledBytes >= least ? spilledBytes : 0);
  for (const measure of worstAt(spot, harmOf)) {
    const { spilledBytes, tasks } = measure.operator;
    const load = tasks ? ` Of its ${countText(tasks.count)} tasks, the largest read ${sizeText(tasks.bytes[4])}.` : '';
    report({
      at: spot.at,
      message: `${subjectOf(measure, spot)} did not fit in memory, and spilled ${sizeText(spilledBytes)} to disk.${tasks?.count === 1 ? ' It had a single task.' : load}`,
      related: relatedActionOf(measure, spot, semantics),
    });
  }
}
