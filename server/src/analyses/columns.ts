/** The columns that a frame is known to have. */
import { nameOf, plainNameOf, plainNamesOf } from '../plan/expressions';
import { type Analysis, fold, perStep } from '../plan/fold';
import { keepsLeftOnly } from '../plan/joinTypes';
import { keepsColumns } from '../plan/kinds';
import type { Expr, Rel, RelOf } from '../plan/nodes';
import {
  assumed,
  columnNamed,
  completeSchema,
  eitherOf,
  hasRepeatedNames,
  haveSameNames,
  includesAll,
  isListed,
  isSameName,
  type KnownColumn,
  partialSchema,
  qualified,
  type Schema,
  sideBySide,
  UNKNOWN_SCHEMA,
  widthOf,
  withColumn,
  withoutColumn,
  withoutTypes,
  withRenamed,
  withType,
} from '../plan/schema';
import type { DataType } from '../spark/dataTypes';
import { Outputs } from './outputs';
import { loosened, unlessClash, widestType } from './types/coercion';
import { inEveryMode } from './types/verdicts';

/** Each step copies its input's list, so past this width a long chain would cost the square of its length. */
const MOST_TRACKED_COLUMNS = 1000;

export const columnsOf: Analysis<Schema> = fold<Schema>(
  UNKNOWN_SCHEMA,
  (step, of) => columnsAfter(step, { of, outputs: outputsOf, given: columnsGivenTo(step) }),
  inputsThatCount,
);

/** What a step's columns are worked out from. */
export interface Grounds {
  readonly of: Analysis<Schema>;
  readonly outputs: Analysis<Outputs>;
  readonly given: Schema | undefined;
}

export function columnsAfter(step: Rel, grounds: Grounds): Schema {
  const schema = step.isAssumed ? assumed(infer(step, grounds)) : infer(step, grounds);
  const lacksName = schema.columns.some(({ name }) => name === '');
  const count = schema.columns.length + (schema.hidden?.length ?? 0);
  return lacksName || count > MOST_TRACKED_COLUMNS ? UNKNOWN_SCHEMA : withFieldsOf(step, schema);
}

/** By something outside the plan: a definition, a run or its callers. */
export const columnsGivenTo = perStep((step: Rel): Schema | undefined => {
  if (step.kind === 'read') return step.definition?.();
  if (step.kind === 'parameter') return step.agreed();
  return step.kind === 'mark' ? step.recorded?.schema : undefined;
});

export const outputsOf = perStep((step: Rel): Outputs => new Outputs(step, columnsOf));

/** The others may lie in files that need not be parsed. */
export function inputsThatCount(step: Rel): readonly Rel[] {
  if (step.kind === 'opaque') return step.keepsColumns ? step.inputs.slice(0, 1) : [];
  return step.kind === 'loop' || step.kind === 'read' ? [] : step.inputs;
}

function infer(step: Rel, { of, outputs, given }: Grounds): Schema {
  const inputs = inputsThatCount(step).map(of);
  const [input = UNKNOWN_SCHEMA, other = UNKNOWN_SCHEMA] = inputs;
  switch (step.kind) {
    case 'read':
      return given ?? readColumns(step);
    case 'local':
    case 'range':
      return qualified(step.schema, null);
    case 'project':
      return step.lateralView
        ? withLateralView(step, input, outputs(step))
        : { ...outputs(step).ofAll(step.items), hidden: input.hidden };
    case 'aggregate':
      return outputs(step).ofAll(step.items);
    case 'extend':
      return extended(step, input, outputs(step));
    case 'alias':
      return qualified(input, step.name);
    case 'mark':
      if (given) return fullerOf(given, input);
      return step.note === 'view' ? qualified(input, undefined) : input;
    case 'opaque':
      return step.keepsColumns ? qualified(input, undefined) : UNKNOWN_SCHEMA;
    case 'parameter':
      return given ?? UNKNOWN_SCHEMA;
    case 'drop':
      return step.items.reduce(dropped, input);
    case 'rename':
      return step.pairs.reduce(renamed, input);
    case 'retitle':
      return retitled(step.names, input);
    case 'join':
      return step.isNested ? UNKNOWN_SCHEMA : joinedColumns(step, input, other);
    case 'setOp':
      return combined(step, input, other);
    case 'choice':
      return eitherOf(inputs);
    case 'map':
      if (step.effect === 'fills') return withoutTypes(input);
      return step.effect === 'filters' ? input : step.schema;
    default:
      return keepsColumns(step) ? input : UNKNOWN_SCHEMA;
  }
}

/** Where the code lists a wrapper's columns itself, a record can only add their types. */
function fullerOf(recorded: Schema, derived: Schema): Schema {
  if (!isListed(derived)) return recorded;
  const hasAll = recorded.complete && derived.columns.every(({ name }) => columnNamed(recorded, name));
  return hasAll && (!derived.complete || haveSameNames(recorded, derived)) ? recorded : derived;
}

/** Spark adds a column for each partition folder that a given schema leaves out. */
function readColumns({ io: { schema, format } }: RelOf<'read'>): Schema {
  if (!schema) return UNKNOWN_SCHEMA;
  const { columns } = qualified(schema, format === undefined ? undefined : null);
  return { columns, complete: false, lacksOnlyPartitions: schema.complete };
}

