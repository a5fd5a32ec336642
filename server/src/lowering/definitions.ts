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
import type { Semantics } from '../semantics/semantics';
import { usesFile } from '../semantics/sessionSettings';
import { sessionOf } from '../semantics/sparkVersion';
import { isOthersTest } from '../semantics/testCode';
import { type Site, within } from '../semantics/values/site';
import type { Call, SourceFile } from '../syntax/ast';
import { argumentOf } from '../syntax/queries';
import { enclosing } from '../syntax/walk';
import { lastNameOf } from '../text/words';
import { hasSeveralSessions, VIEW_MAKERS } from './catalogChanges';
import { type Definer, definersElsewhere, definersIn, isSureToHold, makesView } from './definers';
import type { Lowering } from './lowering';
import { projectTable } from './projectTables';
import type { SparkCall } from './sparkCall';
import { storedTable } from './storedColumns';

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
  const all = [...own, ...definersElsewhere(key, query.file, semantics)];
  // The query may come before all that its own method defines.
  const later = latest ? [] : nearby;
  return likelyColumnsOf(key, all, later, reader);
}

function likelyColumnsOf(
  key: string,
  all: readonly Definer[],
  later: readonly Definer[],
  reader: SparkCall,
): Schema | undefined {
  const { call: query, semantics, lowering } = reader;
  const { environment, project } = semantics;
  const mayBeView = !key.includes('.') && all.some(({ call }) => makesView(call, semantics));
  const inJobs = all.filter(({ call }) => !isOthersTest(call.file.path, environment));
  const stored = mayBeView ? undefined : storedTable(key, query, semantics);
  if (stored) return inJobs.length > 0 ? assumed(stored) : stored;

  const [only, another] = all;
  const isOnly = only && !another && later.length === 0 && areRelated(only.call.file, query.file, semantics);
  const single = isOnly ? columnsDefinedBy({ node: only.call }, key, false, lowering) : undefined;
  if (single && (mayBeView || project.attachments.changesTo(lastNameOf(key)).length === 0)) return assumed(single);
  if (mayBeView || later.some((definer) => definer.names(key))) return undefined;

  // A test makes its own tables, under names that others use too.
  const related = inJobs.filter(({ call }) => !environment.isTest || call.file === query.file);
  const schema = projectTable(
    key,
    related.filter((definer) => definer.names(key)).map(({ call }) => call),
    lowering,
  );
  return schema && assumed(sessionOf(semantics).isAltered ? withoutTypes(schema) : schema);
}

/** The calls that may have registered the view which a query reads: the latest in its method, or else those of the nearest files. */
export function viewMakersFor(name: string, query: Call, semantics: Semantics): Call[] {
  const key = keyOf(name);
  const makersAmong = (definers: readonly Definer[]): Call[] => {
    return definers.filter((each) => each.names(key) && makesView(each.call, semantics)).map(({ call }) => call);
  };
  const own = makersAmong(definersIn(query.file, semantics));
  const isNearby = (call: Call): boolean => enclosing(call, 'def') === enclosing(query, 'def');
  const latest = own.findLast((call) => isNearby(call) && call.end <= query.start);
  const apart = latest ? [latest] : own.filter((call) => !isNearby(call));
  if (apart.length > 0) return apart;
  const elsewhere = makersAmong(definersElsewhere(key, query.file, semantics));
  return elsewhere.filter(({ file }) => areRelated(file, query.file, semantics));
}

/** Another job of the project may well have a view of the same name. */
export function areRelated({ path: first }: SourceFile, { path: second }: SourceFile, semantics: Semantics): boolean {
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
