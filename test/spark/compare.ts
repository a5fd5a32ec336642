/** Each function says how two things differ, or gives `undefined`. */
import type { Field, Outcome, Table } from './jvm';
import type { KnownColumns } from './trial';

const MOST_ROWS_SHOWN = 6;

/** `isExact` also compares nullability and metadata. The order of rows counts only if the wanted ones are sorted. */
export function differenceOf(wanted: Outcome, got: Outcome, isExact = true): string | undefined {
  if (wanted.table && got.table) {
    return columnDifference(wanted.table, got.table, isExact) ?? rowDifference(wanted.table, got.table);
  }
  if (wanted.value !== null && wanted.value === got.value) return undefined;
  return contrast('The results differ.', describeOutcome(wanted), describeOutcome(got));
}

export function underNames(outcome: Outcome, names: readonly string[] | undefined): Outcome {
  const { table } = outcome;
  if (!table || !names) return outcome;
  const columns = table.columns.map((column, position) => ({ ...column, name: names[position] }));
  return { ...outcome, table: { ...table, columns } };
}

export function describeOutcome({ table, value, error }: Outcome): string {
  if (table) return `${table.rows.length} rows of ${table.columns.map(describeField).join(', ')}`;
  return value ?? `throws ${error}`;
}

/** A complete list must be Spark's own. A partial one may spell a name in another letter case, as a read of it can. */
export function disagreementOf(known: KnownColumns, { columns }: Table): string | undefined {
  const present = known.absent?.find((name) => columns.some((actual) => sameName(name, actual.name)));
  if (present) return `The engine says that there is no column ${present}, but there is.`;
  const { width = columns.length } = known;
  if (width !== columns.length) return `The engine counts ${width} columns, but there are ${columns.length}.`;
  const fits = (stated: KnownColumns['columns'][number], actual: Field | undefined, isExact: boolean) => {
    const isSameName = isExact ? stated.name === actual?.name : sameName(stated.name, actual?.name);
    return isSameName && (stated.dataType === undefined || stated.dataType === actual?.dataType);
  };
  const agrees = known.complete
    ? known.columns.length === columns.length && known.columns.every((stated, at) => fits(stated, columns[at], true))
    : known.columns.every((stated) => columns.some((actual) => fits(stated, actual, false)));
  if (agrees) return undefined;
  const stated = known.columns.map(({ name, dataType }) => `${name} ${dataType ?? '?'}`).join(', ');
  const actual = columns.map(({ name, dataType }) => `${name} ${dataType}`).join(', ');
  return `The engine's ${known.complete ? 'complete' : 'partial'} list is wrong.\nengine: ${stated}\nSpark:  ${actual}`;
}

function sameName(first: string, second: string | undefined): boolean {
  return first.toLowerCase() === second?.toLowerCase();
}

function columnDifference(wanted: Table, got: Table, isExact: boolean): string | undefined {
  const typed = ({ name, dataType }: Field) => `${name} ${dataType}`;
  const exactly = ({ name, exactType }: Field) => `${name} ${exactType}`;
  for (const describe of isExact ? [describeField, exactly] : [typed]) {
    const [first, second] = [wanted, got].map(({ columns }) => columns.map(describe).join(', '));
    if (first !== second) return contrast('The columns differ.', first, second);
  }
  return undefined;
}

function rowDifference(wanted: Table, got: Table): string | undefined {
  const missing = without(wanted.rows, got.rows);
  const extra = without(got.rows, wanted.rows);
  if (missing.length + extra.length > 0) {
    const names = wanted.columns.map((column) => column.name).join(', ');
    return contrast(`The rows of (${names}) differ.`, describeRows(missing), describeRows(extra));
  }
  if (!wanted.isSorted || wanted.rows.every((row, position) => row === got.rows[position])) return undefined;
  return contrast('The sorted rows come in another order.', describeRows(wanted.rows), describeRows(got.rows));
}

function without(rows: readonly string[], others: readonly string[]): string[] {
  const left = [...rows];
  for (const other of others) {
    if (left.includes(other)) left.splice(left.indexOf(other), 1);
  }
  return left;
}

function describeField({ name, dataType, nullable }: Field): string {
  return `${name} ${dataType}${nullable ? '' : ' not null'}`;
}

function describeRows(rows: readonly string[]): string {
  const more = rows.length > MOST_ROWS_SHOWN ? [`and ${rows.length - MOST_ROWS_SHOWN} more`] : [];
  return [...rows.slice(0, MOST_ROWS_SHOWN), ...more].join('\n        ') || 'no such rows';
}

function contrast(summary: string, wanted: string, got: string): string {
  return `${summary}\nwanted: ${wanted}\ngot:    ${got}`;
}
