/** A fix that takes out whole statements, or links of a chain, and leaves no comment that spoke of them. */
import type { Call, Comment, SourceFile, Statement } from '../syntax/ast';
import { commentsIn } from '../syntax/queries';
import { endsLine, lineStartAt, nextLineStart, startsLine } from '../text/lines';
import type { Span } from '../text/span';
import type { Editor } from './editor';
import { draftFix, type Fix, fixWithRisks } from './fix';
import { opensLine } from './layout';
import { trailingCommentOf } from './projection/comments';
import { removeLink, removeStatement } from './removal';

export interface Removed {
  readonly links?: readonly Call[];
  readonly statements?: readonly Statement[];
}

export const LOSES_COMMENT = 'also removes the comment on it, which may say why it is there';

/** Where a step has a comment of its own, somebody has thought about it, so the fix is a draft. */
export function removalFix(
  title: string,
  risks: readonly string[],
  { links = [], statements = [] }: Removed,
  writeRest?: Fix['write'],
): Fix {
  const commented = new Map<Statement, Span | undefined>([
    ...links.map((link) => [link, commentedLinkOf(link)] as const),
    ...statements.map((statement) => [statement, commentedLinesOf(statement.file, statement)] as const),
  ]);
  const write = (editor: Editor): void => {
    for (const [step, lines] of commented) {
      if (lines) editor.remove({ ...lines, file: step.file });
      else if (statements.includes(step)) removeStatement(editor, step);
      else removeLink(editor, step as Call);
    }
    writeRest?.(editor);
  };
  const isDraft = [...commented.values()].some((lines) => lines !== undefined);
  return isDraft ? draftFix(title, [LOSES_COMMENT, ...risks].join('; '), write) : fixWithRisks(title, risks, write);
}

export function hasOwnComment(statement: Statement): boolean {
  return commentedLinesOf(statement.file, statement) !== undefined;
}

function commentedLinkOf(link: Call): Span | undefined {
  const { file, name, end } = link;
  return opensLine(link) ? commentedLinesOf(file, { start: file.text.lastIndexOf('.', name.start), end }) : undefined;
}

/** The lines of code that has them to itself, with the comments directly above and after it. Undefined if it has none. */
function commentedLinesOf(file: SourceFile, code: Span): Span | undefined {
  const { text } = file;
  const end = (trailingCommentOf(file, code) ?? code).end;
  if (!startsLine(text, code.start) || !endsLine(text, end)) return undefined;
  let { start } = code;
  for (let above = commentAbove(file, start); above; above = commentAbove(file, start)) start = above.start;
  const lines = { start: lineStartAt(text, start), end: nextLineStart(text, end) };
  return commentsIn(file, lines).length > 0 ? lines : undefined;
}

function commentAbove({ text, comments }: SourceFile, offset: number): Comment | undefined {
  const comment = comments.findLast(({ end }) => end <= offset);
  if (!comment || !startsLine(text, comment.start) || !endsLine(text, comment.end)) return undefined;
  return nextLineStart(text, comment.end) === lineStartAt(text, offset) ? comment : undefined;
}
