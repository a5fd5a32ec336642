import type { Spot } from '../../lowering/measured';
import type { Operator } from '../../runs/run';
import { countText, rowsText } from '../../runs/wording';
import { relatedActionOf, subjectOf, threshold, worstAt } from '../measures';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'run-row-explosion',
  category: 'performance',
  severity: 'warning',
  summary: 'A join that gave many times the rows of its larger side in a run.',
  hasFix: false,
  options: {
    factor: threshold(10, 'How many times the rows of its larger side a join has to give.'),
    minRows: threshold(1_000_000, 'A join that gives fewer rows is too small to matter.'),
  },
  on: { measured: check },
} satisfies Rule;

function check(spot: Spot, { options, semantics, report }: RuleContext): void {
  const harmOf = ({ kind, joinKind, inputs, rows = 0 }: Operator): number => {
    // A cross join is asked to do just that.
    if (kind !== 'join' || joinKind === 'cross') return 0;
    const larger = Math.max(...inputs.map((input) => input.rows || Infinity));
    return rows >= Math.max(Number(options.minRows), Number(options.factor) * larger) ? rows : 0;
  };
  for (const measure of worstAt(spot, harmOf)) {
    const { rows = 0, inputs, keys } = measure.operator;
    const given = inputs.map((input) => countText(input.rows ?? 0)).join(' and ');
    const cause = keys ? 'its keys repeat on both sides' : 'it has no equal keys, and many pairs meet its condition';
    report({
      at: spot.at,
      message: `${subjectOf(measure, spot)} made ${rowsText(rows)} out of ${given}: ${cause}.`,
      related: relatedActionOf(measure, spot, semantics),
    });
  }
}
