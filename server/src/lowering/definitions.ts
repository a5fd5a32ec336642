/** The views and tables that a project defines, in Scala or in SQL, for the queries that read them by name. */
import { columnsHandedOnBy } from '../analyses/firmColumns';
import {
  assumed,
  completeSchema,
  includesAll,
  keyOf,
  partialSchema,
  qualified,
  type Schema,
  UNKNOWN_SCHEMA,
  withoutTypes,
} from '../plan/schema';
import { cachedPerCheck } from '../semantics/perCheck';
import type { Semantics } from '../semantics/semantics';
import { usesFile } from '../semantics/sessionSettings';
import { sessionOf } from '../semantics/sparkVersion';
import { isOthersTest } from '../semantics/testCode';
import { type Site, within } from '../semantics/values/site';
import { Cursor } from '../sql/cursor';
import { isSameTable, lastNameOfTable, tablesMeantBy } from '../sql/tableNames';
import { HOLE, type Token } from '../sql/tokens';
import type { Call, SourceFile } from '../syntax/ast';
import { inString } from '../syntax/outline';
import { argumentOf } from '../syntax/queries';
import { enclosing } from '../syntax/walk';
import {
  DEFINING_VERBS,
  hasSeveralSessions,
  headOf,
  holdsUntil,
  mayConcern,
  runsUnseenCodeBetween,
  VIEW_MAKERS,
} from './catalogChanges';
import type { Lowering } from './lowering';
import { projectTable } from './projectTables';
import type { SparkCall } from './sparkCall';
import { storedTable } from './storedColumns';

const MOST_FILES = 20;
const DEFINING_METHODS = [...VIEW_MAKERS, 'saveAsTable', 'writeTo'];

/** A call that defines a name, or changes what it stands for. */
export interface Definer {
  readonly call: Call;
  /** As it is written. Undefined where the source does not fix it, or the call defines none. */
  readonly name: string | undefined;
  concerns(key: string): boolean;
  /** It surely means that table. */
  names(key: string): boolean;
}

export const definersIn = cachedPerCheck((file: SourceFile, semantics): Definer[] => {
  const { references, constants, project } = semantics;
  const callsOf = (method: string): Call[] => {
    const spelled = project.mentions(file.path, method) ? references.spelled(method, file) : [];
    return spelled.filter((call): call is Call => call.kind === 'call' && semantics.apiOf(call) !== undefined);
  };
  const inScala = DEFINING_METHODS.flatMap(callsOf).map((call): Definer => {
    const given = argumentOf(call, 0);
    const name = given && constants.stringOf(given);
    const names = (key: string): boolean => name !== undefined && isSameTable(keyOf(name), key);
    return { call, name, concerns: (key) => name === undefined || names(key), names };
  });
  const inSql = (hasStatements(file.path, semantics) ? callsOf('sql') : []).flatMap((call): Definer[] => {
    const head = headOf(call, semantics);
    const verb = head[0]?.key ?? '';
    const mayDefine = verb === 'ALTER' || verb === '' || verb.includes(HOLE);
    if (!DEFINING_VERBS.has(verb) && !mayDefine) return [];
    const names = (key: string): boolean => tablesMeantBy(key, [keyOf(fullNameIn(head))]).length > 0;
    const name = mayDefine || fullNameIn(head).includes('.') ? undefined : fullNameIn(head) || undefined;
    return [{ call, name, concerns: (key) => mayConcern(key, head), names }];
  });
  return [...inScala, ...inSql].sort((first, second) => first.call.end - second.call.end);
});

function hasStatements(path: string, { project }: Semantics): boolean {
  return ['create', 'replace', 'cache', 'alter'].some((verb) => project.mentions(path, inString(verb)));
}

/** Empty if the statement is about no table or view. */
function fullNameIn(head: readonly Token[]): string {
  const kind = head.findIndex(({ key }) => key === 'VIEW' || key === 'TABLE');
  const cursor = new Cursor('', head);
  const start = kind + (head[kind + 1]?.key === 'IF' ? 4 : 1);
  return (kind >= 0 && cursor.attempt(start, () => cursor.dottedName().join('.'))) || '';
}

