/** An export of `information_schema.columns`, in CSV or JSON, as a tool or a spreadsheet saves it. */
import { CsvError, parse } from 'csv-parse/sync';
import { type DataType, isCertain } from '../../spark/dataTypes';
import { isRecord } from '../../spark/jsonTypes';
import { parseDataType } from '../../sql/ddl';
import { addTo } from '../../text/maps';
import { quote } from '../../text/prose';
import { entriesOf } from '../../text/words';
import { FileError } from '../fileErrors';
import { type Sighting, storedColumnsOf } from './sightings';

/** By the names of its fields in lower case. */
type Row = ReadonlyMap<string, string>;

const SEPARATORS = [',', ';', '\t', '|'];
const COLUMN_NAME = /column[_ ]name/i;
/** The lines that a console draws around a table. */
const DECORATION = /^[-+|=:\s]*$|^\(\d+ rows?\)$/;

/** Databases differ in what `float`, `tinyint` and `timestamp` are, so a name that is not here gives no type. */
const COMMON_TYPES = new Map<string, DataType>([
  ...entriesOf('string text varchar nvarchar char character', 'string'),
  ['character varying', 'string'],
  ...entriesOf('int integer', 'int'),
  ...entriesOf('bigint long int64', 'bigint'),
  ...entriesOf('boolean bool', 'boolean'),
  ...entriesOf('double float64', 'double'),
  ['double precision', 'double'],
  ['date', 'date'],
]);

export function isCsvExport(text: string): boolean {
  return headerIndexIn(text.split(/\r\n?|\n/, 100)) >= 0;
}

function headerIndexIn(lines: readonly string[]): number {
  return lines.findIndex((line) => separatorOf(line) !== undefined);
}

/** A title may name the field too, but not as a cell of its own. */
function separatorOf(line: string): string | undefined {
  if (!COLUMN_NAME.test(line)) return undefined;
  return SEPARATORS.find((separator) => {
    const cells = line.split(separator).map(fieldNameOf);
    return cells.includes('column_name') && (cells.includes('table_name') || cells.includes('data_type'));
  });
}

function fieldNameOf(cell: string): string {
  return cell.replaceAll('"', '').trim().toLowerCase().replaceAll(' ', '_');
}

export function rowsOfCsv(text: string): Row[] {
  const lines = text.split(/\r\n?|\n/);
  const first = headerIndexIn(lines);
  const delimiter = separatorOf(lines[first] ?? '');
  // Blanked, not removed, so that a message has the right line.
  const table = lines.map((line, index) => (index < first || DECORATION.test(line) ? '' : line)).join('\n');
  try {
    const options = { delimiter, trim: true, relax_quotes: true, skip_empty_lines: true };
    const [header = [], ...records] = parse(table, { ...options, skip_records_with_empty_values: true });
    return records.map((cells) => new Map(cells.map((cell, position) => [fieldNameOf(header[position] ?? ''), cell])));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code.includes('QUOTE')
      ? 'has a quote that is not closed'
      : 'has another number of cells than the header';
    throw new FileError(`line ${String(error.lines)} ${cause}`);
  }
}

/** A list of objects, perhaps under some key, as tools put it. */
export function rowsOfJson(json: unknown): Row[] | undefined {
  const lists = isRecord(json) ? [[json], ...Object.values(json)] : [json];
  for (const list of lists) {
    const rows = Array.isArray(list) && list.every(isRecord) ? list.map(rowOf) : [];
    if (rows[0]?.has('column_name')) return rows;
  }
  return undefined;
}

function rowOf(object: Record<string, unknown>): Row {
  return new Map(Object.entries(object).map(([name, value]) => [fieldNameOf(name), String(value ?? '')]));
}

/** `name` is for an export of one table that leaves its name out. */
export function tablesExportedAs(rows: readonly Row[], name: string): Sighting[] {
  if (rows.length === 0) throw new FileError('it has a header, but no rows');
  const byTable = new Map<string, Row[]>();
  for (const [index, row] of rows.entries()) {
    const table = row.get('table_name') ?? name;
    if (!row.get('column_name') || !table) {
      throw new FileError(`row ${index + 1} lacks its column's or its table's name`);
    }
    const homes = ['table_catalog', 'table_schema'].flatMap((field) => row.get(field) || []);
    addTo(byTable, [...homes, table].join('.').toLowerCase().normalize(), row);
  }
  return [...byTable].map(([key, own]) => {
    const positionOf = (row: Row): number => Number(row.get('ordinal_position') || NaN);
    const once = [...new Map(own.map((row) => [row.get('column_name'), row])).values()];
    const kinds = new Set(
      own.map((row) => ['column_name', 'data_type', 'ordinal_position'].map((field) => row.get(field)).join()),
    );
    if (kinds.size > once.length) {
      throw new FileError(`it has two tables named ${quote(key)}; export \`table_schema\` too`);
    }
    const isOrdered = once.every((row) => Number.isInteger(positionOf(row)));
    const sorted = isOrdered ? once.toSorted((first, second) => positionOf(first) - positionOf(second)) : once;
    // Databricks counts from 0. A gap may be a row that the export left out.
    const first = Math.min(1, ...sorted.map(positionOf));
    const complete = !isOrdered || sorted.every((row, index) => positionOf(row) === first + index);
    const columns = storedColumnsOf(
      sorted.map((row) => ({ name: row.get('column_name') ?? '', dataType: typeIn(row) })),
    );
    return {
      section: 'tables',
      key,
      schema: { from: 'declaration', complete, ordered: isOrdered && undefined, columns },
    };
  });
}

function typeIn(row: Row): DataType | undefined {
  const full = row.get('full_data_type');
  if (full) return parseDataType(full)?.dataType;
  const written = row.get('data_type') ?? '';
  const name = written.toLowerCase().replace(/\s*\(\d+\)$/, '');
  const [precision, scale] = [row.get('numeric_precision'), row.get('numeric_scale')].map((size) =>
    Number(size || NaN),
  );
  if (['decimal', 'numeric', 'number'].includes(name)) {
    return Number(precision) <= 38 && Number.isInteger(scale) ? `decimal(${precision},${scale})` : undefined;
  }
  const spelledOut = /[<,]/.test(written) ? parseDataType(written)?.dataType : undefined;
  return isCertain(spelledOut) ? spelledOut : COMMON_TYPES.get(name);
}
