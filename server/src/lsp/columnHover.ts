import type { MarkupKind, Range, TextDocumentPositionParams } from 'vscode-languageserver';
import { type Changes, frameAt, shown } from '../engine/columnsAt';
import { type ColumnInfo, columnAt, type FunctionInfo, sqlFunctionAt, type Trail, viewAt } from '../navigation/hover';
import { fileNameIn, plural, quote, quoteAll } from '../text/prose';
import { ask, type Question } from './ask';
import { asBlock, briefly, describeColumns, onOneLine, treeOf, typeShown } from './columnList';
import type { Services } from './services';
import { rendered } from './wording';

export interface HoverPart {
  readonly text: string;
  readonly range: Range;
}

interface Row {
  readonly text: string;
  readonly place: string;
}

/** A hover wraps longer lines. */
const LONGEST_ROW = 60;
const LONGEST_EXPRESSION = 400;

const VERBS: Record<Trail['kind'], string> = { made: '=', stored: 'read by', unknown: 'presumably from', write: 'in' };

const FUNCTION_KINDS = {
  aggregate: 'aggregate function',
  windowOnly: 'window function',
  generator: 'generator',
  nondeterministic: 'nondeterministic function',
};

export function columnsHoverAt(params: TextDocumentPositionParams, services: Services): HoverPart | null {
  const kind = services.features.hoverKind;
  return ask(params, services, (question) => {
    const { offset } = question;
    const semantics = question.semantics();
    const part = (span: { start: number; end: number }, ...paragraphs: string[]): HoverPart => {
      return {
        text: paragraphs.filter(Boolean).join('\n\n'),
        range: question.locationOf({ start: span.start, end: span.end }).range,
      };
    };
    const column = columnAt(offset, semantics);
    if (column) return part(column.span, ...describeColumn(column, question, kind));
    const frame = frameAt(offset, semantics) ?? viewAt(offset, semantics);
    if (frame) {
      const list = frame.columns.length > 0 ? describeColumns(frame.columns, frame.complete, kind).value : '';
      return part(frame.span, frame.changes ? rendered(describeChanges(frame.changes), kind) : '', list);
    }
    const called = sqlFunctionAt(offset, semantics);
    return called && part(called.span, rendered(describeFunction(called), kind));
  });
}

function describeColumn({ name, dataType, trails }: ColumnInfo, question: Question, kind: MarkupKind): string[] {
  const { fields = [], dataType: type } = shown({ name, dataType });
  const heading = `Column ${quote(onOneLine(name))}${type ? `: ${quote(onOneLine(type))}` : ''}`;
  // A row has room for only the start of a long expression.
  const [only, another] = trails;
  const standsApart = only?.kind === 'made' && !another && `${only.name} = ${only.code}`.length > LONGEST_ROW;
  const rows = trails.flatMap((trail) => rowsOf(standsApart ? { ...trail, code: '…' } : trail, '', '', question));
  const width = Math.max(...rows.map(({ text }) => text.length));
  const trail = rows.map(({ text, place }) => `${text.padEnd(width)}  ${place}`.trimEnd()).join('\n');
  const blocks = [fields.length > 0 && treeOf(fields), standsApart && briefly(only.code, LONGEST_EXPRESSION), trail];
  return [rendered(heading, kind), ...blocks.flatMap((block) => (block ? asBlock(block, kind) : []))];
}

function rowsOf(trail: Trail, lead: string, indent: string, question: Question): Row[] {
  const { name, kind, code, place, inputs, isCut } = trail;
  const line = question.locationOf(place).range.start.line + 1;
  const own = {
    text: lead + briefly(`${name} ${VERBS[kind]} ${code}`, LONGEST_ROW - lead.length),
    place: place.path === question.path ? `line ${line}` : `${onOneLine(fileNameIn(place.path))}:${line}`,
  };
  const below = inputs.flatMap((input, position) => {
    const isLast = position === inputs.length - 1 && !isCut;
    return rowsOf(input, indent + (isLast ? '└ ' : '├ '), indent + (isLast ? '  ' : '│ '), question);
  });
  return [own, ...below, ...(isCut ? [{ text: `${indent}└ …`, place: '' }] : [])];
}

function describeChanges({ added, replaced, removed }: Changes): string {
  const sentence = (verb: string, names: readonly string[]): string[] => {
    return names.length > 0 ? [`${verb} ${quoteAll(names.map(onOneLine))}.`] : [];
  };
  return [...sentence('Adds', added), ...sentence('Replaces', replaced), ...sentence('Removes', removed)].join(' ');
}

function describeFunction({ name, behaviour, since, counts, takesMore, dataType }: FunctionInfo): string {
  const [least = 0] = counts;
  const most = counts.at(-1) ?? least;
  const range = most === least ? plural(least, 'argument') : `${least} to ${most} arguments`;
  const type = typeShown(dataType);
  return [
    `${quote(name)}: Spark's ${behaviour ? FUNCTION_KINDS[behaviour] : 'function'}${since ? `, since ${since}` : ''}.`,
    ...(counts.length > 0 ? [`It takes ${takesMore ? `${least} or more arguments` : range}.`] : []),
    ...(type ? [`Here it gives ${quote(type)}.`] : []),
  ].join(' ');
}
