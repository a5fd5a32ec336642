/** One Parquet file: its footer, and for a Delta checkpoint one column. */
import { open } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { type AsyncBuffer, parquetMetadataAsync, parquetReadObjects, parquetSchema, type SchemaTree } from 'hyparquet';
import { arrayOf, type DataType, type Field, mapOf, structOf } from '../../spark/dataTypes';
import { fieldsOfJson, parseJson } from '../../spark/jsonTypes';
import { causeOf, codeOf, FileError } from '../fileErrors';

const SPARK_SCHEMA = 'org.apache.spark.sql.parquet.row.metadata';

const PHYSICAL_TYPES: Readonly<Record<string, string>> = {
  BOOLEAN: 'boolean',
  INT32: 'int',
  INT64: 'bigint',
  INT96: 'timestamp',
  FLOAT: 'float',
  DOUBLE: 'double',
  BYTE_ARRAY: 'binary',
  FIXED_LEN_BYTE_ARRAY: 'binary',
};

const CONVERTED_TYPES: Readonly<Record<string, string>> = {
  UTF8: 'string',
  ENUM: 'string',
  JSON: 'string',
  DATE: 'date',
  TIMESTAMP_MILLIS: 'timestamp',
  TIMESTAMP_MICROS: 'timestamp',
  INT_8: 'tinyint',
  INT_16: 'smallint',
  INT_32: 'int',
  INT_64: 'bigint',
  UINT_8: 'smallint',
  UINT_16: 'int',
  UINT_32: 'bigint',
  UINT_64: 'decimal(20,0)',
};

export function columnsOfParquet(path: string): Promise<Field[]> {
  return withParquet(path, async (file) => {
    const metadata = await parquetMetadataAsync(file, { initialFetchSize: 8 });
    const sparks = metadata.key_value_metadata?.find(({ key }) => key === SPARK_SCHEMA)?.value;
    return fieldsOfJson(parseJson(sparks ?? '')) ?? parquetSchema(metadata).children.map(fieldOf);
  });
}

export function valuesInParquet(path: string, column: string): Promise<unknown[]> {
  return withParquet(path, async (file) => {
    const compressors = { GZIP: (input: Uint8Array) => gunzipSync(input) };
    const rows = await parquetReadObjects({ file, columns: [column], compressors });
    return rows.map((row) => row[column]);
  });
}

async function withParquet<Result>(path: string, read: (file: AsyncBuffer) => Promise<Result>): Promise<Result> {
  const handle = await open(path).catch((error: unknown) => Promise.reject(new FileError(causeOf(error), path)));
  try {
    const { size } = await handle.stat();
    const slice = async (start: number, end = size): Promise<ArrayBuffer> => {
      const bytes = new Uint8Array(end - start);
      await handle.read(bytes, 0, bytes.length, start);
      return bytes.buffer;
    };
    return await read({ byteLength: size, slice });
  } catch (error) {
    const cause = codeOf(error)
      ? causeOf(error)
      : `it is cut short, damaged, encrypted or no Parquet file (${causeOf(error)})`;
    throw new FileError(cause, path);
  } finally {
    await handle.close();
  }
}

/** For a file that another tool wrote. */
function fieldOf(node: SchemaTree): Field {
  const dataType = typeOf(node);
  return {
    name: node.element.name,
    dataType: node.element.repetition_type === 'REPEATED' ? arrayOf(dataType) : dataType,
  };
}

function typeOf(node: SchemaTree): DataType | undefined {
  const { element, children } = node;
  const annotation = element.converted_type ?? element.logical_type?.type;
  const [repeated] = children;
  if (!repeated) return plainTypeOf(node);
  const [first, second] = repeated.children.map((child) => fieldOf(child).dataType);
  if (annotation === 'MAP' || annotation === 'MAP_KEY_VALUE') return mapOf(first, second);
  if (annotation !== 'LIST') return annotation ? undefined : structOf(children.map(fieldOf));
  // Older writers leave out the level between a list and its elements.
  const isElement =
    repeated.children.length !== 1 || ['array', `${element.name}_tuple`].includes(repeated.element.name);
  return arrayOf(isElement ? typeOf(repeated) : first);
}

function plainTypeOf({ element }: SchemaTree): DataType | undefined {
  const { type = '', converted_type: converted, logical_type: logical, precision, scale = 0 } = element;
  if (converted === 'DECIMAL') return `decimal(${precision},${scale})`;
  // Spark's versions differ in how they read a time without a zone.
  if (logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC) return undefined;
  if (converted) return CONVERTED_TYPES[converted];
  if (logical) return logical.type === 'STRING' ? 'string' : undefined;
  return PHYSICAL_TYPES[type];
}
