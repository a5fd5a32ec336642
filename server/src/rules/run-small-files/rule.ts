import type { Spot } from '../../lowering/measured';
import type { Operator } from '../../runs/run';
import { countText, sizeText, timeText } from '../../runs/wording';
import { relatedActionOf, subjectOf, threshold, worstAt } from '../measures';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'run-small-files',
  category: 'performance',
  severity: 'info',
  summary: 'A write or a read of very many small files in a run, or a stage of one long task.',
  hasFix: false,
  options: {
    minFiles: threshold(1000, 'How many files a step has to write or read.'),
    maxKilobytes: threshold(1024, 'The largest average size of files that are small.'),
    minSeconds: threshold(120, "How long a stage's only task has to take."),
  },
  on: { measured: check },
} satisfies Rule;

function check(spot: Spot, { options, semantics, report }: RuleContext): void {
  const countOfSmall = ({ files: { count, bytes } = { count: 0, bytes: 0 } }: Operator): number => {
    const areSmall = bytes <= count * 1024 * Number(options.maxKilobytes);
    return areSmall && count >= Math.max(2, Number(options.minFiles)) ? count : 0;
  };
  for (const measure of worstAt(spot, countOfSmall)) {
    const { kind, files: { count, bytes } = { count: 1, bytes: 0 } } = measure.operator;
    const verb = kind === 'write' ? 'made' : 'opened';
    report({
      at: spot.at,
      message: `${subjectOf(measure, spot)} ${verb} ${countText(count)} files of ${sizeText(bytes / count)} on average. To list and open a file takes longer than to read so little.`,
      related: relatedActionOf(measure, spot, semantics),
    });
  }
  const timeAlone = ({ kind, keys, loneMilliseconds }: Operator): number => {
    const isOtherRules = kind === 'window' && keys?.length === 0;
    return !isOtherRules && loneMilliseconds >= 1000 * Number(options.minSeconds) ? loneMilliseconds : 0;
  };
  for (const measure of worstAt(spot, timeAlone)) {
    report({
      at: spot.at,
      message: `${subjectOf(measure, spot)} ran in a stage of one task, which kept one core busy for ${timeText(measure.operator.loneMilliseconds)}.`,
      related: relatedActionOf(measure, spot, semantics),
    });
  }
}
