import { remembered } from '../text/maps';
import type { Api, ApiName, Member, MemberTable, Owner } from './api';
import { COLUMN, ROW, STRUCT_FIELD, STRUCT_TYPE, UDF, WINDOW } from './tables/column';
import { DATASET, GROUPED, KEY_VALUE_GROUPED, ML_MODEL, NA, STAT } from './tables/dataset';
import { FUNCTIONS } from './tables/functions';
import {
  DATASET_LOCATION,
  DELTA_BUILDER,
  DELTA_COMPANION,
  DELTA_TABLE,
  MERGE,
  READER,
  STREAM_READER,
  STREAM_WRITER,
  STREAMING_QUERY,
  WRAPPER,
  WRITER,
} from './tables/io';
import { ACCUMULATOR, BROADCAST, RDD } from './tables/rdd';
import {
  CATALOG,
  RUNTIME_CONFIG,
  SESSION,
  SESSION_BUILDER,
  SESSION_COMPANION,
  SPARK_CONF,
  SPARK_CONTEXT,
  SQL_CONTEXT,
  TABLE_FUNCTIONS,
  UDF_REGISTRATION,
} from './tables/session';

const TABLES: Readonly<Record<Owner, MemberTable>> = {
  accumulator: ACCUMULATOR,
  broadcast: BROADCAST,
  catalog: CATALOG,
  column: COLUMN,
  dataset: DATASET,
  datasetLocation: DATASET_LOCATION,
  deltaBuilder: DELTA_BUILDER,
  deltaCompanion: DELTA_COMPANION,
  deltaTable: DELTA_TABLE,
  functions: FUNCTIONS,
  grouped: GROUPED,
  keyValueGrouped: KEY_VALUE_GROUPED,
  merge: MERGE,
  mlModel: ML_MODEL,
  na: NA,
  rdd: RDD,
  reader: READER,
  row: ROW,
  runtimeConfig: RUNTIME_CONFIG,
  session: SESSION,
  sessionBuilder: SESSION_BUILDER,
  sessionCompanion: SESSION_COMPANION,
  sparkConf: SPARK_CONF,
  sparkContext: SPARK_CONTEXT,
  sqlContext: SQL_CONTEXT,
  stat: STAT,
  streamingQuery: STREAMING_QUERY,
  streamReader: STREAM_READER,
  streamWriter: STREAM_WRITER,
  structField: STRUCT_FIELD,
  structType: STRUCT_TYPE,
  tableFunctions: TABLE_FUNCTIONS,
  udf: UDF,
  udfRegistration: UDF_REGISTRATION,
  window: WINDOW,
  wrapper: WRAPPER,
  writer: WRITER,
};

/** Complete for `functions`, Dataset and Column; for other owners, the members that jobs use. */
export function membersOf(owner: Owner): MemberTable {
  return TABLES[owner];
}

export function memberOf(owner: Owner, name: string): Member | undefined {
  return TABLES[owner].get(name);
}

const MEMBER_NAMES = new Set(Object.values(TABLES).flatMap((table) => [...table.keys()]));

export function isMemberName(name: string): boolean {
  return MEMBER_NAMES.has(name);
}

/** One for each member, since its name is compared and looked up at every call of it. */
const APIS = new Map<Owner, Map<string, Api>>();

export function apiNamed(owner: Owner, method: string): Api | undefined {
  const member = memberOf(owner, method);
  if (!member) return undefined;
  const ofOwner = remembered(APIS, owner, () => new Map());
  return remembered(ofOwner, method, (): Api => ({ owner, method, member, name: `${owner}.${method}` }));
}

export function apiNamesWhere(holds: (member: Member) => boolean): ApiName[] {
  return Object.entries(TABLES).flatMap(([owner, table]) => {
    return [...table].flatMap(([name, member]) => (holds(member) ? [`${owner}.${name}` as ApiName] : []));
  });
}
