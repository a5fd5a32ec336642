/** Keeping an edit's text from running into the token beside it, as `!df` would after `full=`. */
import type { SourceFile } from '../syntax/ast';
import { nodeAt } from '../syntax/walk';
import type { TextEdit } from '../text/edits';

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
    return { ...edit, text: lead + edit.text + tail };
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
