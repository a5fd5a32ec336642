import type { Span } from './span';

export interface TextEdit extends Span {
  readonly text: string;
  /** It only adds an import, so two fixes that both make it need it once. */
  readonly isImport?: boolean;
  /** It only adds a statement, and others may be added at the same place, before or after it. */
  readonly isStatement?: boolean;
}

/** Sorts by position. Insertions at one offset keep the order in which they were made. */
export function sortEdits(edits: readonly TextEdit[]): TextEdit[] {
  return edits.toSorted((first, second) => first.start - second.start || first.end - second.end);
}

/** The text of `span` (all of it by default) with the edits applied. Throws if two edits overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[], span: Span = wholeOf(text)): string {
  let result = '';
  let position = span.start;
  for (const edit of sortEdits(edits)) {
    if (edit.start < position) throw new Error(`Edits overlap at offset ${edit.start}.`);
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position, span.end);
}

function wholeOf(text: string): Span {
  return { start: 0, end: text.length };
}
