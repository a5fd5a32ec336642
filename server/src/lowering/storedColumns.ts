/** What the snapshot says of a table, a path or a call. */
import { anyDatabaseFor, keyOfTie, type StoredSchema, tieOfTable } from '../index/snapshot';
import type { Io, Recorded } from '../plan/nodes';
import { assumed, includesAll, type Schema } from '../plan/schema';
import { memberNameAt, tieOf } from '../semantics/flow/ties';
import type { Semantics } from '../semantics/semantics';
import { parseDataType } from '../sql/ddl';
import { isSameTable, tablesMeantBy } from '../sql/tableNames';
import { HOLE } from '../sql/tokens';
import type { Call, Expression } from '../syntax/ast';
import { isReference } from '../syntax/queries';
import { setOf } from '../text/words';

/** They choose where or how fast a table is read, and not its columns. */
const NEUTRAL_OPTIONS = /^(path|maxfilespertrigger|maxbytespertrigger|ignore\w+|skipchangecommits|\w+rebasemode)$/;

/** These give lines or bytes, whatever the files hold. */
const RAW_FORMATS = setOf('text textFile binaryfile');

/** Whether a check has drawn on the snapshot. */
export class SnapshotUse {
  hasHappened = false;
}

const schemas = new WeakMap<StoredSchema, Schema>();
const entries = new WeakMap<Schema['columns'], StoredSchema>();

/** The entry of the snapshot that gives these very columns. */
export function entryGiving({ columns }: Schema): StoredSchema | undefined {
  return entries.get(columns);
}

export function schemaStoredAs(stored: StoredSchema): Schema {
  const known = schemas.get(stored);
  if (known) return known;
  const columns = stored.columns.map(({ name, type }) => ({
    name,
    dataType: type === undefined ? undefined : parseDataType(type)?.dataType,
    isPartition: includesAll(stored.partitions ?? [], [name]),
  }));
  const plain = { columns, complete: stored.complete, isAsDeclared: stored.ordered };
  const schema = stored.from === 'tests' || stored.ordered === false ? assumed(plain) : plain;
  schemas.set(stored, schema);
  entries.set(columns, stored);
  return schema;
}

function used(stored: StoredSchema, isSure: boolean, semantics: Semantics): Schema {
  semantics.shared(SnapshotUse).hasHappened = true;
  return isSure ? schemaStoredAs(stored) : assumed(schemaStoredAs(stored));
}

/** `key` is in lower case. */
export function storedTable(key: string, query: Call, semantics: Semantics): Schema | undefined {
  const { snapshot } = semantics.environment;
  if (!snapshot) return undefined;
  const { tables, reads } = snapshot.entries;
  const [name, rival] = tablesMeantBy(key, snapshot.tablesEndingLike(key).map(withHoles));
  const met = key.includes(HOLE) ? reads.get(keyOfTie(tieOfTable(memberNameAt(query), key))) : undefined;
  const stored = met ?? (rival ? undefined : tables.get(name === undefined ? anyDatabaseFor(key) : withStars(name)));
  return stored && used(stored, isSameTable(key, name ?? ''), semantics);
}

/** In the snapshot, `*` stands for a part of a name that a script leaves to a variable. */
export function withStars(name: string): string {
  return name.replace(new RegExp(`${HOLE}+`, 'g'), '*');
}

function withHoles(name: string): string {
  return name.replaceAll('*', HOLE);
}

export function storedPath(path: string, io: Io, semantics: Semantics): Schema | undefined {
  const stored = semantics.environment.snapshot?.atPath(path);
  if (!stored || io.schema || RAW_FORMATS.has(io.format ?? '')) return undefined;
  const fits = stored.format === undefined || (stored.format === (io.format ?? stored.format) && readsAsStored(io));
  return fits ? used(stored, true, semantics) : undefined;
}

export function readsAsStored({ options, isFullyKnown }: Io): boolean {
  return isFullyKnown && [...options.keys()].every((name) => NEUTRAL_OPTIONS.test(name));
}

/** What this very call gave in a run, as long as the code behind it is the same. */
export function recordedResultOf(call: Expression, semantics: Semantics): Recorded | undefined {
  const { snapshot } = semantics.environment;
  if (!snapshot || !isReference(call)) return undefined;
  const tie = snapshot.membersCalling(call.name.text)?.includes(memberNameAt(call)) && tieOf(call, semantics);
  const stored = tie && snapshot.entries.reads.get(keyOfTie(tie));
  return stored
    ? { schema: used(stored, !tie.isDoubtful, semantics), isNarrowed: stored.narrowed === true }
    : undefined;
}
