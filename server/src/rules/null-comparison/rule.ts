import { PLACEHOLDER_OBSTACLE } from '../../fixes/arguments';
import { writeNullTest } from '../../fixes/columnEdits';
import { unsafeFix } from '../../fixes/fix';
import { isSimple } from '../../fixes/scalaText';
import { stringEditor } from '../../fixes/stringEdits';
import { type SqlString, sqlTextOf } from '../../semantics/expressions/embeddedSql';
import { isNullConstant } from '../../semantics/expressions/literals';
import type { SqlExpression } from '../../sql/ast';
import type { Call } from '../../syntax/ast';
import { argumentOf, holdsPlaceholder, argumentsOf, linkSpanOf, textOf } from '../../syntax/queries';
import { quote } from '../../text/prose';
import type { Rule, RuleContext } from '../rule';
import { onSqlExpressions, reportOnce, sqlSpanOf } from '../sqlStrings';

export default {
  id: 'null-comparison',
  category: 'mistake',
  severity: 'warning',
  summary: 'A Column compared with null, which is never true.',
  hasFix: true,
  on: {
    'column.===': checkFor('isNull'),
    'column.equalTo': checkFor('isNull'),
    'column.=!=': checkFor('isNotNull'),
    'column.!==': checkFor('isNotNull'),
    'column.notEqual': checkFor('isNotNull'),
    'column.isin': checkList,
    ...onSqlExpressions(checkSql),
  },
} satisfies Rule;

const RISK = 'the test turns true or false where it was always null, so the rows change';

function messageFor(subject: string, test: string): string {
  return `Comparing ${quote(subject)} with null gives null on every row, never true; ${quote(test)} is the test for it.`;
}

function checkFor(test: string) {
  return (comparison: Call, { semantics, report }: RuleContext): void => {
    const left = comparison.receiver;
    const right = argumentOf(comparison, 0);
    if (!left || !right) return;
    const [subject, other] = [left, right].filter((side) => !isNullConstant(side, semantics));
    if (!subject || other) return;
    const fix = unsafeFix(`Use ${test}`, RISK, (editor) => writeNullTest(editor, comparison, subject, test));
    const wouldEndFunction = !isSimple(subject) && holdsPlaceholder(subject);
    report({
      at: comparison,
      message: messageFor(textOf(subject), test),
      fixes: (semantics.isColumn(subject) || subject === left) && !wouldEndFunction ? [fix] : [],
      whyNoFix: wouldEndFunction ? PLACEHOLDER_OBSTACLE : 'the other side is not known to be a Column',
    });
  };
}

function checkList(isin: Call, { semantics, report }: RuleContext): void {
  if (!isin.receiver || !argumentsOf(isin).some(({ value }) => isNullConstant(value, semantics))) return;
  report({
    at: linkSpanOf(isin),
    message: `The null in this list never matches ${quote(textOf(isin.receiver))}, and makes every miss null instead of false.`,
    whyNoFix: 'whether null rows belong in the result is your choice',
  });
}

function checkSql(comparison: SqlExpression, sql: SqlString, context: RuleContext): void {
  if (comparison.kind !== 'binary' || !['=', '!='].includes(comparison.operator)) return;
  const { left, right } = comparison;
  const [subject, other] = [left, right].filter((side) => side.kind !== 'literal' || side.type !== 'null');
  if (!subject || other) return;
  const test = comparison.operator === '=' ? 'IS NULL' : 'IS NOT NULL';
  const isLowerCase = sql.text.slice(right.start, right.end) === 'null';
  const operator = sql.tokens.findLastIndex((token) => token.end <= right.start);
  const next = sql.tokens[operator + 2];
  // `IS NULL` binds more loosely than `=`, and parentheses around the null would be left half open.
  const isPlain = subject === left && sql.tokens[operator]?.key !== '(' && !/^[-+*/=<>!]|^IS$/.test(next?.key ?? '');
  const start = sql.tokens[operator - 1]?.end ?? left.end;
  const edit = { start, end: right.end, text: ` ${isLowerCase ? test.toLowerCase() : test}` };
  const write = isPlain ? stringEditor(sql, [edit], context.file) : undefined;
  reportOnce(context, {
    at: sqlSpanOf(comparison, sql),
    message: messageFor(sqlTextOf(sql, subject), test),
    fixes: write ? [unsafeFix(`Use ${test}`, RISK, write)] : [],
    whyNoFix: 'the comparison is not written out here as a plain `… = NULL`',
  });
}
