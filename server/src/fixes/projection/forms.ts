/** The ways to write a group of steps as one projection, and what each assumes of its input. */
import { growsWithSource } from '../../analyses/firmColumns';
import { firmSchemaOf, planOf } from '../../lowering/plan';
import { columnNamed, hasRepeatedNames, isSameName, lacks, type Schema } from '../../plan/schema';
import { FUNCTIONS } from '../../semantics/names/libraries';
import type { Semantics } from '../../semantics/semantics';
import { quoteColumnName } from '../../sql/names';
import type { Call } from '../../syntax/ast';
import { holdsPlaceholder, textOf } from '../../syntax/queries';
import { selectedPathText } from '../columnStyle';
import type { Editor } from '../editor';
import { type CallLayout, itemLines, type Line, printCall } from '../layout';
import { recountingRisks } from '../risks';
import { asOperand, freshName } from '../scalaText';
import type { Remarks } from './comments';
import { type Extension, keysReadFromInput } from './extension';
import type { FormulaWriter } from './formulaText';
import type { Value } from './inlining';
import type { Group } from './plan';

export type Form =
  /** All steps set one column. */
  | { readonly kind: 'withColumn' }
  | { readonly kind: 'withColumns' }
  /** Further arguments of the `select` before it. */
  | ({ readonly kind: 'extension' } & Extension)
  /** `select(col("*"), ...)`. */
  | { readonly kind: 'star'; readonly assumedNew: readonly Value[] }
  /** The input's columns, one by one. */
  | { readonly kind: 'listed'; readonly input: Schema }
  /** A `select` that maps over the input's `columns`. */
  | { readonly kind: 'inPlace'; readonly replaced: readonly Value[]; readonly assumedNew: readonly Value[] };

/** Past this, a list of the input's columns buries the ones that change. */
const MOST_LISTED_COLUMNS = 40;

export function selectFormOf(group: Group, isReadEarlier: (key: string) => boolean, semantics: Semantics): Form {
  const outputs = [...group.outputs.values()];
  const { receiver } = group.first.call;
  if (outputs.length === 1 || !receiver) return { kind: 'withColumn' };
  const input = firmSchemaOf(receiver, semantics);
  const isKnownNew = ({ step }: Value): boolean => step.name !== undefined && lacks(input, step.name);
  const read = new Set(keysReadFromInput(group));
  const replaced = outputs.filter((value) => {
    const { name, key } = value.step;
    if (isKnownNew(value)) return false;
    return read.has(key) || isReadEarlier(key) || (name !== undefined && columnNamed(input, name) !== undefined);
  });
  const assumedNew = outputs.filter((value) => !isKnownNew(value) && !replaced.includes(value));
  if (replaced.length === 0) return { kind: 'star', assumedNew };
  const isListable = input.complete && !hasRepeatedNames(input) && input.columns.length <= MOST_LISTED_COLUMNS;
  const areNamesFixed = outputs.every(({ step }) => step.name !== undefined);
  const isListed = isListable && areNamesFixed && !growsWithSource(planOf(semantics).frameAt(receiver));
  return isListed ? { kind: 'listed', input } : { kind: 'inPlace', replaced, assumedNew };
}

export interface Printing {
  readonly group: Group;
  readonly remarks: ReadonlyMap<string, Remarks>;
  readonly writer: FormulaWriter;
  readonly editor: Editor;
  readonly layout: CallLayout;
}

