/** The columns, fields and qualifiers that could stand at the caret. */
import { columnsOf } from '../../analyses/columns';
import { lookUp } from '../../analyses/names';
import { CARET } from '../../lowering/caret';
import type { Rel } from '../../plan/nodes';
import { columnNamed, fieldAt, keyOf, type Schema, sideBySide } from '../../plan/schema';
import { type Field, fieldsIn } from '../../spark/dataTypes';
import { Flow } from '../flow';
import type { Maker } from '../maker';
import type { Makers } from '../makers';
import { mentionsIn } from '../mentions';
import { type ColumnName, qualifiersBehind } from '../readings';

/** How far the code that uses the same data is followed. */
const MOST_STEPS = 300;
const MOST_HIDERS = 3;

export interface Choice extends Field {
  /** A `used` name is not among the frame's known columns, but other code reads it from the same data. */
  readonly kind: 'column' | 'used' | 'qualifier' | 'function' | 'table' | 'word';
}

/** `parts` are those before the caret's own, as `o` is in `o.id`. */
export function knownChoices(column: ColumnName, step: Rel, makers: Makers): Choice[] {
  const { parts } = column;
  const scope = scopeOf(column, step);
  const isQualified = makers.readings.countQualifiers({ ...column, parts: [...parts, CARET] }, step) === parts.length;
  const found = isQualified ? undefined : lookUp(parts, scope);
  const holder = found && (found.fields.length > 0 ? fieldAt(found.column.dataType, found.fields) : found.column);
  const fields = isQualified ? [...scope.columns, ...(scope.hidden ?? [])] : fieldsIn(holder?.dataType);
  const isInReach = ({ name }: Field): boolean =>
    makers.readings.of({ ...column, parts: [...parts, name] }, step).length > 0;
  const reached = isQualified && parts.length > 0 ? fields.filter(isInReach) : fields;
  return reached.map(({ name, dataType }) => ({ kind: 'column', name, dataType }));
}

/** A join on names needs them on both sides. */
function scopeOf({ boundTo, outer = [] }: ColumnName, step: Rel): Schema {
  const frames = boundTo ? [boundTo()] : [...step.inputs.slice(0, step.kind === 'join' ? 2 : 1), ...outer];
  const schemas = frames.map(columnsOf);
  const all = sideBySide(...schemas);
  if (step.kind !== 'join' || step.on.form === 'condition') return all;
  const mayBeShared = ({ name }: Field): boolean => schemas.every((side) => !side.complete || columnNamed(side, name));
  return { ...all, columns: all.columns.filter(mayBeShared) };
}

/** For a frame that is known only in part: the names that the steps around it use on the same data. */
export function usedChoices(column: ColumnName, step: Rel, makers: Makers): Choice[] {
  const makersOf = (name: string): Maker[] => {
    return withUnhidden(makers.readings.of({ ...column, parts: [...column.parts, name] }, step));
  };
  const open = makersOf(CARET);
  const heads = open.flatMap(({ step: home, path }) => makers.of(home, { path: path.slice(0, 1) }));
  const steps = new Set([step, ...makers.visited, ...new Flow(heads, makers, MOST_STEPS).takers]);
  const mentions = open.length > 0 ? [...steps].flatMap((each) => mentionsIn(each, makers)) : [];
  const names = new Map<string, string>();
  for (const mention of mentions) {
    const { name } = mention;
    if (name.includes(CARET) || names.has(keyOf(name))) continue;
    const ids = new Set(makersOf(name).map(({ id }) => id));
    if (ids.size > 0 && withUnhidden(mention.makers()).some(({ id }) => ids.has(id))) names.set(keyOf(name), name);
  }
  const isColumn = open.every(({ path }) => path.length === 1);
  const listed = [...makers.visited].flatMap((each) => (open.length > 0 && isColumn ? columnsOf(each).columns : []));
  const sure = listed.filter(({ name }) => !name.includes(CARET) && makersOf(name).some(({ isSure }) => isSure));
  return [...sure.map(({ name }) => name), ...names.values()].map((name) => ({ kind: 'used', name }));
}

/** Code that is not seen is likely to hand on the columns that it gets. */
function withUnhidden(makers: readonly Maker[], depth = 0): Maker[] {
  return makers.flatMap((maker) => {
    const mayHide = maker.kind !== 'named' && depth < MOST_HIDERS;
    return [maker, ...withUnhidden(mayHide ? (maker.behind?.() ?? []) : [], depth + 1)];
  });
}

export function qualifierChoices({ parts, boundTo, outer = [] }: ColumnName, step: Rel): Choice[] {
  const names = parts.length === 0 && !boundTo ? qualifiersBehind([...step.inputs, ...outer]) : [];
  return names.map((name) => ({ kind: 'qualifier', name }));
}
