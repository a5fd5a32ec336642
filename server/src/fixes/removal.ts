/** Removing code together with the punctuation and the blank space that it leaves, and no comment. */
import type { Call, Expression, SourceFile, Statement } from '../syntax/ast';
import { commentsIn, nextCallOf } from '../syntax/queries';
import { endsLine, indentationAt, lineEndAt, lineStartAt, nextLineStart, startsLine } from '../text/lines';
import type { Span } from '../text/span';
import type { Editor } from './editor';
import { opensLine } from './layout';

/** Replaces a span, and puts the comments in it (except those in `kept`, which the new text holds) before the new text. */
export function replaceKeepingComments(
  editor: Editor,
  file: SourceFile,
  span: Span,
  text: string,
  kept: readonly Span[] = [],
): void {
  const lost = commentsIn(file, span).filter(
    (comment) => !kept.some(({ start, end }) => start <= comment.start && comment.end <= end),
  );
  const lineBreak = (): string => `\n${indentationAt(file.text, span.end)}`;
  const saved = lost.map(
    (comment) => file.text.slice(comment.start, comment.end) + (comment.style === 'line' ? lineBreak() : ' '),
  );
  const needsSpace = saved.length > 0 && file.text.charAt(span.start - 1).trim() !== '';
  editor.replace({ file, start: span.start, end: span.end }, (needsSpace ? ' ' : '') + saved.join('') + text);
}

/** One of several comma-separated items: an argument, a parameter, an import selector. */
export function removeListItem(editor: Editor, file: SourceFile, items: readonly Span[], position: number): void {
  const item = items[position];
  if (!item) return;
  const next = items[position + 1];
  const previous = items[position - 1];
  const span = next ? { start: item.start, end: next.start } : { start: previous?.end ?? item.start, end: item.end };
  replaceKeepingComments(editor, file, span, '');
}

/** A parameter or an argument; if it is the only one, its whole list with the brackets. */
export function removeFromList(
  editor: Editor,
  file: SourceFile,
  list: Span,
  items: readonly Span[],
  position: number,
  removesList = items.length === 1,
): void {
  if (!removesList) return removeListItem(editor, file, items, position);
  const before = file.text.slice(0, list.start).trimEnd().length;
  const followsComment = file.comments.some((comment) => comment.end === before);
  replaceKeepingComments(editor, file, { start: followsComment ? list.start : before, end: list.end }, '');
}

/** A statement, with its line if it has that to itself. */
export function removeStatement(editor: Editor, statement: Statement): void {
  const { file } = statement;
  const { text } = file;
  const end = text[statement.end] === ';' ? statement.end + 1 : statement.end;
  const hasOwnLines =
    startsLine(text, statement.start) && endsLine(text, end) && commentsIn(file, statement).length === 0;
  if (!hasOwnLines) {
    const spaces = text.slice(end, lineEndAt(text, end)).search(/\S|$/);
    return replaceKeepingComments(editor, file, { start: statement.start, end: end + spaces }, '');
  }
  const start = lineStartAt(text, statement.start);
  const after = nextLineStart(text, end);
  const before = text.slice(0, start).trimEnd();
  const followsGap = before === '' || before.endsWith('{') || nextLineStart(text, before.length) < start;
  const leavesDoubleGap = followsGap && after < text.length && endsLine(text, after);
  editor.remove({ file, start, end: leavesDoubleGap ? nextLineStart(text, after) : after });
}

/** One link of a chain, such as `.cache()`, leaving its receiver. */
export function removeLink(editor: Editor, call: Call): void {
  const { file, receiver } = call;
  if (!receiver) return;
  const nextDot = dotToMoveUp(call, receiver);
  if (nextDot !== undefined) return editor.remove({ file, start: receiver.end, end: nextDot });
  const lastComment = commentsIn(file, { start: receiver.end, end: call.name.start }).at(-1);
  const start =
    lastComment && endsLine(file.text, call.end) && call.style === 'dotted' ? lastComment.end : receiver.end;
  const keepsDot = file.text.slice(receiver.end, start).trimStart().startsWith('.');
  replaceKeepingComments(editor, file, { start: keepsDot ? receiver.end : start, end: call.end }, '');
}

/** A link that follows a lone closing bracket leaves its place to the next one. */
function dotToMoveUp(link: Call, receiver: Expression): number | undefined {
  const { file } = link;
  const next = nextCallOf(link);
  const followsBracket = startsLine(file.text, receiver.end - 1) && !opensLine(link) && link.style === 'dotted';
  if (!next || !followsBracket || !opensLine(next)) return undefined;
  const dot = file.text.lastIndexOf('.', next.name.start);
  return commentsIn(file, { start: receiver.end, end: dot }).length === 0 ? dot : undefined;
}