/** The call that replaces the group, from its name on. */
export function printForm(form: Exclude<Form, Extension>, printing: Printing): string {
  const { group, remarks, writer, editor, layout } = printing;
  const { call } = group.first;
  const inner = layout.indentation + layout.unit;
  const outputs = [...group.outputs.values()];
  const aliased = (value: Value): Line => aliasedLine(value, printing, inner);
  switch (form.kind) {
    case 'withColumn': {
      const value = outputs[0] as Value;
      const column = { text: writer.asArgument(value, inner), ...remarks.get(value.step.key) };
      return printCall('withColumn(', [{ text: textOf(value.step.nameArgument) }, column], layout);
    }
    case 'withColumns': {
      const pairs = outputs.map((value) => {
        const text = `${asOperand(value.step.nameArgument)} -> ${writer.asColumn(value, inner, true)}`;
        return { text, ...remarks.get(value.step.key) };
      });
      return printCall(`withColumns(${orderedMapName(pairs.length, call, editor)}(`, pairs, layout, '))');
    }
    case 'star':
      return printCall(
        'select(',
        [{ text: selectedPathText(editor, '*', group.last.call) }, ...outputs.map(aliased)],
        layout,
      );
    case 'listed': {
      const kept = form.input.columns.map(({ name }) => {
        const value = outputs.find(({ step }) => isSameName(step.name ?? '', name));
        return value ? aliased(value) : { text: selectedPathText(editor, quoteColumnName(name), group.last.call) };
      });
      const added = outputs.filter(({ step }) => !columnNamed(form.input, step.name ?? ''));
      return printCall('select(', [...kept, ...added.map(aliased)], layout);
    }
    case 'inPlace':
      return printInPlace(form.replaced, printing);
  }
}

/** A plain `Map` keeps its entries in order up to this many, and the new columns take that order. */
export const LARGEST_ORDERED_MAP = 4;

function orderedMapName(size: number, at: Call, editor: Editor): string {
  const isPlain = size <= LARGEST_ORDERED_MAP && editor.nameOf('scala.Map', at) === 'Map';
  return isPlain ? 'Map' : editor.nameOf('scala.collection.immutable.ListMap', at);
}

function aliasedLine(value: Value, { writer, remarks }: Printing, indentation: string): Line {
  return { text: writer.aliased(value, value.step.nameArgument, indentation), ...remarks.get(value.step.key) };
}

/** `columns` has to be asked of a name: the chain's own start if it is one, else a lambda's parameter. */
function printInPlace(replaced: readonly Value[], printing: Printing): string {
  const { group, editor, layout } = printing;
  const { semantics } = editor;
  const { receiver } = group.first.call;
  const isName =
    receiver?.kind === 'identifier' && !holdsPlaceholder(receiver) && semantics.declarationOf(receiver)?.kind !== 'def';
  if (isName && recountingRisks([receiver], semantics).length === 0) {
    return printMapping(textOf(receiver), replaced, printing, layout.indentation);
  }
  const frame = freshName(['frame', 'current'], group.last.call, semantics);
  const inner = layout.indentation + layout.unit;
  return `transform { ${frame} =>\n${inner}${frame}.${printMapping(frame, replaced, printing, inner)}\n${layout.indentation}}`;
}

function printMapping(frame: string, replaced: readonly Value[], printing: Printing, indentation: string): string {
  const { group, editor, layout } = printing;
  const name = freshName(['name', 'columnName'], group.last.call, editor.semantics);
  const inner = indentation + layout.unit;
  const cases = replaced.map((value) => {
    const guard = `case ${name} if ${name}.equalsIgnoreCase(${textOf(value.step.nameArgument)}) =>`;
    const line = aliasedLine(value, printing, inner + layout.unit);
    const fits = !line.text.includes('\n') && inner.length + guard.length + line.text.length < editor.lineWidth;
    return { ...line, text: `${guard}${fits ? ' ' : `\n${inner}${layout.unit}`}${line.text}` };
  });
  const others = { text: `case ${name} => ${quotedColumnText(editor, name, group.first.call)}` };
  const mapping = `${frame}.columns.toSeq.map {\n${itemLines([...cases, others], inner, '')}\n${indentation}}`;
  const added = [...group.outputs.values()].filter((value) => !replaced.includes(value));
  const lines = added.map((value) => aliasedLine(value, printing, inner));
  const appended =
    added.length > 0
      ? ` ++ ${printCall(`${editor.nameOf('scala.Seq', group.last.call)}(`, lines, { ...layout, indentation, room: 80 })}`
      : '';
  return `select(${mapping}${appended}: _*)`;
}

/** The column whose name a Scala variable holds, whatever dots or backticks are in it. */
export function quotedColumnText(editor: Editor, variable: string, at: Call): string {
  return `${editor.nameOf(`${FUNCTIONS}.col`, at)}("\`" + ${variable}.replace("\`", "\`\`") + "\`")`;
}
