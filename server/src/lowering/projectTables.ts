/** The tables that a project declares in its scripts and strings, or writes, for a read that may come at any later time. */
import { columnsOf } from '../analyses/columns';
import type { ScriptChange } from '../index/attachments';
import { inputOf } from '../plan/kinds';
import {
  completeSchema,
  eitherOf,
  includesAll,
  partialSchema,
  qualified,
  type Schema,
  UNKNOWN_SCHEMA,
  withoutTypes,
} from '../plan/schema';
import type { Semantics } from '../semantics/semantics';
import { isOthersTest } from '../semantics/testCode';
import { folderOf, isUndoingScript } from '../sql/migrations';
import { type ColumnChange, type TableChange, tableChangesIn } from '../sql/tableChanges';
import { tablesMeantBy } from '../sql/tableNames';
import type { Call } from '../syntax/ast';
import { nextCallOf } from '../syntax/queries';
import { lastNameOf } from '../text/words';
import { sqlGivenTo } from './catalogChanges';
import type { Lowering } from './lowering';
import { columnsAsRead, declareSameNames, tableAfter } from './tableHistory';

const CREATING_WRITES = ['create', 'createOrReplace', 'replace'];

/** `definers` are the calls that name the table in a statement of DDL, or write it. */
export function projectTable(key: string, definers: readonly Call[], lowering: Lowering): Schema | undefined {
  const { semantics, further } = lowering;
  const statements = definers.filter(({ name }) => name.text === 'sql');
  const inStrings = statements.flatMap((call) => tableChangesIn(sqlGivenTo(call, semantics)));
  const declared = declaredTable(key, inStrings, semantics);
  const written = definers.flatMap((call) => (further ? (columnsWrittenBy(call, further) ?? []) : UNKNOWN_SCHEMA));
  if (written.length === 0) return declared;
  const { columns, complete } = eitherOf(declared ? [declared, ...written] : written);
  const isAltered = inStrings.some(({ kind }) => kind === 'alter');
  // A table outlives the job, and another may have added to it.
  return { ...qualified(partialSchema(columns), undefined), lacksOnlyPartitions: complete && !isAltered };
}

/** To tables of that last name. */
export function scriptChangesTo(key: string, { project, environment }: Semantics): ScriptChange[] {
  return project.attachments.changesTo(lastNameOf(key)).filter(({ path }) => {
    return !isOthersTest(path, environment) && !isUndoingScript(path.slice(environment.root?.length));
  });
}

function declaredTable(key: string, inStrings: readonly TableChange[], semantics: Semantics): Schema | undefined {
  const all = [...scriptChangesTo(key, semantics), ...inStrings.map((change) => ({ path: undefined, change }))];
  const names = tablesMeantBy(key, [...new Set(all.map(({ change }) => change.table))]);
  const own = all.filter(({ change }) => names.includes(change.table));
  const creations = own.flatMap(({ path, change }) => (change.kind === 'create' ? { path, ...change } : []));
  const [first] = creations;
  if (!first) return undefined;
  // Only the scripts of one folder are known to run one after the other.
  const isRival = ({ path, table, declared }: typeof first): boolean => {
    const isInTurn = path !== undefined && table === first.table && folderOf(path) === folderOf(first.path ?? '');
    return !isInTurn && !declareSameNames(declared, first.declared);
  };
  if (creations.some(isRival)) return undefined;
  const isOfFirst = ({ path }: (typeof own)[number]): boolean => folderOf(path ?? '') === folderOf(first.path ?? '');
  const inTurn = first.path === undefined ? [first] : own.filter(isOfFirst).map(({ change }) => change);
  const mayBeOwn = ({ table }: TableChange): boolean => names.includes(table) || tablesMeantBy(table, names).length > 0;
  const others = all.map(({ change }) => change).filter((change) => mayBeOwn(change) && !inTurn.includes(change));
  const alterations = others.filter(({ kind }) => kind === 'alter' || kind === 'unread').map(atUnknownTime);
  const table = tableAfter([...inTurn, ...alterations]);
  // A type that Spark lacks shows the script to be a database's.
  if (!table || first.declared.columns.some(({ dataType }) => dataType === undefined)) return undefined;
  const columns = columnsAsRead(table).columns.map((column) => {
    return { ...column, isPartition: includesAll(table.partitions, [column.name]) };
  });
  if (first.path !== undefined && alterations.length === 0) return completeSchema(columns);
  return { ...partialSchema(columns), lacksOnlyPartitions: true, isAsDeclared: alterations.length === 0 };
}

/** A read may come before it or after it, so no name goes, and no type that it touches is known. */
function atUnknownTime(change: TableChange): TableChange {
  const widening = (column: ColumnChange): ColumnChange[] => {
    if (column.kind !== 'change') return column.kind === 'add' ? [column] : [];
    const { name, to, dataType } = column;
    return [
      { kind: 'change', name, to: name, dataType: dataType === undefined ? undefined : null },
      { kind: 'add', column: { name: to } },
    ];
  };
  return change.kind === 'alter' ? { ...change, columns: change.columns.flatMap(widening) } : change;
}

/** Undefined for a call that gives the table no rows of a frame's own. */
function columnsWrittenBy(definer: Call, lowering: Lowering): Schema | undefined {
  if (definer.name.text === 'sql') {
    const { statement, rows } = lowering.statementAt({ node: definer }) ?? {};
    return statement?.kind === 'create' && !statement.columns && rows ? columnsOf(rows) : undefined;
  }
  let end: Call | undefined = definer;
  while (end && !lowering.semantics.apiOf(end)?.member.isAction) end = nextCallOf(end);
  const isCreating = end && (end === definer || CREATING_WRITES.includes(end.name.text));
  const write = end && isCreating ? lowering.stepAt({ node: end }) : undefined;
  const rows = write && inputOf(write);
  if (write?.kind !== 'write' || !rows) return undefined;
  // Rows that are appended are cast to the types that the table has.
  return write.io.mode && write.io.mode.name !== 'overwrite' ? withoutTypes(columnsOf(rows)) : columnsOf(rows);
}