/** The columns of the definition that a query is sure to meet, or else of the snapshot, or of what the project declares. */
export function definitionOf(name: string, reader: SparkCall): Schema | undefined {
  const { call: query, site, semantics, lowering } = reader;
  if (hasSeveralSessions(query, semantics)) return undefined;
  const key = keyOf(name);
  const own = definersIn(query.file, semantics).filter((definer) => definer.concerns(key));
  const method = enclosing(query, 'def');
  const nearby = own.filter(({ call }) => enclosing(call, 'def') === method);
  const latest = nearby.findLast(({ call }) => call.end <= query.start)?.call;
  const rivals = nearby.map(({ call }) => call).filter((call) => call !== latest);
  if (latest && isSureToHold(latest, query, key, rivals, semantics)) {
    return columnsDefinedBy(within(site, latest), key, true, lowering);
  }
  const isOwnRival = nearby.length > 0 && !latest;
  const all = [...own, ...definersElsewhere(key, query.file, semantics)];
  const mayBeView = !key.includes('.') && all.some(({ call }) => makesView(call, semantics));
  const inJobs = all.filter(({ call }) => !isOthersTest(call.file.path, semantics.environment));
  const stored = mayBeView ? undefined : storedTable(key, query, semantics);
  if (stored) return inJobs.length > 0 ? assumed(stored) : stored;
  const [only, another] = all;
  const isOnly = only && !another && !isOwnRival && areRelated(only.call.file, query.file, semantics);
  const single = isOnly ? columnsDefinedBy({ node: only.call }, key, false, lowering) : undefined;
  if (mayBeView || (single && semantics.project.attachments.changesTo(lastNameOfTable(key)).length === 0)) {
    return single && assumed(single);
  }
  // A test makes its own tables, under names that others use too.
  const related = inJobs.filter(({ call }) => !semantics.environment.isTest || call.file === query.file);
  const named = related.filter((definer) => definer.names(key)).map(({ call }) => call);
  const schema =
    isOwnRival && nearby.some((definer) => definer.names(key)) ? undefined : projectTable(key, named, lowering);
  return schema && assumed(sessionOf(semantics).isAltered ? withoutTypes(schema) : schema);
}

function makesView(call: Call, semantics: Semantics): boolean {
  if (call.name.text !== 'sql') return VIEW_MAKERS.includes(call.name.text);
  return headOf(call, semantics).some(({ key }) => key === 'VIEW' || key === 'CACHE');
}

/** Code that is not seen through may run a definition of another method, if there is one. */
export function isSureToHold(
  maker: Call,
  query: Call,
  key: string,
  rivals: readonly Call[],
  semantics: Semantics,
): boolean {
  if (!holdsUntil(maker, query, key, rivals, semantics)) return false;
  if (!runsUnseenCodeBetween(maker, query, semantics)) return true;
  const method = enclosing(query, 'def');
  const own = definersIn(query.file, semantics).filter(({ call }) => enclosing(call, 'def') !== method);
  return !own.some((definer) => definer.concerns(key)) && definersElsewhere(key, query.file, semantics).length === 0;
}

/** In other files that have the name in a string. */
export function definersElsewhere(key: string, own: SourceFile, semantics: Semantics): Definer[] {
  const { project, packages } = semantics;
  const defines = (path: string): boolean => {
    return hasStatements(path, semantics) || DEFINING_METHODS.some((method) => project.mentions(path, method));
  };
  const paths = project
    .filesMentioning(inString(key.split('.').at(-1) ?? ''))
    .filter((path) => path !== own.path && defines(path));
  const files = packages.syntaxOfAll(paths.slice(0, MOST_FILES));
  return files.flatMap((file) => definersIn(file, semantics).filter((definer) => definer.concerns(key)));
}

/** Another job of the project may well have a view of the same name. */
function areRelated({ path: first }: SourceFile, { path: second }: SourceFile, semantics: Semantics): boolean {
  return first === second || usesFile(first, second, semantics) || usesFile(second, first, semantics);
}

/** A table outlives the job, so unless it `isFresh` it may have gained columns. */
function columnsDefinedBy(site: Site, key: string, isFresh: boolean, lowering: Lowering): Schema | undefined {
  const { node: call } = site;
  if (call.kind !== 'call' || !call.receiver) return undefined;
  if (VIEW_MAKERS.includes(call.name.text)) {
    const given = argumentOf(call, 0);
    const isNamed = given && keyOf(lowering.semantics.constants.stringOf(within(site, given)) ?? '') === key;
    return isNamed ? qualified(columnsHandedOnBy(lowering.frameAt(within(site, call.receiver))), undefined) : undefined;
  }
  const { statement, rows } = lowering.statementAt(site) ?? {};
  if (statement?.kind !== 'create' || keyOf(statement.target.name.join('.')) !== key) return undefined;
  const selected = rows ? columnsHandedOnBy(rows) : UNKNOWN_SCHEMA;
  const typed = selected.complete ? selected.columns : [];
  const listed = statement.columns?.map(({ name, dataType }, position) => ({
    name,
    dataType: dataType ?? typed[position]?.dataType,
    isPartition: includesAll(statement.partitions, [name]),
  }));
  const declared = qualified(
    listed ? { ...completeSchema(listed), isAssumed: selected.isAssumed } : selected,
    undefined,
  );
  const schema = sessionOf(lowering.semantics).isAltered ? withoutTypes(declared) : declared;
  const isAsDeclared = listed !== undefined || (schema.complete && !statement.hasLayout);
  const { isAssumed } = schema;
  if (statement.mayKeepOld) return { ...partialSchema(withoutTypes(schema).columns), isAsDeclared, isAssumed };
  const isExact = (isFresh || statement.isView) && !statement.hasLayout;
  return isExact
    ? schema
    : { ...partialSchema(schema.columns), lacksOnlyPartitions: schema.complete, isAsDeclared, isAssumed };
}
