/** Replaces the text of a group of steps, and of the `select` that it folds into, keeping the chain's layout. */
import type { Call } from '../../syntax/ast';
import { commentsIn, linkSpanOf, nextCallOf } from '../../syntax/queries';
import { indentationAt, isMultiline, lineEndAt } from '../../text/lines';
import type { Span } from '../../text/span';
import type { Editor } from '../editor';
import { type CallLayout, columnAt, indentUnitOf, opensLine, printCall } from '../layout';
import { type Remarks, remarksOn, trailingCommentOf } from './comments';
import { type Fold, foldedLines } from './fold';
import { type Form, printForm } from './forms';
import type { FormulaWriter } from './formulaText';
import type { Value } from './inlining';
import type { Group } from './plan';

export function rewriteGroup(group: Group, form: Form, writer: FormulaWriter, editor: Editor): void {
  const { file } = group.first.call;
  const last = group.last.call;
  const region = { start: group.first.call.name.start, end: (trailingCommentOf(file, last) ?? last).end };
  const remarks = new Map<string, Remarks>();
  for (const [{ step }, { above, after }] of remarksByValue(group.values, region)) {
    const earlier = remarks.get(step.key);
    remarks.set(step.key, { above: [...(earlier?.above ?? []), ...(earlier?.after ?? []), ...above], after });
  }
  replaceLinks(group.first.call, last, region, editor, (layout) =>
    printForm(form, { group, remarks, writer, editor, layout }),
  );
}

/** `earlier` holds the comments of the steps that lie in other statements, which the caller removes. */
export function rewriteFold(
  fold: Fold,
  first: Call,
  writer: FormulaWriter,
  editor: Editor,
  earlier = new Map<Value, Remarks>(),
): void {
  const { select, group } = fold;
  const here = group.values.filter((value) => !earlier.has(value));
  const listStart = select.lists[0]?.start ?? select.end;
  const remarks = new Map([...earlier, ...remarksByValue(here, { start: first.name.start, end: listStart })]);
  const itemRegion = { start: here.length > 0 ? listStart : first.name.start, end: select.end };
  replaceLinks(first, select, { start: first.name.start, end: select.end }, editor, (layout) => {
    const lines = foldedLines(fold, remarks, itemRegion, writer, editor, layout.indentation + layout.unit);
    return printCall('select(', lines, layout);
  });
}

export function remarksByValue(values: readonly Value[], region: Span): Map<Value, Remarks> {
  const [first] = values;
  if (!first) return new Map();
  const parts = values.map(({ step }) => ({ span: linkSpanOf(step.call), copied: [step.column, step.nameArgument] }));
  const remarks = remarksOn(first.column.file, region, parts);
  return new Map(values.map((value, position) => [value, remarks[position] as Remarks]));
}

function replaceLinks(
  first: Call,
  last: Call,
  region: Span,
  editor: Editor,
  print: (layout: CallLayout) => string,
): void {
  const { file } = first;
  const { text } = file;
  const unit = indentUnitOf(file);
  const own = indentationAt(text, first.name.start);
  const restOfLine = text.slice(region.end, lineEndAt(text, region.end)).length;
  const wasOneLine = !isMultiline(text, region);
  const isShort = countLinks(first, last) <= 2;
  const width = Math.max(editor.lineWidth, wasOneLine ? columnAt(text, region.end) + restOfLine : 0);
  const room = wasOneLine || isShort ? width - columnAt(text, region.start) - restOfLine : 0;
  const next = nextCallOf(last);
  const joinsAnotherLine = !opensLine(first) && next !== undefined && opensLine(next) && first.style === 'dotted';
  const inPlace = print({ indentation: own, unit, room });
  const gap = { start: first.receiver?.end ?? region.start, end: region.start };
  if (!joinsAnotherLine || !inPlace.includes('\n') || commentsIn(file, gap).length > 0 || isMultiline(text, gap)) {
    return editor.replace({ file, ...region }, inPlace);
  }
  // A call of several lines in mid-chain reads best in line with the links that follow it.
  const indentation = indentationAt(text, next.name.start);
  editor.replace(
    { file, start: gap.start, end: region.end },
    `\n${indentation}.${print({ indentation, unit, room: 0 })}`,
  );
}

function countLinks(first: Call, last: Call): number {
  let count = 1;
  for (let link: Call | undefined = first; link && link !== last; link = nextCallOf(link)) count++;
  return count;
}
