import type { Fix } from '../../fixes/fix';
import { replaceKeepingComments } from '../../fixes/removal';
import { savingRisks } from '../../fixes/risks';
import { asOperand } from '../../fixes/scalaText';
import { removalFix } from '../../fixes/stepRemoval';
import { isPlainData } from '../../semantics/effects/plainData';
import { isCached } from '../../semantics/flow/caching';
import { describeFrame } from '../../semantics/flow/frameNames';
import { mentionsOf, useOf } from '../../semantics/flow/uses';
import { isLocal } from '../../semantics/references';
import type { Semantics } from '../../semantics/semantics';
import { predatesSpark } from '../../semantics/sparkVersion';
import { elementOf } from '../../semantics/types/type';
import type { Call, Expression, ValDefinition } from '../../syntax/ast';
import { argumentOf, commentsIn, linkSpanOf, withoutParentheses, withParentheses } from '../../syntax/queries';
import { isMultiline } from '../../text/lines';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'count-for-emptiness',
  category: 'mistake',
  severity: 'info',
  summary: 'A count that is only compared with zero.',
  hasFix: true,
  on: { 'dataset.count': check, 'rdd.count': check },
} satisfies Rule;

interface Test {
  readonly comparison: Call;
  readonly asksIfEmpty: boolean;
}

/** With the count on the left. */
const ASKS_IF_EMPTY = new Map([
  ...['== 0', '<= 0', '< 1'].map((test) => [test, true] as const),
  ...['!= 0', '> 0', '>= 1'].map((test) => [test, false] as const),
]);
const MIRRORED = new Map(Object.entries({ '<': '>', '>': '<', '<=': '>=', '>=': '<=' }));

function check(count: Call, { semantics, report }: RuleContext): void {
  const frame = count.receiver;
  if (!frame || semantics.environment.isTest) return;
  const tests = readersOf(count, semantics).map(testOf);
  const [test] = tests;
  if (!test || tests.includes(undefined) || isCached(frame, semantics)) return;
  if (semantics.apiOf(semantics.values.resolve(frame).node)?.name === 'dataset.limit') return;
  const fix = tests.length === 1 ? isEmptyFix(count, frame, test, semantics) : undefined;
  report({
    at: linkSpanOf(count),
    message: `\`count\` goes through every row of ${describeFrame(frame, 'the frame')} only to compare with zero; \`isEmpty\` can stop at the first.`,
    fixes: fix ? [fix] : [],
    whyNoFix: 'the count is kept in a val and tested later',
  });
}

/** The count itself, or the mentions of the local val that holds it. */
function readersOf(count: Call, semantics: Semantics): readonly Expression[] {
  const use = count.parent?.kind === 'val' ? useOf(count, semantics) : undefined;
  return use?.kind === 'named' && isLocal(use.declaration) ? mentionsOf(use.declaration, semantics) : [count];
}

function testOf(number: Expression): Test | undefined {
  const operand = withParentheses(number);
  const comparison = operand.parent;
  if (comparison?.kind !== 'call') return undefined;
  const isOnLeft = comparison.receiver === operand;
  const other = isOnLeft ? argumentOf(comparison, 0) : comparison.receiver;
  const bound = other && withoutParentheses(other);
  if (bound?.kind !== 'literal' || !['int', 'long'].includes(bound.type)) return undefined;
  const operator = isOnLeft ? comparison.name.text : (MIRRORED.get(comparison.name.text) ?? comparison.name.text);
  const asksIfEmpty = ASKS_IF_EMPTY.get(`${operator} ${bound.value.replace(/l$/i, '')}`);
  return asksIfEmpty === undefined ? undefined : { comparison, asksIfEmpty };
}

function isEmptyFix(count: Call, frame: Expression, test: Test, semantics: Semantics): Fix | undefined {
  const { comparison, asksIfEmpty } = test;
  const { file, parent: holder } = count;
  if (holder?.kind === 'val' && !canMoveInto(comparison, holder)) return undefined;
  const isOld = predatesSpark('2.4', semantics);
  const datasetTest = isOld ? 'head(1).isEmpty' : 'isEmpty';
  const method = semantics.isDataset(frame) ? datasetTest : 'isEmpty()';
  const kept = count.style === 'dotted' ? { start: count.start, end: count.name.start } : frame;
  const opening = count.style === 'dotted' ? file.text.slice(kept.start, kept.end) : `${asOperand(frame)}.`;
  const text = `${asksIfEmpty ? '' : '!'}${opening}${method}`;
  const risks = savingRisks(count, isOld ? ['rows', 'columns'] : ['rows'], semantics);
  const fetchesElement = isOld || !semantics.isDataset(frame);
  if (fetchesElement && !isPlainData(elementOf(semantics.typeOf(frame)), semantics)) {
    risks.push('brings one element to the driver, which fails if it cannot be serialized');
  }
  return removalFix('Use isEmpty', risks, { statements: holder?.kind === 'val' ? [holder] : [] }, (editor) => {
    const needsBrackets = !asksIfEmpty && comparison.style === 'dotted';
    replaceKeepingComments(editor, file, comparison, needsBrackets ? `(${text})` : text, [kept]);
  });
}

/** The very next thing that runs is the comparison, as the condition of an `if`. */
function canMoveInto(comparison: Call, holder: ValDefinition): boolean {
  const { parent: block, file } = holder;
  const next = block?.kind === 'block' ? block.statements[block.statements.indexOf(holder) + 1] : undefined;
  const isPlain = !isMultiline(file.text, holder) && commentsIn(file, holder).length === 0;
  return isPlain && holder.modifiers.length === 0 && next?.kind === 'if' && next.condition === comparison;
}
