import type { Spot } from '../../lowering/measured';
import type { Operator, Spread, Tasks } from '../../runs/run';
import { countText, MEGABYTE, rowsText, sizeText, timeText } from '../../runs/wording';
import { isOnStep, relatedActionOf, subjectOf, threshold, worstAt } from '../measures';
import type { Rule, RuleContext } from '../rule';
import { saltingOf } from './fix';

export default {
  id: 'run-skew',
  category: 'performance',
  severity: 'warning',
  summary: "A join, aggregation or window whose largest task had many times the median's rows in a run.",
  hasFix: true,
  options: {
    factor: threshold(5, "How many times the median's rows, or bytes, the largest task has to read."),
    minRows: threshold(
      1_000_000,
      'A task that reads fewer rows is too small to matter, unless it reads `minMegabytes`.',
    ),
    minMegabytes: threshold(256, 'The same for its bytes, which count where a few rows each hold a long list.'),
    minSeconds: threshold(10, 'A task that takes less time is too small to matter.'),
  },
  on: { measured: check },
} satisfies Rule;

function check(spot: Spot, { options, semantics, report }: RuleContext): void {
  const isSkewed = (tasks: Tasks, spread: Spread, least: number): boolean => {
    return tasks.count > 1 && spread[4] >= Math.max(1, least, Number(options.factor) * usualOf(spread, tasks));
  };
  const hasSkewedRows = (tasks: Tasks): boolean => isSkewed(tasks, tasks.rows, Number(options.minRows));
  const harmOf = ({ isKeyed, tasks, milliseconds }: Operator): number => {
    if (!isKeyed || !tasks || tasks.milliseconds[4] < 1000 * Number(options.minSeconds)) return 0;
    const hasSkew = hasSkewedRows(tasks) || isSkewed(tasks, tasks.bytes, MEGABYTE * Number(options.minMegabytes));
    return hasSkew ? 1 + Math.max(milliseconds, tasks.milliseconds[4]) : 0;
  };
  for (const measure of worstAt(spot, harmOf)) {
    const tasks = measure.operator.tasks as Tasks;
    const [most, usual] = hasSkewedRows(tasks)
      ? [rowsText(tasks.rows[4]), countText(usualOf(tasks.rows, tasks))]
      : [sizeText(tasks.bytes[4]), sizeText(usualOf(tasks.bytes, tasks))];
    const rest =
      tasks.count === 2 ? `the other ${usual}` : `the median of its ${countText(tasks.count)} tasks ${usual}`;
    report({
      at: spot.at,
      message: `${subjectOf(measure, spot)} is skewed: its largest task read ${most}, and ${rest}. The slowest took ${timeText(tasks.milliseconds[4])}.`,
      related: relatedActionOf(measure, spot, semantics),
      ...(isOnStep(measure, spot) && spot.step?.kind === 'join' && saltingOf(spot.step, measure.operator, semantics)),
    });
  }
}

/** Of two tasks, Spark's median is the larger. */
function usualOf([least, , median]: Spread, { count }: Tasks): number {
  return count === 2 ? least : median;
}
