/** Reads the one line that a log has for each node of a plan. That line quotes literals and paths, so none of it is kept. */
import { hashOf } from '../text/words';
import type { PlanNode } from './events';
import type { JoinKind, Shape } from './run';

const JOIN_KINDS: Readonly<Record<string, JoinKind>> = {
  Inner: 'inner',
  Cross: 'cross',
  LeftOuter: 'left',
  RightOuter: 'right',
  FullOuter: 'full',
  LeftSemi: 'semi',
  LeftAnti: 'anti',
};

/** A column, alone or first in the calls that Spark wraps around a key. */
const KEY =
  /^(?:(?:cast|ansi_cast|coalesce|isnull|knownfloatingpointnormalized|normalizenanandzero)\()*([\p{L}\p{N}_][\p{L}\p{N}_ ]{0,127})#\d+L?(?:$|[),]| as | ASC| DESC)/u;
/** Spark's own names for a key that is an expression. */
const MADE_UP_KEY = /^(_groupingexpression|_w\d+)$/;
const CUT_LIST = /^\.\.\. \d+ more fields$/;

/** Undefined for a node that is only a part of some operator. */
export function shapeOf(node: PlanNode): Shape | undefined {
  const { nodeName: name, simpleString: text } = node;
  if (/Join\b|^CartesianProduct/.test(name)) return joinShape(node);
  if (isAggregation(node)) {
    const [keys = [], functions] = listsIn(text);
    // A literal with an open bracket hides the end of the first list.
    if (!functions) return { kind: 'aggregate', ids: [], isKeyed: true };
    return { kind: 'aggregate', ...keysIn(keys), functions: functions.map(hashOf), isKeyed: true };
  }
  if (/^(MapGroups|CoGroup|FlatMapGroups)/.test(name)) {
    return { kind: 'aggregate', ids: idsIn(/obj#\d+/.exec(text) ?? []), isKeyed: true };
  }
  if (name === 'Window' || name === 'RunningWindowFunction') return windowShape(text);
  if (name === 'Sort' && /\], true, \d+$/.test(text)) return { kind: 'sort', ...keysIn(listsIn(text)[0] ?? []) };
  if (isShuffle(node) && /, (REPARTITION|REBALANCE)_/.test(text)) return { kind: 'repartition', ids: idsIn([text]) };
  if (/^(Batch)?Scan /.test(name) && !/^Scan (ExistingRDD|OneRow|In-memory)/.test(name)) return readShape(node);
  const isWrite = /^(Execute InsertInto|AppendData|Overwrite|ReplaceData|WriteToDataSource)/.test(name);
  return isWrite ? writeShape(node) : undefined;
}

export function isShuffle({ nodeName }: PlanNode): boolean {
  return nodeName === 'Exchange';
}

function isAggregation({ nodeName }: PlanNode): boolean {
  return /^(Hash|ObjectHash|Sort)Aggregate$/.test(nodeName);
}

/** Spark plans one aggregation as two nodes, or as four if it has a `DISTINCT`. */
export function isEarlierPhase(node: PlanNode, later: PlanNode): boolean {
  if (!isAggregation(node) || !isAggregation(later)) return false;
  const [keys = [], functions = []] = listsIn(node.simpleString);
  const [laterKeys = [], laterFunctions = []] = listsIn(later.simpleString);
  // Several `DISTINCT`s are told apart by a key of Spark's own.
  if (keys.at(-1)?.startsWith('gid#') && !laterKeys.at(-1)?.startsWith('gid#')) return true;
  if (functions.length > 0) return functions.some((each) => /^(partial|merge)_/.test(each));
  if (laterFunctions.length > 0) return laterFunctions.some((each) => /^partial_\w+\(distinct /.test(each));
  return idsIn(keys).join() === idsIn(laterKeys).join();
}

/** Spark names a key that it computes after its expression, or its constant value. Only the first phase shows which those are. */
export function withEarlierPhase(shape: Shape, { simpleString: text }: PlanNode): Shape {
  const [items = []] = listsIn(text);
  const computed = items.filter((item) => item.includes(' AS '));
  if (computed.length === 0) return shape;
  const madeUp = computed.flatMap((item) => idsIn([item]).slice(-1));
  // A literal may hold commas and brackets, and then the keys cannot be told apart.
  const keys =
    items.length === shape.keys?.length && text.split(' AS ').length === computed.length + 1 ? items : undefined;
  const varying = keys?.filter((item) => !computed.includes(item) || idsIn([item]).length > 1);
  return { ...shape, keys: varying && keysIn(varying).keys, ids: shape.ids.filter((id) => !madeUp.includes(id)) };
}

export function conditionDigestsOf({ nodeName, simpleString: text }: PlanNode): number[] {
  const conditions = /^(Filter|Sample|\w+Limit)$/.test(nodeName)
    ? [text]
    : (/PartitionFilters: \[.*?\]/.exec(text) ?? []);
  return conditions.map(hashOf);
}

/** The last name of a path or a table. */
export function lastNameOfStore(name: string, isTable: boolean): string {
  return (
    name
      .toLowerCase()
      .replace(/\/+$/, '')
      .split(isTable ? '.' : '/')
      .at(-1) ?? ''
  );
}

/** Its only list of columns, if it has one, is what it is partitioned by. */
function writeShape({ nodeName, simpleString: text }: PlanNode): Shape {
  if (!nodeName.endsWith('HadoopFsRelationCommand')) return { kind: 'write', ids: [] };
  const columns = listsIn(text).find((items) => items.length > 0 && items.every((item) => KEY.test(item)));
  return { kind: 'write', ids: [], keys: keysIn(columns ?? []).keys };
}

function joinShape({ nodeName, simpleString: text }: PlanNode): Shape {
  const [, word = 'Cross'] = /, (Inner|Cross|\w+Outer|Left\w+|ExistenceJoin)\b/.exec(text) ?? [];
  const joinKind = JOIN_KINDS[word] ?? 'semi';
  if (/NestedLoop|Cartesian/.test(nodeName)) return { kind: 'join', joinKind, ids: idsIn([text]) };
  const [left, right] = listsIn(text).map(keysIn);
  const ids = [...(left?.ids ?? []), ...(right?.ids ?? [])];
  const isKeyed = !nodeName.includes('Broadcast');
  return { kind: 'join', joinKind, keys: left?.keys, rightKeys: right?.keys, ids, isKeyed };
}

/** An empty list of keys is not printed, so a second list is the order if it has directions. */
function windowShape(text: string): Shape {
  const [functions = [], second = []] = listsIn(text);
  const partition = second.some((key) => / NULLS (FIRST|LAST)$/.test(key)) ? [] : second;
  const ids = idsIn(functions.flatMap((each) => /#\d+L?$/.exec(each) ?? []));
  return { kind: 'window', keys: keysIn(partition).keys, ids, isKeyed: true };
}

function readShape({ nodeName, simpleString: text, metadata }: PlanNode): Shape {
  const [, format, table] = /^Scan (\w+) ?(\S*)/.exec(nodeName) ?? [];
  const [, path] = /\(1 paths\)\[(.*)\]$/.exec(metadata?.Location ?? '') ?? [];
  const name = table || path;
  return {
    kind: 'read',
    ids: idsIn(/\[([^[\]]*#\d[^[\]]*)\]/.exec(text)?.slice(1) ?? []),
    format: format === 'JDBCRelation' ? 'jdbc' : format?.toLowerCase(),
    store: name === undefined || name.endsWith('...') ? undefined : hashOf(lastNameOfStore(name, !!table)),
  };
}

function keysIn(items: readonly string[]): Pick<Shape, 'keys' | 'ids'> {
  const names = items
    .map((item) => (item.includes(' AS ') ? undefined : KEY.exec(item)?.[1]))
    .map((name) => (MADE_UP_KEY.test(name ?? '') ? undefined : name));
  return { keys: items.some((item) => CUT_LIST.test(item)) ? undefined : names, ids: idsIn(items) };
}

function idsIn(texts: readonly string[]): number[] {
  const ids = texts.flatMap((text) => [...text.matchAll(/(?<!id=)#(\d+)/g)].map(([, id]) => Number(id)));
  return [...new Set(ids)];
}

/** The items of each outermost `[a, f(b, c)]`. */
function listsIn(text: string): string[][] {
  const lists: string[][] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: mark, index } of text.matchAll(/[[\](),]/g)) {
    if (depth === 0 && mark !== '[') continue;
    const endsItem = depth === 1 && (mark === ',' || mark === ']');
    if (endsItem && index > start) lists.at(-1)?.push(text.slice(start, index).trim());
    if (depth === 0) lists.push([]);
    if (depth === 0 || endsItem) start = index + 1;
    if (mark !== ',') depth += mark === '[' || mark === '(' ? 1 : -1;
  }
  return lists;
}
