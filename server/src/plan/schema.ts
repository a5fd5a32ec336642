/** What is known of a Dataset's columns, and how the simplest operations change that. Names ignore letter case, as Spark's do. */

import { type DataType, eitherType, type Field, fieldsIn } from '../spark/dataTypes';

export interface KnownColumn {
  readonly name: string;
  readonly dataType?: DataType;
  /** The alias of the frame that it comes from, or null for none. Left out where it may have any. */
  readonly qualifier?: string | null;
  /** Spark named it after its expression, which older versions spell differently. */
  readonly isMadeUp?: boolean;
  /** A table is partitioned by it, and some formats then move it to the end. */
  readonly isPartition?: boolean;
}

export interface Schema {
  /** These exist. They are in the frame's order only when `complete`. */
  readonly columns: readonly KnownColumn[];
  /** There are no others. */
  readonly complete: boolean;
  /** It rests on a guess: at what a read or a parameter meets, or at SQL that the source leaves open. */
  readonly isAssumed?: boolean;
  /** Whether these are in the order in which a table was declared, where `complete` does not tell. */
  readonly isAsDeclared?: boolean;
  /** Where there may be others: names that none of them has, in lower case. */
  readonly absent?: readonly string[];
  /** Where some names are not known: how many columns there are, if that is. */
  readonly width?: number;
  /** Read from files with a given schema: any other column comes from the partition folders. */
  readonly lacksOnlyPartitions?: boolean;
  /** Any other column is named after its expression, so with more than letters and digits. */
  readonly lacksOnlyMadeUp?: boolean;
  /** Where there may be others: qualifiers that none of them has, in lower case. */
  readonly closed?: readonly string[];
  /** The keys that a join on names leaves out, which can still be reached with their qualifier. */
  readonly hidden?: readonly KnownColumn[];
}

export const UNKNOWN_SCHEMA: Schema = { columns: [], complete: false };

export function completeSchema(columns: readonly KnownColumn[]): Schema {
  return { columns, complete: true };
}

export function partialSchema(columns: readonly KnownColumn[]): Schema {
  return { columns, complete: false };
}

const LAST_ASCII = 0x7f;
const CASE_BIT = 0x20;

/** Spark compares names as Java's `equalsIgnoreCase` does: letter by letter, through upper case to lower case. */
export function keyOf(name: string): string {
  return (isAscii(name) ? name : name.replace(/\P{ASCII}/gu, foldedLetter)).toLowerCase();
}

/** Names are compared so often that a regular expression for this shows in a profile. */
function isAscii(name: string): boolean {
  for (let position = 0; position < name.length; position++) {
    if (name.charCodeAt(position) > LAST_ASCII) return false;
  }
  return true;
}

function foldedLetter(letter: string): string {
  const upper = letter.toUpperCase();
  const [folded = letter] = (upper.length === letter.length ? upper : letter).toLowerCase();
  return folded;
}

export function isSameName(first: string, second: string): boolean {
  if (first === second) return true;
  return first.length === second.length && !plainlyDiffer(first, second) && keyOf(first) === keyOf(second);
}

/** Settles most comparisons without making a string. */
function plainlyDiffer(first: string, second: string): boolean {
  for (let position = first.length - 1; position >= 0; position--) {
    const one = first.charCodeAt(position);
    const other = second.charCodeAt(position);
    if (one > LAST_ASCII || other > LAST_ASCII) return false;
    if ((one | CASE_BIT) !== (other | CASE_BIT)) return true;
  }
  return false;
}

export function columnNamed(schema: Schema, name: string): KnownColumn | undefined {
  return schema.columns.find((column) => isSameName(column.name, name));
}

/** A field at any depth of a type, or a column or a field of a frame. */
export function fieldAt(
  whole: DataType | Schema | undefined,
  [name = '', ...deeper]: readonly string[],
): Field | undefined {
  const fields = typeof whole === 'object' && 'columns' in whole ? whole.columns : fieldsIn(whole);
  const field = fields.find((each) => isSameName(each.name, name));
  return deeper.length > 0 ? fieldAt(field?.dataType, deeper) : field;
}

/** Whether the frame is known to have no such column. */
export function lacks(schema: Schema, name: string): boolean {
  return schema.complete ? !columnNamed(schema, name) : (schema.absent?.includes(keyOf(name)) ?? false);
}

export function widthOf(schema: Schema): number | undefined {
  return schema.complete ? schema.columns.length : schema.width;
}

export function hasRepeatedNames(schema: Schema): boolean {
  return new Set(schema.columns.map((column) => keyOf(column.name))).size < schema.columns.length;
}

export function withoutTypes(schema: Schema): Schema {
  return { ...schema, columns: schema.columns.map((column) => withType(column, undefined)) };
}

export function withType(column: KnownColumn, dataType: DataType | undefined): KnownColumn {
  return { ...column, dataType };
}

/** As under an alias, or with null under none. */
export function qualified(schema: Schema, qualifier: string | null | undefined): Schema {
  const columns = schema.columns.map((column) => ({ ...column, qualifier }));
  return {
    ...schema,
    columns,
    hidden: undefined,
    closed: qualifier && schema.complete ? [keyOf(qualifier)] : undefined,
  };
}

