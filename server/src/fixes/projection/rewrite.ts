/** Replaces the text of a group of steps, and of the `select` that it folds into, keeping the chain's layout. */
import type { Call } from '../../syntax/ast';
import { commentsIn, linkSpanOf, nextCallOf } from '../../syntax/queries';
import { indentationAt, isMultiline, lineEndAt } from '../../text/lines';
import type { Span } from '../../text/span';
import { selectedText } from '../columnStyle';
import type { Editor } from '../editor';
import { type CallLayout, columnAt, indentUnitOf, type Line, opensLine, printCall } from '../layout';
import { type Remarks, remarksOn, trailingCommentOf } from './comments';
import type { Extension } from './extension';
import { type Fold, foldedLines } from './fold';
import { type Form, printForm } from './forms';
import type { FormulaWriter } from './formulaText';
import type { Value } from './inlining';
import type { Group } from './plan';

export function rewriteGroup(group: Group, form: Form, writer: FormulaWriter, editor: Editor): void {
  if (form.kind === 'extension') return rewriteExtension(group, form, writer, editor);
  const { file } = group.first.call;
  const last = group.last.call;
  const region = { start: group.first.call.name.start, end: (trailingCommentOf(file, last) ?? last).end };
  const remarks = remarksByKey(remarksByValue(group.values, region));
  replaceLinks(group.first.call, last, region, editor, (layout) =>
    printForm(form, { group, remarks, writer, editor, layout }),
  );
}

function remarksByKey(byValue: ReadonlyMap<Value, Remarks>): Map<string, Remarks> {
  const remarks = new Map<string, Remarks>();
  for (const [{ step }, own] of byValue) remarks.set(step.key, joinedRemarks(remarks.get(step.key), own));
  return remarks;
}

function joinedRemarks(earlier: Remarks | undefined, later: Remarks | undefined): Remarks {
  const above = [...(earlier?.above ?? []), ...(earlier?.after ?? []), ...(later?.above ?? [])];
  return { above, after: later?.after ?? [] };
}

function rewriteExtension(
  group: Group,
  { select, items, added }: Extension,
  writer: FormulaWriter,
  editor: Editor,
): void {
  const { file } = select;
  const last = group.last.call;
  const border = (trailingCommentOf(file, select) ?? select).end;
  const region = { start: select.name.start, end: (trailingCommentOf(file, last) ?? last).end };
  const parts = items.map(({ written, replacement }) => ({ span: written, copied: replacement ? [] : [written] }));
  const ofItems = remarksOn(file, { start: region.start, end: border }, parts);
  const ofSteps = remarksByKey(remarksByValue(group.values, { start: border, end: region.end }));
  replaceLinks(select, last, region, editor, (layout) => {
    const inner = layout.indentation + layout.unit;
    const lineOf = (value: Value, earlier?: Remarks): Line => ({
      text: writer.aliased(value, value.step.nameArgument, inner),
      ...joinedRemarks(earlier, ofSteps.get(value.step.key)),
    });
    const kept = items.map(({ written, replacement }, position) => {
      if (replacement) return lineOf(replacement, ofItems[position]);
      return { text: selectedText(editor, written, last, inner), ...ofItems[position] };
    });
    return printCall('select(', [...kept, ...added.map((value) => lineOf(value))], layout);
  });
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
