import { unsafeFix } from '../../fixes/fix';
import { replaceKeepingComments } from '../../fixes/removal';
import { stringLiteral } from '../../fixes/scalaText';
import { stringEditor } from '../../fixes/stringEdits';
import { type SqlString, sqlStringOf } from '../../semantics/expressions/embeddedSql';
import { valueInLit } from '../../semantics/expressions/literals';
import { isFullyKnown } from '../../semantics/expressions/tracedText';
import { FUNCTIONS } from '../../semantics/names/libraries';
import { isLibrary } from '../../semantics/types/type';
import type { SqlExpression } from '../../sql/ast';
import type { Call } from '../../syntax/ast';
import { argumentOf, argumentsOf, commentsIn, linkSpanOf, textOf } from '../../syntax/queries';
import { isMultiline, indentationAt, startsLine } from '../../text/lines';
import { quote } from '../../text/prose';
import type { Rule, RuleContext } from '../rule';
import { onSqlExpressions, reportOnce, sqlSpanOf, WRITTEN_ELSEWHERE } from '../sqlStrings';

export default {
  id: 'concat-null',
  category: 'practice',
  severity: 'info',
  isOffByDefault: true,
  summary: 'A `concat` with a repeated separator, which one null part turns to null.',
  hasFix: true,
  on: { 'functions.concat': check, ...onSqlExpressions(checkSql) },
} satisfies Rule;

const TITLE = 'Use concat_ws';
const RISK =
  'skips a null part and its separator, so the result is never null and different rows may get the same text';

/** The text that stands between all parts, at least twice. */
function separatorAmong<Part>(parts: readonly Part[], textIn: (part: Part) => string | undefined): string | undefined {
  if (parts.length < 5 || parts.length % 2 === 0) return undefined;
  const [first, ...others] = parts.filter((_, position) => position % 2 === 1).map(textIn);
  return others.every((other) => other === first) ? first : undefined;
}

function messageFor(separator: string): string {
  return `One null part makes this whole \`concat\` null; \`concat_ws\` would skip it, and takes ${quote(stringLiteral(separator))} once.`;
}

function check(concat: Call, { file, semantics, report }: RuleContext): void {
  const args = argumentsOf(concat);
  const separator = separatorAmong(args, ({ value }) => {
    const inLit = valueInLit(value, semantics);
    return inLit && semantics.constants.stringOf(inLit);
  });
  const [first, second] = args;
  if (separator === undefined || !first || !second) return;
  const fix = unsafeFix(TITLE, RISK, (editor) => {
    const isLit = second.value.kind === 'call' && semantics.apiOf(second.value) !== undefined;
    const written = isLit ? argumentOf(second.value, 0) : undefined;
    const isString = written && isLibrary(semantics.typeOf(written), 'String');
    const text = isString && commentsIn(file, written).length === 0 ? textOf(written) : stringLiteral(separator);
    const gap = startsLine(file.text, first.start) ? `\n${indentationAt(file.text, first.start)}` : ' ';
    editor.replace(concat.name, concat.receiver ? 'concat_ws' : editor.nameOf(`${FUNCTIONS}.concat_ws`, concat));
    editor.insertBefore(first, `${text},${gap}`);
    for (const [position, argument] of args.entries()) {
      const [previous, next] = [args[position - 1], args[position + 1]];
      if (position % 2 === 0 || !previous || !next) continue;
      const endsItsLine = isMultiline(file.text, { start: argument.end, end: next.start });
      const span = endsItsLine
        ? { start: previous.end, end: argument.end }
        : { start: argument.start, end: next.start };
      replaceKeepingComments(editor, file, span, '');
    }
  });
  report({ at: linkSpanOf(concat), message: messageFor(separator), fixes: [fix] });
}

function checkSql(concat: SqlExpression, sql: SqlString, context: RuleContext): void {
  if (concat.kind !== 'call' || concat.name !== 'concat') return;
  const separator = separatorAmong(concat.args, (argument) => {
    const value = sqlStringOf(argument, sql);
    return value && isFullyKnown(value) ? value.text : undefined;
  });
  if (separator === undefined) return;
  const indexAt = (start: number): number => sql.tokens.findIndex((token) => token.start === start);
  const removals = concat.args.flatMap(({ start, end }, position) => {
    const comma = sql.tokens[indexAt(start) - 1];
    return position % 2 === 1 && comma?.key === ',' ? [{ start: comma.start, end, text: '' }] : [];
  });
  const opening = { start: concat.start, end: sql.tokens[indexAt(concat.start) + 1]?.end ?? concat.start };
  const isPlain = removals.length * 2 + 1 === concat.args.length && !/['"\\\p{Cc}]/u.test(separator);
  const edits = [{ ...opening, text: `concat_ws('${separator}', ` }, ...removals];
  const write = isPlain ? stringEditor(sql, edits, context.file) : undefined;
  reportOnce(context, {
    at: sqlSpanOf(concat, sql),
    message: messageFor(separator),
    fixes: write ? [unsafeFix(TITLE, RISK, write)] : [],
    whyNoFix: isPlain ? WRITTEN_ELSEWHERE : 'the separator is not plain text',
  });
}
