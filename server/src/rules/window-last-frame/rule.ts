import { obstacleInArguments } from '../../fixes/arguments';
import { appendCall } from '../../fixes/columnEdits';
import { unsafeFix } from '../../fixes/fix';
import { stringEditor } from '../../fixes/stringEdits';
import { type SqlString, sqlTextOf } from '../../semantics/expressions/embeddedSql';
import { withoutLit } from '../../semantics/expressions/literals';
import { HOLE } from '../../semantics/expressions/tracedText';
import { windowSpecOf } from '../../semantics/expressions/windows';
import { SPARK_SQL } from '../../semantics/names/libraries';
import { predatesSpark } from '../../semantics/sparkVersion';
import { within } from '../../semantics/values/site';
import type { SqlExpression } from '../../sql/ast';
import { sqlWindowOf } from '../../sql/windows';
import type { Call } from '../../syntax/ast';
import { argumentOf, linkSpanOf, textOf } from '../../syntax/queries';
import { quote } from '../../text/prose';
import { contains } from '../../text/span';
import { relatedAt, type Rule, type RuleContext } from '../rule';
import { onSqlExpressions, reportOnce, sqlSpanOf, WRITTEN_ELSEWHERE } from '../sqlStrings';

export default {
  id: 'window-last-frame',
  category: 'mistake',
  severity: 'warning',
  summary: "`last` over an ordered window without a frame, which gives the current row's value.",
  hasFix: true,
  on: { 'column.over': check, ...onSqlExpressions(checkSql) },
} satisfies Rule;

const NAMES = ['last', 'last_value'];
const TITLE = 'Extend the frame to the whole partition';
const RISK = "every row gets the partition's last value, so the result changes";

function messageFor(call: string): string {
  return `An ordered window ends at the current row, so ${quote(call)} gives that row's value (or a tied row's), not the partition's last.`;
}

function check(over: Call, { file, semantics, report }: RuleContext): void {
  const window = argumentOf(over, 0);
  if (!window || !over.receiver) return;
  const site = semantics.values.resolve(over.receiver);
  const last = site.node;
  const api = semantics.apiOf(last);
  if (last.kind !== 'call' || api?.owner !== 'functions' || !NAMES.includes(api.method)) return;
  const ignoresNulls = argumentOf(last, 1, 'ignoreNulls');
  const flag = ignoresNulls && semantics.constants.literalOf(withoutLit(within(site, ignoresNulls), semantics));
  if (ignoresNulls && flag !== 'false') return;
  const { order, frame } = windowSpecOf(window, semantics);
  if (!order || frame !== 'absent') return;
  const fix = unsafeFix(TITLE, RISK, (editor) => {
    const owner = editor.nameOf(`${SPARK_SQL}.expressions.Window`, over);
    appendCall(editor, window, `.rowsBetween(${owner}.unboundedPreceding, ${owner}.unboundedFollowing)`);
  });
  const whyNoFix = predatesSpark('2.1', semantics)
    ? '`Window.unboundedFollowing` needs Spark 2.1'
    : obstacleInArguments(over);
  const isInline = order.file === file && contains(over, order);
  report({
    at: over,
    message: messageFor(textOf(last)),
    related: isInline ? [] : [relatedAt(order.file, linkSpanOf(order), 'The window is ordered here, with no frame.')],
    fixes: whyNoFix ? [] : [fix],
    whyNoFix,
  });
}

function checkSql(call: SqlExpression, sql: SqlString, context: RuleContext): void {
  if (call.kind !== 'call' || !NAMES.includes(call.name)) return;
  const window = sqlWindowOf(call, sql.tokens);
  const [value, flag] = call.args;
  if (!value || !window?.isOrdered || window.hasFrame) return;
  const saysIgnore = sql.tokens.some((token) => token.key === 'IGNORE' && contains(call, token));
  if (saysIgnore || (flag && sqlTextOf(sql, flag).toLowerCase() !== 'false')) return;
  const { lastToken } = window;
  // A part that the source does not fix may hold a frame.
  if ((lastToken?.text ?? sql.text).includes(HOLE)) return;
  const text = ' ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING';
  const write = lastToken && stringEditor(sql, [{ start: lastToken.end, end: lastToken.end, text }], context.file);
  reportOnce(context, {
    at: sqlSpanOf(call, sql),
    message: messageFor(`${call.name}(${sqlTextOf(sql, value)})`),
    fixes: write ? [unsafeFix(TITLE, RISK, write)] : [],
    whyNoFix: lastToken ? WRITTEN_ELSEWHERE : 'other calls may share the named window',
  });
}
