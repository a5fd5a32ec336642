/** Spark's SQL types. A plain one is its name as Spark prints it, such as `bigint`. A part that is left out is not known. */

export type DataType = string | ArrayType | MapType | StructType;

export interface ArrayType {
  readonly kind: 'array';
  readonly element: DataType | undefined;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: DataType | undefined;
  readonly value: DataType | undefined;
}

export interface StructType {
  readonly kind: 'struct';
  readonly columns: readonly Field[];
  /** There are no other fields. */
  readonly complete: boolean;
}

export interface Field {
  readonly name: string;
  readonly dataType?: DataType;
}

/** Anything but an array, a map or a struct. */
export const SOME_PLAIN = '?';

export const SOME_STRUCT: StructType = { kind: 'struct', columns: [], complete: false };

/** More than any real type has. A struct that holds the last one twice, again and again, has far more. */
const MOST_TYPE_PARTS = 20_000;

const sizes = new WeakMap<object, number>();

function sizeOf(type: DataType | undefined): number {
  if (typeof type !== 'object') return 1;
  const size = sizes.get(type) ?? partsOfType(type).reduce<number>((sum, inner) => sum + sizeOf(inner), 1);
  sizes.set(type, size);
  return size;
}

/** Unknown if it is too large to compare or to print. */
export function unlessHuge(type: DataType | undefined): DataType | undefined {
  return sizeOf(type) > MOST_TYPE_PARTS ? undefined : type;
}

export function arrayOf(element: DataType | undefined): ArrayType {
  return { kind: 'array', element };
}

export function mapOf(key: DataType | undefined, value: DataType | undefined): MapType {
  return { kind: 'map', key, value };
}

export function structOf(fields: readonly Field[], complete = true): StructType {
  return { kind: 'struct', columns: fields.map(({ name, dataType }) => ({ name, dataType })), complete };
}

export function asArray(type: DataType | undefined): ArrayType | undefined {
  return typeof type === 'object' && type.kind === 'array' ? type : undefined;
}

export function asMap(type: DataType | undefined): MapType | undefined {
  return typeof type === 'object' && type.kind === 'map' ? type : undefined;
}

export function asStruct(type: DataType | undefined): StructType | undefined {
  return typeof type === 'object' && type.kind === 'struct' ? type : undefined;
}

/** A field of an array's elements is reached as if it were the array's. */
export function fieldsIn(type: DataType | undefined): readonly Field[] {
  const element = asArray(type)?.element;
  return element ? fieldsIn(element) : (asStruct(type)?.columns ?? []);
}

/** A type without its sizes and parts. The two kinds of interval are `months` and `seconds`. */
export function kindOf(type: DataType): string {
  if (typeof type === 'object') return type.kind;
  if (type.startsWith('interval ')) return /year|month/.test(type) ? 'months' : 'seconds';
  return type.includes('(') ? type.slice(0, type.indexOf('(')) : type;
}

/** From the narrowest. */
export const WHOLE_NUMBERS = ['tinyint', 'smallint', 'int', 'bigint'];
export const NUMBERS = [...WHOLE_NUMBERS, 'decimal', 'float', 'double'];
export const MOMENTS = ['date', 'timestamp_ntz', 'timestamp'];

export function isOfKind(type: DataType | undefined, kinds: readonly string[]): boolean {
  return type !== undefined && kinds.includes(kindOf(type));
}

/** The types directly inside one. */
export function partsOfType(type: DataType): (DataType | undefined)[] {
  if (typeof type === 'string') return [];
  if (type.kind === 'struct') return type.columns.map(({ dataType }) => dataType);
  return type.kind === 'array' ? [type.element] : [type.key, type.value];
}

/** Whether it, or anything inside it, is known to be of this kind. */
export function holdsKind(type: DataType | undefined, kind: string): boolean {
  return type !== undefined && (kindOf(type) === kind || partsOfType(type).some((part) => holdsKind(part, kind)));
}

export function isCertain(type: DataType | undefined): type is DataType {
  if (type === undefined || type === SOME_PLAIN) return false;
  return asStruct(type)?.complete !== false && partsOfType(type).every(isCertain);
}

/** Spark's `catalogString`, with `?` for what is not known. */
export function printType(type: DataType | undefined): string {
  if (typeof type !== 'object') return type ?? '?';
  if (type.kind !== 'struct') return `${type.kind}<${partsOfType(type).map(printType).join(',')}>`;
  const fields = type.columns.map(({ name, dataType }) => `${name}:${printType(dataType)}`);
  return `struct<${[...fields, ...(type.complete ? [] : ['?'])].join(',')}>`;
}

/** What holds for a value that has one of two types. */
export function eitherType(first: DataType | undefined, second: DataType | undefined): DataType | undefined {
  if (first === second) return first;
  if (typeof first !== 'object' || typeof second !== 'object' || first.kind !== second.kind) return undefined;
  const others = partsOfType(second);
  const parts = partsOfType(first).map((part, position) => eitherType(part, others[position]));
  return haveSameFields(first, second) ? withParts(first, parts) : SOME_STRUCT;
}

function haveSameFields(first: DataType, second: DataType): boolean {
  const outlineOf = (type: DataType): string => {
    const struct = asStruct(type);
    return JSON.stringify([struct?.complete, struct?.columns.map(({ name }) => name)]);
  };
  return outlineOf(first) === outlineOf(second);
}

/** The same type around other parts. */
export function withParts(type: Exclude<DataType, string>, parts: readonly (DataType | undefined)[]): DataType {
  if (type.kind !== 'struct') return type.kind === 'array' ? arrayOf(parts[0]) : mapOf(parts[0], parts[1]);
  return { ...type, columns: type.columns.map(({ name }, position) => ({ name, dataType: parts[position] })) };
}

export const INTERVAL_FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second'];