/** A `Dataset[Person]` has a column for each field, but `as[Person]` neither drops, reorders nor casts any. */
function withFieldsOf(step: Rel, schema: Schema): Schema {
  const missing = schema.complete ? [] : step.fields.filter(({ name }) => !columnNamed(schema, name));
  if (missing.length === 0) return schema;
  return partialSchema([
    ...schema.columns,
    ...missing.map(({ name, dataType }) => ({ name, dataType: loosened(dataType) })),
  ]);
}

function withLateralView(step: RelOf<'project'>, input: Schema, outputs: Outputs): Schema {
  return sideBySide(input, qualified(outputs.ofAll(step.items.slice(1)), step.lateralView?.name));
}

function extended({ items, isOrdered }: RelOf<'extend'>, input: Schema, outputs: Outputs): Schema {
  const added = outputs.ofAll(items);
  if (!added.complete) return partialSchema(withoutTypes(input).columns);
  const result = added.columns.reduce(withColumn, input);
  return isOrdered ? result : partialSchema(result.columns);
}

function dropped(schema: Schema, item: Expr): Schema {
  if (item.kind !== 'column') return { ...UNKNOWN_SCHEMA, absent: schema.absent };
  const others = withoutColumn(schema, nameOf(item));
  if (!item.boundTo && item.parts.length === 1) return others;
  // One frame's column goes, or none; of two with that name, one stays.
  const namesakes = schema.columns.filter((column) => isSameName(column.name, nameOf(item)));
  return partialSchema([...others.columns, ...namesakes.slice(1).map(({ name }) => ({ name }))]);
}

function renamed(schema: Schema, { from, to }: RelOf<'rename'>['pairs'][number]): Schema {
  const name = plainNameOf(from);
  if (name === undefined) return UNKNOWN_SCHEMA;
  return to === undefined ? partialSchema(withoutColumn(schema, name).columns) : withRenamed(schema, name, to);
}

function retitled(names: readonly string[] | undefined, input: Schema): Schema {
  if (!names) return { ...UNKNOWN_SCHEMA, width: widthOf(input) };
  const typed = input.complete ? input.columns : [];
  return completeSchema(
    names.map((name, position) => ({ name, dataType: typed[position]?.dataType, qualifier: null })),
  );
}

function joinedColumns(join: RelOf<'join'>, left: Schema, whole: Schema): Schema {
  const { type, on } = join;
  const right = keepsLeftOnly(type) || !type ? completeSchema([]) : whole;
  if (on.form === 'condition') return type ? sideBySide(left, right) : partialSchema(left.columns);
  const keys =
    on.form === 'natural' ? sharedNames(left, whole) : on.form === 'names' ? plainNamesOf(on.keys) : undefined;
  if (!keys || !type || hasRepeatedNames(left) || hasRepeatedNames(right)) return namesOnly(left, right);
  const [kept, other] = type === 'right' ? [right, left] : [left, right];
  const keyColumns = keys.map((key): KnownColumn => {
    const own = columnNamed(kept, key) ?? { name: key };
    if (type !== 'full') return own;
    return {
      name: own.name,
      dataType: widened(join, own.dataType, columnNamed(other, key)?.dataType),
      qualifier: null,
    };
  });
  const hidden = (type === 'full' ? [kept, other] : [other]).flatMap((side) =>
    keys.flatMap((key) => columnNamed(side, key) ?? []),
  );
  const rest = (side: Schema): Schema => {
    return { ...side, columns: side.columns.filter(({ name }) => !includesAll(keys, [name])), width: undefined };
  };
  return sideBySide({ ...completeSchema(keyColumns), hidden }, rest(left), rest(right));
}

function sharedNames(left: Schema, right: Schema): string[] | undefined {
  const names = left.columns.map(({ name }) => name).filter((name) => columnNamed(right, name));
  // Spark's versions differ in whether letter case counts here.
  const areSpeltAlike = names.every((name) => columnNamed(right, name)?.name === name);
  return left.complete && right.complete && areSpeltAlike ? names : undefined;
}

function widened({ session }: Rel, ...types: (DataType | undefined)[]): DataType | undefined {
  return unlessClash(inEveryMode(session, (mode) => widestType(types, mode)));
}

/** Each name of either side is still there, but who knows how often, where, and of which type. */
function namesOnly(left: Schema, right: Schema): Schema {
  const names = [...left.columns, ...right.columns].flatMap(({ name, isMadeUp }) => (isMadeUp ? [] : name));
  const distinct = names.filter((name, position) => names.findIndex((other) => isSameName(other, name)) === position);
  return partialSchema(distinct.map((name) => ({ name })));
}

/** The names are the left side's, but a type can be widened by the right's. */
function combined(step: RelOf<'setOp'>, left: Schema, right: Schema): Schema {
  const { pairing } = step;
  const areComplete = left.complete && right.complete;
  const columns = left.columns.map((column, position) => {
    const twin =
      pairing !== 'position' ? columnNamed(right, column.name) : areComplete ? right.columns[position] : undefined;
    return withType(column, widened(step, column.dataType, twin?.dataType));
  });
  if (pairing !== 'padding') return { ...left, columns, hidden: undefined };
  const added = withoutTypes(right).columns.filter(({ name }) => !columnNamed(left, name));
  return { columns: [...columns, ...added], complete: areComplete, isAssumed: left.isAssumed || right.isAssumed };
}
