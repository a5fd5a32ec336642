/** Declaring a `val` just before the code that uses it. */
import { opensScope } from '../semantics/names/scopes';
import type { Expression, Node, Statement } from '../syntax/ast';
import { commentBefore, commentsIn } from '../syntax/queries';
import { endsLine, indentationAt, lineEndAt, startsLine } from '../text/lines';
import type { Editor } from './editor';

/**
 * The statement before which a `val` would be evaluated just when this expression is, and see the same names.
 * It may be the whole body of a definition, on lines of its own, which then gets braces.
 */
export function placeForVals(expression: Expression): Statement | undefined {
  for (let node: Node = expression; node.parent; node = node.parent) {
    const { parent } = node;
    const isLazy = parent.kind === 'val' && parent.modifiers.includes('lazy');
    const isMember = parent.kind === 'val' && parent.parent?.kind !== 'block' && parent.parent?.kind !== 'file';
    const isBody = parent.kind === 'def' || isLazy || isMember;
    if (parent.kind === 'block' || parent.kind === 'file' || isBody) {
      const hasRoom = startsLine(node.file.text, node.start) && (!isBody || canTakeBraces(node));
      return hasRoom ? (node as Statement) : undefined;
    }
    if (opensScope(parent) || ['if', 'match', 'try', 'while', 'parameter'].includes(parent.kind)) return undefined;
  }
  return undefined;
}

function canTakeBraces(body: Node): boolean {
  const { text } = body.file;
  const [comment] = commentsIn(body.file, { start: body.end, end: lineEndAt(text, body.end) });
  return (
    endsLine(text, comment?.end ?? body.end) &&
    text.slice(0, body.start).trimEnd().endsWith('=') &&
    !commentBefore(body as Statement)
  );
}

/** Puts each definition on a line of its own before a place that `placeForVals` gave. */
export function insertVals(editor: Editor, place: Statement, definitions: readonly string[]): void {
  const { file, parent } = place;
  const { text } = file;
  const comment = commentBefore(place);
  const start = comment?.style === 'doc' ? comment.start : place.start;
  const indentation = indentationAt(text, place.start);
  editor.insertBefore(
    { file, start, end: start },
    definitions.map((definition) => `${definition}\n${indentation}`).join(''),
  );
  // Another fix could pick the same names here.
  editor.claim(parent ?? place);
  if (parent?.kind !== 'def' && parent?.kind !== 'val') return;
  const equalsEnd = text.slice(0, place.start).trimEnd().length;
  const end = lineEndAt(text, place.end);
  editor.insertBefore({ file, start: equalsEnd, end: equalsEnd }, ' {');
  editor.insertBefore({ file, start: end, end }, `\n${indentationAt(text, parent.start)}}`);
}
