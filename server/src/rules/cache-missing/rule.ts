import { type Fix, unsafeFix } from '../../fixes/fix';
import { insertRelease, releasePointOf } from '../../fixes/release';
import { isSimple } from '../../fixes/scalaText';
import { describeFrame } from '../../semantics/flow/frameNames';
import { areExclusive, isOverByThen, type Outcome, outcomesOf, spanOfOutcome } from '../../semantics/flow/outcomes';
import { costlyStepBehind } from '../../semantics/flow/shuffles';
import { hasOnlySmallSources } from '../../semantics/flow/size';
import { mentionsOf, nameGiven } from '../../semantics/flow/uses';
import type { Semantics } from '../../semantics/semantics';
import type { Binder, Expression, Node, SourceFile } from '../../syntax/ast';
import { linkSpanOf } from '../../syntax/queries';
import { walk } from '../../syntax/walk';
import { indentationAt, startsLine } from '../../text/lines';
import { relatedAt, type Rule, type RuleContext } from '../rule';

export default {
  id: 'cache-missing',
  category: 'practice',
  severity: 'info',
  summary: 'A frame with a join, aggregation or window behind it that several actions compute again.',
  hasFix: true,
  on: { file: check },
} satisfies Rule;

const MOST_COMPARED_ACTIONS = 40;

function check(file: SourceFile, { semantics, report }: RuleContext): void {
  if (semantics.environment.isTest || !semantics.speaksSpark(file)) return;
  const covered = new Set<Node>();
  const frames = namedValuesIn(file).flatMap((value) => {
    const name = nameGiven(value, semantics);
    return name && isSharedDataset(name, value, semantics) ? [{ name, value }] : [];
  });
  // The latest frame first: a cache on it spares the most work, and may leave nothing to say of the earlier ones.
  for (const { name, value } of frames.reverse()) {
    const outcomes = outcomesOf(value, semantics);
    const [first, second] = repeatedActions(outcomes) ?? [];
    const step = second && !covered.has(second.place) ? costlyStepBehind(value, semantics) : undefined;
    if (!first || !second || !step || hasOnlySmallSources(value, semantics)) continue;
    for (const { place } of outcomes.filter((outcome) => outcome.place !== first.place)) covered.add(place);
    report({
      at: spanOfOutcome(second),
      message: `${describeFrame(name)} is not cached, so this action computes its ${step.kind} a second time.`,
      related: [
        relatedAt(file, spanOfOutcome(first), 'The first action.'),
        relatedAt(step.call.file, linkSpanOf(step.call), `The ${step.kind}.`),
      ],
      fixes: [cacheFix(name, value, outcomes, semantics)],
    });
  }
}

function namedValuesIn(file: SourceFile): Expression[] {
  const values: Expression[] = [];
  walk(file, (node) => {
    if ((node.kind === 'val' || node.kind === 'assignment') && node.value) values.push(node.value);
  });
  return values;
}

function isSharedDataset(name: Binder, value: Expression, semantics: Semantics): boolean {
  return mentionsOf(name, semantics).length > 1 && semantics.isDataset(value);
}

/** The first two actions of one run that reach the frame by different mentions of its name. */
function repeatedActions(outcomes: readonly Outcome[]): [Outcome, Outcome] | undefined {
  if (outcomes.some(({ kind }) => kind === 'cached')) return undefined;
  const actions = outcomes.filter(({ kind, timing }) => kind === 'action' && timing !== 'deferred');
  const compared = actions.slice(0, MOST_COMPARED_ACTIONS);
  for (const [position, second] of compared.entries()) {
    const first = compared.slice(0, position).find((other) => {
      const isApart = other.place !== second.place && other.firstMention !== second.firstMention;
      return isApart && !(other.behindCache && second.behindCache) && !areExclusive(other, second);
    });
    if (first) return [first, second];
  }
  return undefined;
}

function cacheFix(name: Binder, value: Expression, outcomes: readonly Outcome[], semantics: Semantics): Fix {
  const last = outcomes.at(-1);
  const point = last && outcomes.every(isOverByThen) ? releasePointOf(name, last.place, semantics) : undefined;
  const risk = 'stores every row and column on the executors, and later actions may miss changes to the source';
  return unsafeFix(point ? 'Cache it, and unpersist after the last action' : 'Cache it', risk, (editor) => {
    const { text } = value.file;
    const dot = value.kind === 'call' && value.style === 'dotted' ? value.name.start - 1 : undefined;
    const lineBreak = dot !== undefined && startsLine(text, dot) ? `\n${indentationAt(text, dot)}` : '';
    if (!isSimple(value)) editor.insertBefore(value, '(');
    editor.insertAfter(value, `${isSimple(value) ? lineBreak : ')'}.cache()`);
    if (point) insertRelease(editor, point);
  });
}
