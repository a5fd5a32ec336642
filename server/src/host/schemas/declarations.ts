/** Tables from scripts of DDL. */
import type { SnapshotEntries } from '../../index/snapshot';
import { schemaStoredAs, withStars } from '../../lowering/storedColumns';
import { columnsAsRead, tableAfter } from '../../lowering/tableHistory';
import type { TableChange, TableDeclaration } from '../../sql/tableChanges';
import { tablesMeantBy } from '../../sql/tableNames';
import { addTo } from '../../text/maps';
import { quote } from '../../text/prose';
import { type Sighting, storedColumnsOf, unlessEmpty } from './sightings';

export interface PlacedChange {
  readonly change: TableChange;
  /** The file and the line. */
  readonly place: string;
}

/** A table that the scripts only alter starts from what is `stored`. */
export function tablesDeclaredBy(
  statements: readonly PlacedChange[],
  stored: SnapshotEntries['tables'],
  notes: string[],
): Sighting[] {
  const byTable = new Map<string, PlacedChange[]>();
  const created = statements.flatMap(({ change }) => (change.kind === 'create' ? withStars(change.table) : []));
  const known = [...new Set([...created, ...stored.keys()])];
  for (const each of statements) {
    const name = withStars(each.change.table);
    // A later statement may give more or less of the name.
    const [meant = name, rival] =
      each.change.kind === 'alter' && !known.includes(name) ? tablesMeantBy(name, known) : [];
    addTo(byTable, rival ? name : meant, each);
  }
  return [...byTable].flatMap(([key, own]): Sighting[] => {
    const changes = own.map(({ change }) => change);
    const last = own.findLast(({ change }) => change.kind === 'unread') ?? own.at(-1);
    if (changes.every(({ kind }) => kind === 'drop')) return [];
    const start = changes.some(({ kind }) => kind === 'create') ? undefined : stored.get(key);
    const before: TableDeclaration | undefined = start && {
      columns: schemaStoredAs(start).columns,
      partitions: start.partitions ?? [],
      format: undefined,
    };
    const table = tableAfter(changes, before);
    if (!table) {
      notes.push(`${last?.place}: ${quote(key)} is left out: ${whyUnknown(changes)}.`);
      return [];
    }
    const { columns, isOrdered } = columnsAsRead(table);
    const schema = {
      from: 'declaration',
      complete: start?.complete ?? true,
      ordered: isOrdered && start?.ordered !== false ? undefined : false,
      partitions: unlessEmpty(table.partitions),
      columns: storedColumnsOf(columns),
    } as const;
    return [{ section: 'tables', key, schema }];
  });
}

function whyUnknown(changes: readonly TableChange[]): string {
  if (changes.some(({ kind }) => kind === 'unread')) return 'this statement lists no columns, or is not understood';
  return changes.some(({ kind }) => kind === 'create')
    ? 'it is created twice, with other columns'
    : 'nothing creates it';
}
