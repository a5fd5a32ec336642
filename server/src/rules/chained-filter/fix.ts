import type { Editor } from '../../fixes/editor';
import { columnAt, indentUnitOf } from '../../fixes/layout';
import { isSimple } from '../../fixes/scalaText';
import { isAssignmentOperator } from '../../semantics/references';
import type { Call, Expression } from '../../syntax/ast';
import { argumentsOf, commentsIn, holdsPlaceholder, textOf } from '../../syntax/queries';
import { indentationAt, isMultiline, lineEndAt, startsLine } from '../../text/lines';
import { type Span, spanning } from '../../text/span';

export function canMerge(calls: readonly Call[]): boolean {
  return calls.every((call, position) => {
    const isDirect = position === 0 || call.receiver === calls[position - 1];
    const isPlain =
      call.lists[0]?.brackets === 'parentheses' &&
      argumentsOf(call).every(({ name, value }) => !name && !holdsPlaceholder(value));
    return call.style === 'dotted' && isDirect && isPlain;
  });
}

/** Replaces each `).filter(` with `&&`, so the conditions themselves stay as they are written. */
export function mergeConditions(editor: Editor, calls: readonly Call[]): void {
  const conditions = calls.flatMap((call) => argumentsOf(call).map(({ value }) => value));
  const [first] = conditions;
  const lastCall = calls.at(-1);
  if (!first || !lastCall) return;
  const { file } = first;
  const ownIndentation = indentationAt(file.text, first.start);
  const indentation = startsLine(file.text, first.start) ? ownIndentation : ownIndentation + indentUnitOf(file);
  const separator = fitsOneLine(conditions, first, lastCall, editor) ? ' ' : `\n${indentation}`;
  for (const [position, condition] of conditions.entries()) {
    const next = conditions[position + 1];
    if (needsParentheses(condition)) {
      editor.insertBefore(condition, '(');
      editor.insertAfter(condition, ')');
    }
    const gap = next && { start: condition.end, end: next.start };
    if (gap) editor.replace(gap, ` &&${remarksIn(gap, first, separator)}${separator}`);
  }
}

function fitsOneLine(conditions: readonly Expression[], first: Expression, lastCall: Call, editor: Editor): boolean {
  const { file } = first;
  const whole = spanning(first, lastCall);
  if (!isMultiline(file.text, whole)) return true;
  if (commentsIn(file, whole).length > 0 || conditions.some((each) => isMultiline(file.text, each))) return false;
  const merged = conditions.map((each) => (needsParentheses(each) ? `(${textOf(each)})` : textOf(each))).join(' && ');
  const rest = lineEndAt(file.text, lastCall.end) - lastCall.end + 1;
  return columnAt(file.text, first.start) + merged.length + rest <= editor.lineWidth;
}

/** A comment that had its own line keeps one; any other follows the `&&`. */
function remarksIn(gap: Span, { file }: Expression, separator: string): string {
  const remarks = commentsIn(file, gap).map((comment, position) => {
    const lead = position > 0 || startsLine(file.text, comment.start) ? separator : ' ';
    return lead + file.text.slice(comment.start, comment.end);
  });
  return remarks.join('');
}

/** Whether it binds more loosely than `&&`. */
function needsParentheses(condition: Expression): boolean {
  if (isSimple(condition)) return false;
  if (condition.kind !== 'call' || condition.style === 'postfix') return true;
  const operator = condition.name.text;
  const bindsTighter = /^[&=!<>+\-*/%]/.test(operator) && !isAssignmentOperator(operator) && operator !== '!==';
  return condition.style === 'infix' && !bindsTighter;
}
