/** Moving code between lines and depths, in the file's own indentation. */
import { fileFact } from '../semantics/perFile';
import type { Call, Expression, Node } from '../syntax/ast';
import { walk } from '../syntax/walk';
import { applyEdits, type TextEdit } from '../text/edits';
import { endsLine, indentationAt, lineStartAt, nextLineStart, startsLine } from '../text/lines';
import type { Span } from '../text/span';
import type { Editor } from './editor';
import { isSimple } from './scalaText';

/** One level of indentation: the smallest step that the file takes after an opening brace. */
export const indentUnitOf = fileFact(({ text }): string => {
  let unit: string | undefined;
  for (const [, outer = '', inner = ''] of text.matchAll(/^([ \t]*)\S.*\{[\r\n](?:[ \t]*[\r\n])*(?=([ \t]+)\S)/gm)) {
    const step = inner.slice(outer.length);
    if (step === '\t' || step === '  ') return step;
    if (step === '    ') unit = step;
  }
  return unit ?? '  ';
});

/** Whether the call's dot opens a line, as in a chain with one link to a line. */
export function opensLine({ file, name }: Call): boolean {
  return file.text.slice(lineStartAt(file.text, name.start), name.start).trim() === '.';
}

export function columnAt(text: string, offset: number): number {
  return offset - lineStartAt(text, offset);
}

/**
 * A node's text, with `edits` made in it, for a new place on a line that is indented by `indentation`.
 * Its further lines keep their depth relative to its first; the contents of strings and comments stay as they are.
 */
export function movedText(node: Node, indentation: string, edits: readonly TextEdit[] = []): string {
  const { text } = node.file;
  const fixed: Span[] = [...edits, ...verbatimSpansIn(node)];
  const lineStarts: number[] = [];
  for (let start = nextLineStart(text, node.start); start < node.end; start = nextLineStart(text, start)) {
    const isFixed = fixed.some((span) => span.start < start && start < span.end);
    if (!isFixed && !endsLine(text, start)) lineStarts.push(start);
  }
  const depths = lineStarts.map((start) => indentationAt(text, start).length);
  const oldDepth = Math.min(indentationAt(text, node.start).length, ...depths);
  const shifts = lineStarts.map((start) => ({ start, end: start + oldDepth, text: indentation }));
  return applyEdits(text, [...edits, ...shifts], node);
}

function verbatimSpansIn(root: Node): Span[] {
  const spans: Span[] = root.file.comments.filter((comment) => root.start <= comment.start && comment.end <= root.end);
  walk(root, (node) => {
    if (node.kind === 'literal' || node.kind === 'interpolation' || node.kind === 'opaque') spans.push(node);
  });
  return spans;
}

/** An argument or a `case` on a line of its own, with the comments that go with it. */
export interface Line {
  readonly text: string;
  readonly above?: readonly string[];
  readonly after?: readonly string[];
}

/** One item to a line, each followed by `separator` except the last. */
export function itemLines(items: readonly Line[], indentation: string, separator = ','): string {
  const lines = items.flatMap(({ text, above = [], after = [] }, position) => {
    const ending = position < items.length - 1 ? separator : '';
    const [firstRemark, ...moreRemarks] = after;
    return [...above, [text + ending, firstRemark].filter(Boolean).join(' '), ...moreRemarks];
  });
  return lines.map((line) => indentation + line).join('\n');
}

export interface CallLayout {
  /** Of the line on which the call starts. */
  readonly indentation: string;
  readonly unit: string;
  /** How many characters the call may take if it stays on one line; 0 puts each argument on its own. */
  readonly room: number;
}

/** `opening(a, b)`, on one line if there is room and no comment, else with one argument to a line. */
export function printCall(
  opening: string,
  items: readonly Line[],
  { indentation, unit, room }: CallLayout,
  closing = ')',
): string {
  const oneLine = `${opening}${items.map((item) => item.text).join(', ')}${closing}`;
  const hasComments = items.some(({ above, after }) => above?.length || after?.length);
  if (!hasComments && oneLine.length <= room && !/[\r\n]/.test(oneLine)) return oneLine;
  return `${opening}\n${itemLines(items, indentation + unit)}\n${indentation}${closing}`;
}

/** On a line of its own, if the last link has one. */
export function appendLink(editor: Editor, value: Expression, link: string): void {
  const { text } = value.file;
  const dot = value.kind === 'call' && value.style === 'dotted' ? value.name.start - 1 : undefined;
  const lineBreak = dot !== undefined && startsLine(text, dot) ? `\n${indentationAt(text, dot)}` : '';
  if (!isSimple(value)) editor.insertBefore(value, '(');
  editor.insertAfter(value, `${isSimple(value) ? lineBreak : ')'}.${link}`);
}
