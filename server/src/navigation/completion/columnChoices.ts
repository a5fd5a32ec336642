/** The columns, fields and qualifiers that could stand at the caret. */
import { columnsOf } from '../../analyses/columns';
import { lookUp } from '../../analyses/names';
import { memberAround } from '../../index/members';
import { CARET, Caret } from '../../lowering/caret';
import { syntaxOf } from '../../lowering/written';
import type { Rel } from '../../plan/nodes';
import { columnNamed, fieldAt, type Schema, sideBySide } from '../../plan/schema';
import { type Field, fieldsIn } from '../../spark/dataTypes';
import type { Node } from '../../syntax/ast';
import { Flow } from '../flow';
import { isStored, type Maker } from '../maker';
import type { Makers } from '../makers';
import { type Mention, mentionsIn } from '../mentions';
import { type ColumnName, qualifiersBehind } from '../readings';
import { stepsOfMember, twinsOf } from '../search';

/** How far the code that uses the same data is followed. */
const MOST_STEPS = 300;
const MOST_HIDERS = 3;

export interface Choice extends Field {
  /** A `used` name is not among the frame's known columns, but other code reads it from the same data. Of a `nearby` one, the data is not known. */
  readonly kind: 'column' | 'used' | 'nearby' | 'qualifier' | 'function' | 'table' | 'word';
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
  if (open.length === 0) return [];
  const homes = [
    ...open.map((maker) => maker.step),
    ...open.filter(isStored).flatMap((maker) => twinsOf(maker.step, makers.semantics)),
  ];
  const heads = homes.flatMap((home) => makers.of(home, { path: open[0]?.path.slice(0, 1) ?? [] }));
  const steps = new Set([step, ...makers.visited, ...new Flow(heads, makers, MOST_STEPS).takers]);
  const isOfSameData = (mention: Mention): boolean => {
    const ids = new Set(makersOf(mention.name).map(({ id }) => id));
    return ids.size > 0 && withUnhidden(mention.makers()).some(({ id }) => ids.has(id));
  };
  const isColumn = open.every(({ path }) => path.length === 1);
  const listed = isColumn ? [...makers.visited].flatMap((each) => columnsOf(each).columns) : [];
  const names = new Set(listed.map(({ name }) => name).filter((name) => makersOf(name).some(({ isSure }) => isSure)));
  for (const mention of [...steps].flatMap((each) => mentionsIn(each, makers))) {
    if (!names.has(mention.name) && !isBeingTyped(mention, makers) && isOfSameData(mention)) names.add(mention.name);
  }
  const isLost = names.size <= 1 && open.some((maker) => maker.step.kind === 'opaque') && isColumn;
  const nearby = isLost ? nearbyChoices(syntaxOf(step), makers) : [];
  return [...[...names].map((name): Choice => ({ kind: 'used', name })), ...nearby];
}

function isBeingTyped({ name, spelling: { syntax, characters } }: Mention, { semantics }: Makers): boolean {
  return name === '' || (syntax !== 'sql' && characters?.node === semantics.shared(Caret).place?.node);
}

/** Where nothing tells which data is meant: the columns that the same method names. */
export function nearbyChoices(code: Node, makers: Makers): Choice[] {
  const mentions = stepsOfMember(memberAround(code), makers.semantics).flatMap((step) => mentionsIn(step, makers));
  const columns = mentions.filter(({ read }) => !read || read.expr.parts.length === 1);
  return columns.map(({ name }) => ({ kind: 'nearby', name }));
}

/** Code that is not seen is likely to hand on the columns that it gets. */
function withUnhidden(makers: readonly Maker[], depth = 0): Maker[] {
  return makers.flatMap((maker) => {
    const mayHide = (maker.kind === 'hidden' || maker.kind === 'implied') && depth < MOST_HIDERS;
    return [maker, ...withUnhidden(mayHide ? (maker.behind?.() ?? []) : [], depth + 1)];
  });
}

export function qualifierChoices({ parts, boundTo, outer = [] }: ColumnName, step: Rel): Choice[] {
  const names = parts.length === 0 && !boundTo ? qualifiersBehind([...step.inputs, ...outer]) : [];
  return names.map((name) => ({ kind: 'qualifier', name }));
}
