/** A table's columns after a run of statements. */
import { isSameName } from '../plan/schema';
import type { Field } from '../spark/dataTypes';
import type { ColumnChange, TableChange, TableDeclaration } from '../sql/tableChanges';
import { wordsOf } from '../text/words';

/** These keep a partition column where it was declared. */
const FORMATS_WITH_OWN_ORDER = ['delta', 'iceberg'];
/** These move it to the end. Any other format may add columns of its own, as Hudi does. */
const FILE_FORMATS = wordsOf('hive parquet orc avro csv json text');

/** Undefined if a statement is not understood, or two of them each claim to create the table. */
export function tableAfter(changes: readonly TableChange[], start?: TableDeclaration): TableDeclaration | undefined {
  let table = start;
  let mayBeCreated = true;
  // Scripts whose names do not tell their order may alter a table before they create it.
  const first = Math.max(
    0,
    changes.findIndex(({ kind }) => kind === 'create'),
  );
  const early = changes.slice(0, first).filter(({ kind }) => kind === 'alter');
  for (const change of [...changes.filter((each) => !early.includes(each)), ...early]) {
    if (change.kind === 'drop') mayBeCreated = true;
    else if (change.kind === 'unread') [table, mayBeCreated] = [undefined, false];
    else if (change.kind === 'alter') table &&= { ...table, columns: change.columns.reduce(altered, table.columns) };
    else if (mayBeCreated || change.replaces) [table, mayBeCreated] = [change.declared, false];
    else if (table && !declareSameNames(table, change.declared)) table = undefined;
  }
  return table;
}

export function declareSameNames(first: TableDeclaration, second: TableDeclaration): boolean {
  const namesIn = ({ columns }: TableDeclaration): string =>
    JSON.stringify(columns.map(({ name }) => name.toLowerCase()));
  return namesIn(first) === namesIn(second);
}

function altered(columns: readonly Field[], change: ColumnChange): readonly Field[] {
  const positionOf = (name: string): number => columns.findIndex((column) => isSameName(column.name, name));
  if (change.kind === 'add') {
    const { column, after } = change;
    const position = after === null ? 0 : after === undefined ? columns.length : positionOf(after) + 1;
    return positionOf(column.name) >= 0 ? columns : columns.toSpliced(position, 0, column);
  }
  const position = positionOf(change.name);
  if (position < 0) return columns;
  if (change.kind === 'remove') return columns.toSpliced(position, 1);
  const dataType = change.dataType === undefined ? columns[position]?.dataType : (change.dataType ?? undefined);
  return columns.with(position, { name: change.to, dataType });
}

/** As a read gives them. Without a format, the order depends on the platform's default. */
export function columnsAsRead({ columns, partitions, format }: TableDeclaration): {
  columns: readonly Field[];
  isOrdered: boolean;
} {
  const last = partitions.flatMap((name) => columns.find((column) => isSameName(column.name, name)) ?? []);
  const moved = [...columns.filter((column) => !last.includes(column)), ...last];
  if (FILE_FORMATS.includes(format ?? '')) return { columns: moved, isOrdered: true };
  if (format !== undefined) return { columns, isOrdered: FORMATS_WITH_OWN_ORDER.includes(format) };
  return { columns, isOrdered: moved.every((column, position) => column === columns[position]) };
}
