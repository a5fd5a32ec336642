/** Converting between `$"a"` and `col("a")`, which differ in type: the first is a `ColumnName`, a subclass of `Column`. */
import { FUNCTIONS } from '../semantics/names/libraries';
import type { Semantics } from '../semantics/semantics';
import { parameterFor } from '../semantics/types/overloads';
import { isOpen } from '../semantics/types/type';
import { membersOf } from '../spark/members';
import type { Call, Interpolation, Node, SourceFile } from '../syntax/ast';
import { argumentsOf, commentsIn, nextCallOf, slotOf, textOf, withParentheses } from '../syntax/queries';
import { enclosing } from '../syntax/walk';
import type { Span } from '../text/span';
import { type ColumnStyle, hasImplicitsAt } from './columnStyle';
import type { Editor } from './editor';
import { stringLiteral } from './scalaText';

/** A column named by a string that is written on the spot. */
export interface Spelling extends Span {
  readonly node: Interpolation | Call;
  readonly style: ColumnStyle;
}

export function spellingAt(node: Node, semantics: Semantics): Spelling | undefined {
  if (node.kind === 'interpolation' && node.prefix === '$') {
    return semantics.isColumn(node) ? { node, style: 'dollar', start: node.start, end: node.end } : undefined;
  }
  if (node.kind !== 'call' || node.name.text !== 'col') return undefined;
  const [list] = node.lists;
  const name = argumentsOf(node)[0]?.value;
  const isWrittenOut = name?.kind === 'literal' || (name?.kind === 'interpolation' && name.prefix === 's');
  if (!list || !isWrittenOut || semantics.apiOf(node)?.name !== 'functions.col') return undefined;
  return { node, style: 'col', start: node.start, end: list.end };
}

/** Whether it would compile, and mean the same, in the other style. */
export function canConvert(spelling: Spelling, semantics: Semantics): boolean {
  const { node } = spelling;
  if (node.kind === 'interpolation') {
    const result = semantics.apiOf(nextCallOf(node))?.member.result;
    const mayMakeField = result ? result === 'structField' : mayMakeFields(node.file, semantics);
    return !mayMakeField && semantics.project.filesMentioning('ColumnName').length === 0;
  }
  const text = textOf(argumentsOf(node)[0]?.value ?? node);
  const isPlain = !text.includes('\\') && !text.includes('"""') && commentsIn(node.file, spelling).length === 0;
  // `$` reads the session, which may not be set yet while the fields of a class are.
  const isField = enclosing(node, 'def', 'class')?.kind === 'class';
  return isPlain && !isField && hasImplicitsAt(node, semantics) && takesAnyColumn(node, semantics);
}

const FIELD_MAKERS = [...membersOf('column')].flatMap(([name, { result }]) => (result === 'structField' ? [name] : []));

/** Whether the file calls a method that only a `ColumnName` has on something that may be one, as in `_.string`. */
function mayMakeFields(file: SourceFile, semantics: Semantics): boolean {
  const candidates = FIELD_MAKERS.flatMap((name) => semantics.references.spelled(name, file));
  return candidates.some((call) => {
    if (call.kind !== 'call' || !call.receiver || call.receiver.kind === 'interpolation') return false;
    if (call.name.text === 'map' && argumentsOf(call).length === 1 && !semantics.isColumn(call.receiver)) return false;
    return semantics.isColumn(call.receiver) || isOpen(semantics.typeOf(call.receiver));
  });
}

/** Nothing infers its type from the value here, as a `var` or the seed of a fold does. */
function takesAnyColumn(call: Call, semantics: Semantics): boolean {
  const next = nextCallOf(call)?.name.text;
  if (call.lists.length > 1 || next) return next !== '->' && !FIELD_MAKERS.includes(next ?? '');
  const { parent } = withParentheses(call);
  if (parent?.kind === 'val' || parent?.kind === 'def') return parent.type !== undefined;
  const slot = slotOf(call);
  const list = slot?.call.lists[slot.list];
  if (!slot || !list) return false;
  const callee = semantics.declarationOf(slot.call);
  if (callee?.kind !== 'def') return semantics.apiOf(slot.call) !== undefined;
  const type = parameterFor(slot.argument, list, callee.lists[slot.list]?.parameters ?? [])?.type;
  return semantics.declaredTypes.of(type?.form === 'repeated' ? type.args[0] : type).kind === 'column';
}

export function convert(spelling: Spelling, editor: Editor): void {
  const { node, start, end } = spelling;
  if (node.kind === 'interpolation') {
    const name = node.holes.length === 0 ? stringLiteral(node.parts.join('')) : `s${textOf(node).slice(1)}`;
    return editor.replace(node, `${editor.nameOf(`${FUNCTIONS}.col`, node)}(${name})`);
  }
  const name = argumentsOf(node)[0]?.value ?? node;
  const quoted = name.kind === 'literal' ? textOf(name).replaceAll('$', () => '$$') : textOf(name).slice(1);
  editor.replace({ file: node.file, start, end }, `$${quoted}`);
}

export const STYLE_LABELS: Record<ColumnStyle, string> = { dollar: '$"..."', col: 'col("...")' };
