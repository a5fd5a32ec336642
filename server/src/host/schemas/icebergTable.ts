/** An Iceberg table's columns, from its latest file of metadata. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { arrayOf, type DataType, type Field, mapOf, structOf } from '../../spark/dataTypes';
import { isRecord, parseJson, typeNamedInJson } from '../../spark/jsonTypes';
import { inNaturalOrder } from '../../sql/migrations';
import { atPath, FileError } from '../fileErrors';
import type { StoredTable } from './sightings';

export const ICEBERG_METADATA = /\.metadata\.json(\.gz)?$/;

/** Where Spark's name for a type is another. */
const OWN_NAMES = new Map([
  ['int', 'int'],
  ['timestamptz', 'timestamp'],
  ['timestamp', 'timestamp_ntz'],
  ['uuid', 'string'],
]);

/** Undefined if the folder is no Iceberg table. */
export function icebergMetadataIn(table: string): string | undefined {
  const folder = join(table, 'metadata');
  const names = existsSync(folder)
    ? readdirSync(folder).filter((name) => ICEBERG_METADATA.test(name) && !name.startsWith('.'))
    : [];
  const latest = inNaturalOrder(names).at(-1);
  return latest && join(folder, latest);
}

export function icebergTableOf(path: string): StoredTable {
  const metadata = atPath(path, () => {
    const bytes = readFileSync(path);
    return parseJson((path.includes('.gz') && bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString());
  });
  const schema = isRecord(metadata)
    ? (current(metadata.schemas, 'schema-id', metadata['current-schema-id']) ?? metadata.schema)
    : undefined;
  if (!isRecord(metadata) || !isRecord(schema)) throw new FileError('it is cut short, or holds no schema', path);
  const layout = current(metadata['partition-specs'], 'spec-id', metadata['default-spec-id']);
  const partitions = recordsIn(layout?.fields ?? metadata['partition-spec']).filter(
    ({ transform }) => transform === 'identity',
  );
  const sources = recordsIn(schema.fields).filter(({ id }) =>
    partitions.some((partition) => partition['source-id'] === id),
  );
  return { format: 'iceberg', columns: fieldsOf(schema), partitions: sources.map(({ name }) => String(name)) };
}

function recordsIn(list: unknown): Record<string, unknown>[] {
  return Array.isArray(list) ? list.filter(isRecord) : [];
}

function current(list: unknown, key: string, id: unknown): Record<string, unknown> | undefined {
  return recordsIn(list).find((each) => each[key] === id);
}

function fieldsOf(struct: Record<string, unknown>): Field[] {
  return recordsIn(struct.fields).map(({ name, type }) => ({ name: String(name), dataType: typeOf(type) }));
}

function typeOf(type: unknown): DataType | undefined {
  if (typeof type === 'string') {
    return type.startsWith('fixed[') ? 'binary' : (OWN_NAMES.get(type) ?? typeNamedInJson(type));
  }
  if (!isRecord(type)) return undefined;
  if (type.type === 'list') return arrayOf(typeOf(type.element));
  return type.type === 'map' ? mapOf(typeOf(type.key), typeOf(type.value)) : structOf(fieldsOf(type));
}