/** Good for a finding, but not for a safe fix. */
export function assumed(schema: Schema): Schema {
  return { ...schema, isAssumed: true };
}

/** For a fix, which has to hold in any version of Spark, and whatever the code that is not seen does. */
export function firmPartOf(schema: Schema): Schema {
  const columns = schema.columns.filter(({ isMadeUp }) => !isMadeUp);
  if (columns.length === schema.columns.length && !schema.isAssumed) return schema;
  return { ...partialSchema(columns), width: schema.isAssumed ? undefined : widthOf(schema) };
}

/** `withColumn`: replaces every column of that name in place, or adds one at the end. */
export function withColumn(schema: Schema, column: KnownColumn): Schema {
  const absent = schema.absent?.filter((name) => name !== keyOf(column.name));
  if (!columnNamed(schema, column.name)) {
    return { ...schema, absent, width: undefined, columns: [...schema.columns, column] };
  }
  const columns = schema.columns.map((old) => (isSameName(old.name, column.name) ? column : old));
  return { ...schema, absent, columns };
}

export function withoutColumn(schema: Schema, name: string): Schema {
  const columns = schema.columns.filter((column) => !isSameName(column.name, name));
  const absent = schema.complete ? undefined : [...(schema.absent ?? []), keyOf(name)];
  return { ...schema, columns, absent, width: undefined };
}

/** Spark ignores a rename of a column that is not there, so the new name is known only if the old one was. */
export function withRenamed(schema: Schema, from: string, to: string): Schema {
  if (lacks(schema, from)) return schema;
  const columns = schema.columns.map((column) => {
    return isSameName(column.name, from) ? { name: to, dataType: column.dataType, qualifier: null } : column;
  });
  if (schema.complete) return { ...schema, columns };
  const absent = [...(schema.absent ?? []), keyOf(from)].filter((name) => name !== keyOf(to));
  const unlisted = columnNamed(schema, from) ? {} : { lacksOnlyPartitions: false, lacksOnlyMadeUp: false };
  return { ...schema, columns, absent, ...unlisted };
}

/** The columns of one frame, then those of another. */
export function sideBySide(...schemas: Schema[]): Schema {
  const columns: KnownColumn[] = [];
  const hidden: KnownColumn[] = [];
  const closed: string[] = [];
  for (const schema of schemas) {
    columns.push(...schema.columns);
    if (schema.hidden) hidden.push(...schema.hidden);
    if (schema.closed) closed.push(...schema.closed.filter((name) => !closed.includes(name)));
  }
  const isAssumed = schemas.some((schema) => schema.isAssumed);
  if (schemas.every((schema) => schema.complete)) return { columns, complete: true, hidden, closed, isAssumed };
  const candidates = schemas.flatMap((schema) => schema.absent ?? []);
  const absent = [...new Set(candidates)].filter((name) => schemas.every((schema) => lacks(schema, name)));
  const widths = schemas.map(widthOf);
  const width = widths.every((each) => each !== undefined) ? widths.reduce((sum, each) => sum + each, 0) : undefined;
  const lacksOnlyMadeUp = schemas.every((schema) => schema.complete || schema.lacksOnlyMadeUp);
  const lacksOnlyPartitions = !lacksOnlyMadeUp && schemas.every(isListed);
  return { columns, complete: false, absent, width, hidden, closed, lacksOnlyPartitions, lacksOnlyMadeUp, isAssumed };
}

/** What holds for a frame that is one of several. */
export function eitherOf([first, ...others]: readonly Schema[]): Schema {
  if (!first) return UNKNOWN_SCHEMA;
  const shared = first.columns.flatMap((column) => {
    const twins = others.map((other) => other.columns.find(({ name }) => name === column.name));
    if (twins.includes(undefined)) return [];
    const dataType = twins.reduce((type, twin) => eitherType(type, twin?.dataType), column.dataType);
    const qualifier = twins.every((twin) => twin?.qualifier === column.qualifier) ? column.qualifier : undefined;
    return [{ ...column, dataType, qualifier }];
  });
  const complete = first.complete && others.every((other) => other.complete && haveSameNames(first, other));
  const all = [first, ...others];
  const isAssumed = all.some((schema) => schema.isAssumed);
  return { columns: shared, complete, isAssumed, hidden: all.flatMap(({ hidden }) => hidden ?? []) };
}

export function haveSameNames(first: Schema, second: Schema): boolean {
  const { columns } = second;
  return (
    first.columns.length === columns.length &&
    first.columns.every(({ name }, position) => name === columns[position]?.name)
  );
}

export function includesAll(names: readonly string[], wanted: readonly string[]): boolean {
  return wanted.every((name) => names.some((other) => isSameName(name, other)));
}

/** Whether all of a frame's columns are listed, leaving aside made-up names and those that partition folders may add. */
export function isListed(schema: Schema): boolean {
  return schema.complete || schema.lacksOnlyPartitions === true || schema.lacksOnlyMadeUp === true;
}
