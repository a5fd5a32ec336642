/** Changing part of a String's value, where it is written. */
import { originOf, readsEscapes, type Characters, type TracedText } from '../semantics/expressions/tracedText';
import type { SourceFile } from '../syntax/ast';
import type { TextEdit } from '../text/edits';
import type { Fix } from './fix';

/** Undefined unless each edit, given in offsets of the value, falls on text of one literal in `file`. */
export function stringEditor(
  traced: TracedText,
  edits: readonly TextEdit[],
  file: SourceFile,
): Fix['write'] | undefined {
  const placed = edits.map((edit) => place(traced, edit, file));
  if (!placed.every((edit) => edit !== undefined)) return undefined;
  // One val may be spliced into a string twice.
  const distinct = new Map(placed.map((edit) => [edit.start, edit]));
  return (editor) => {
    for (const edit of distinct.values()) editor.replace(edit, edit.text);
  };
}

function place(traced: TracedText, edit: TextEdit, file: SourceFile): TextEdit | undefined {
  const isInsertion = edit.start === edit.end;
  const span = isInsertion ? { start: edit.start - 1, end: edit.end } : edit;
  const origin = originOf(traced, span);
  const holdsOtherText = traced.origins.slice(span.start, span.end).some((each) => each?.node !== origin?.node);
  if (origin?.node.file !== file || holdsOtherText) return undefined;
  return { start: isInsertion ? origin.end : origin.start, end: origin.end, text: writtenIn(origin.node, edit.text) };
}

/** How this string has to spell a text without line breaks. */
export function writtenIn(node: Characters['node'], text: string): string {
  const escaped = readsEscapes(node) ? text.replaceAll('\\', '\\\\') : text;
  // Scala 2.12 knows no escape for a quote in an interpolation.
  if (node.kind === 'interpolation') {
    const doubled = escaped.replace(node.prefix === 'f' ? /[$%]/g : /\$/g, '$&$&');
    return doubled.split('"').join(`\${'"'}`);
  }
  return readsEscapes(node) ? escaped.replaceAll('"', '\\"') : escaped;
}
