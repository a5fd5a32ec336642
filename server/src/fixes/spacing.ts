/** Keeping an edit's text from running into the token beside it, as `!df` would after `full=`. */
import type { SourceFile } from '../syntax/ast';
import { statementOf, statementsIn } from '../syntax/queries';
import { nodeAt } from '../syntax/walk';
import type { TextEdit } from '../text/edits';
import { lineBreakAt } from '../text/lines';

const OPERATOR = /[!#%&*+\-/:<=>?@\\^|~]/;
const WORD = /[\p{L}\p{N}_$]/u;

/** The edits are sorted, and do not overlap. */
export function withTokensApart(edits: readonly TextEdit[], file: SourceFile): TextEdit[] {
  return edits.map((edit, position) => {
    const touchesPrevious = edits[position - 1]?.end === edit.start;
    const touchesNext = edits[position + 1]?.start === edit.end;
    const before = touchesPrevious ? '' : file.text.charAt(edit.start - 1);
    const after = touchesNext ? '' : file.text.charAt(edit.end);
    const lead = wouldJoin(before, edit.text.charAt(0) || after) && partsTokens(edit.start, file) ? ' ' : '';
    const tail = wouldJoin(edit.text.slice(-1), after) && partsTokens(edit.end, file) ? ' ' : '';
    const separator = touchesNext ? '' : separatorAfter(edit, file);
    return { ...edit, text: lead + edit.text + tail + separator };
  });
}

function wouldJoin(left: string, right: string): boolean {
  if (OPERATOR.test(right)) return OPERATOR.test(left);
  // A word before a quote would be an interpolator.
  return WORD.test(left) && (WORD.test(right) || right === '"');
}

/** Whether the offset lies between two tokens of code, and not in a word, a string or a comment. */
function partsTokens(offset: number, file: SourceFile): boolean {
  if (wouldJoin(file.text.charAt(offset - 1), file.text.charAt(offset))) return false;
  if (file.comments.some(({ start, end }) => start < offset && offset < end)) return false;
  const node = nodeAt(file, offset);
  if (node.parent?.kind === 'interpolation' && node.kind === 'identifier') return false;
  return (node.kind !== 'literal' && node.kind !== 'interpolation') || offset === node.start || offset === node.end;
}

/** A block on the next line becomes an argument of the call that ends this one, unless a `;` or a blank line parts them. */
function separatorAfter({ start, end, text: inserted }: TextEdit, file: SourceFile): string {
  const opening = /\s*\{/y;
  opening.lastIndex = end;
  const gap = opening.exec(file.text)?.[0];
  const block = gap && statementOf(nodeAt(file, end + gap.length - 1));
  if (!block || block.start !== end + gap.length - 1 || /\n\s*\n/.test(gap)) return '';
  if (!block.parent || statementsIn(block.parent)[0] === block) return '';
  if (inserted === '') return lineBreakAt(file.text, end);
  const isComment = file.comments.some((comment) => comment.start <= start && end <= comment.end);
  return gap.includes('\n') && !isComment ? ';' : '';
}
