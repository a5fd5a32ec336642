/** Types as `schema.json` writes them, and as Parquet footers and Delta logs keep them. */
import { arrayOf, type DataType, type Field, mapOf, structOf } from './dataTypes';

const MOST_DEPTH = 100;

const PLAIN_TYPES = new Map([
  ...['string', 'boolean', 'binary', 'float', 'double', 'date', 'timestamp', 'timestamp_ntz', 'variant', 'void'].map(
    (name) => [name, name] as const,
  ),
  ['byte', 'tinyint'],
  ['short', 'smallint'],
  ['integer', 'int'],
  ['long', 'bigint'],
  ['null', 'void'],
]);

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Undefined unless it is a struct, and each of its fields has a name. */
export function fieldsOfJson(json: unknown, depth = 0): Field[] | undefined {
  if (!isRecord(json) || !Array.isArray(json.fields) || (json.type ?? 'struct') !== 'struct') return undefined;
  const fields: Field[] = [];
  for (const field of json.fields as unknown[]) {
    if (!isRecord(field) || typeof field.name !== 'string') return undefined;
    const isCollated = isRecord(field.metadata) && '__COLLATIONS' in field.metadata;
    fields.push({ name: field.name, dataType: isCollated ? undefined : typeOfJson(field.type, depth + 1) });
  }
  return fields;
}

function typeOfJson(json: unknown, depth: number): DataType | undefined {
  if (typeof json === 'string') return typeNamedInJson(json);
  if (!isRecord(json) || depth > MOST_DEPTH) return undefined;
  const inner = (part: unknown): DataType | undefined => typeOfJson(part, depth + 1);
  if (json.type === 'array') return arrayOf(inner(json.elementType));
  if (json.type === 'map') return mapOf(inner(json.keyType), inner(json.valueType));
  const fields = fieldsOfJson(json, depth);
  return fields && structOf(fields);
}

/** `printSchema` has the same names. */
export function typeNamedInJson(name: string): DataType | undefined {
  if (/^(var)?char\(\d+\)$/.test(name)) return 'string';
  if (/^decimal\(\d+, ?\d+\)$/.test(name)) return name.replace(' ', '');
  return /^interval [a-z]+( to [a-z]+)?$/.test(name) ? name : PLAIN_TYPES.get(name);
}

/** Undefined if it is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
