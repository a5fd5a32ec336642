/** A folder of Parquet files, with the columns that its partition folders add. */
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { completeSchema, eitherOf, isSameName } from '../../plan/schema';
import { type DataType, type Field } from '../../spark/dataTypes';
import { addTo } from '../../text/maps';
import { FileError } from '../fileErrors';
import { columnsOfParquet } from './parquetFile';
import type { StoredTable } from './sightings';

/** Half from each end, since a table's columns change with time. */
const MOST_FOOTERS = 20;
const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';
const LARGEST_INT = 2n ** 31n;
const LARGEST_LONG = 2n ** 63n;

interface DataFile {
  readonly path: string;
  readonly partitions: readonly (readonly [name: string, value: string])[];
}

export async function parquetTableAt(place: string): Promise<StoredTable> {
  const files = statSync(place).isDirectory() ? dataFilesIn(place, []) : [{ path: place, partitions: [] }];
  if (files.length === 0) throw new FileError('it holds no Parquet files, no Delta log and no Iceberg metadata');
  const sample =
    files.length > MOST_FOOTERS ? [...files.slice(0, MOST_FOOTERS / 2), ...files.slice(-MOST_FOOTERS / 2)] : files;
  const footers: Field[][] = [];
  for (const { path } of sample) footers.push(await columnsOfParquet(path));
  const stored = eitherOf(footers.map(completeSchema));
  const partitions = partitionColumnsOf(files);
  // A column that is in the files too keeps its place, and takes the folder's type.
  const own = stored.columns.map((column) => partitions.find(({ name }) => isSameName(name, column.name)) ?? column);
  const columns = [...own, ...partitions.filter((column) => !own.includes(column))];
  return { format: 'parquet', columns, partitions: partitions.map(({ name }) => name), isMixed: !stored.complete };
}

/** As Spark lists them: it enters only partition folders, and passes over names that start with `_` or a dot. */
function dataFilesIn(folder: string, partitions: DataFile['partitions']): DataFile[] {
  return readdirSync(folder)
    .sort()
    .flatMap((name): DataFile[] => {
      const path = join(folder, name);
      const split = name.indexOf('=');
      if (name.startsWith('.') || (name.startsWith('_') && split < 0)) return [];
      const stats = statSync(path);
      if (stats.isFile()) return stats.size > 0 ? [{ path, partitions }] : [];
      const partition = [unescaped(name.slice(0, split)), name.slice(split + 1)] as const;
      return stats.isDirectory() && split > 0 ? dataFilesIn(path, [...partitions, partition]) : [];
    });
}

function unescaped(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function partitionColumnsOf(files: readonly DataFile[]): Field[] {
  const partitioned = files.filter(({ partitions }) => partitions.length > 0);
  const layouts = new Set(
    partitioned.map(({ partitions }) => partitions.map(([name]) => name.toLowerCase()).join('/')),
  );
  if (layouts.size > 1) throw new FileError(`its partition folders disagree: ${[...layouts].join(' and ')}`);
  const values = new Map<number, string[]>();
  for (const { partitions } of partitioned) {
    for (const [position, [, value]] of partitions.entries()) addTo(values, position, value);
  }
  return (partitioned[0]?.partitions ?? []).map(([name], position) => {
    return { name, dataType: typeOfValues(values.get(position) ?? []) };
  });
}

/** Spark takes each value for the narrowest type that can hold it, and the column for the widest of those. */
function typeOfValues(values: readonly string[]): DataType | undefined {
  const types = new Set(values.filter((value) => value !== NULL_PARTITION).map(typeOfValue));
  const hasOnly = (...allowed: string[]): boolean => [...types].every((type) => allowed.includes(type));
  if (types.has('decimal')) return types.has('string') ? 'string' : undefined;
  if (types.size <= 1) return [...types][0] ?? 'void';
  if (hasOnly('int', 'bigint')) return 'bigint';
  if (hasOnly('int', 'double')) return 'double';
  return hasOnly('date', 'timestamp') ? 'timestamp' : 'string';
}

function typeOfValue(value: string): string {
  if (/^[-+]?\d+$/.test(value)) {
    const fits = (limit: bigint): boolean => -limit <= BigInt(value) && BigInt(value) < limit;
    return fits(LARGEST_INT) ? 'int' : fits(LARGEST_LONG) ? 'bigint' : 'decimal';
  }
  if (/^[-+]?([\d.]+e[-+]?\d+|\d+\.)$/i.test(value)) return 'decimal';
  if (/^[-+]?((\d+\.?\d*|\.\d+)[dfDF]?|Infinity|NaN)$/.test(value)) return 'double';
  const [, day, time] =
    /^(\d{4}-\d\d-\d\d)( (?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d)?)?$/.exec(unescaped(value)) ?? [];
  const isDay = day !== undefined && !Number.isNaN(Date.parse(day)) && new Date(day).toISOString().startsWith(day);
  return isDay ? (time ? 'timestamp' : 'date') : 'string';
}
