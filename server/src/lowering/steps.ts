/** Which of Spark's calls is which step. No later layer needs to know the names of a Dataset's methods. */
import { plainNameOf } from '../plan/expressions';
import { joinTypeNamed } from '../plan/joinTypes';
import type { Expr, RelOf, RelShape } from '../plan/nodes';
import { completeSchema, isSameName, type Schema, UNKNOWN_SCHEMA } from '../plan/schema';
import { doubtAbout } from '../semantics/effects/evaluation';
import { isPlainData } from '../semantics/effects/plainData';
import { carriesFrames } from '../semantics/flow/uses';
import type { Semantics } from '../semantics/semantics';
import { elementOf, isCollection, isLibrary, isOpen, isSpark, UNKNOWN } from '../semantics/types/type';
import { joined } from '../semantics/values/constants';
import { type Site, within } from '../semantics/values/site';
import type { Api, Owner } from '../spark/api';
import { functionNameOf } from '../spark/functions';
import { memberOf } from '../spark/members';
import type { Call } from '../syntax/ast';
import { argumentsOf, valuesGivenTo } from '../syntax/queries';
import { wordsOf } from '../text/words';
import { schemaDeclaredBy } from './declaredSchemas';
import { schemaEncodedAt, schemaOfElement } from './encoders';
import { ioOf, modeNamedBy } from './io';
import { mayHoldColumns, type Role } from './roles';
import { SparkCall } from './sparkCall';
import { BROADCAST_HINTS } from './sqlSteps';
import { DELTA_IO, mergeJoin, merging, WRAPPED_IO, writing } from './writes';
import { Written } from './written';

type Lower = (call: SparkCall) => RelShape;

const STEPS = new Map<string, Lower>();

function define(owner: Owner, methods: string, lower: Lower): void {
  for (const method of wordsOf(methods)) STEPS.set(`${owner}.${method}`, lower);
}

define('dataset', 'select', (call) => ({ kind: 'project', items: call.items() }));
define('dataset', 'selectExpr', (call) => ({ kind: 'project', items: call.sqlItems() }));
define('dataset', 'withColumn', (call) => extension(call, [[call.argument(0, 'colName'), call.argument(1, 'col')]]));
define('dataset', 'withColumns', (call) => extension(call, entriesIn(call)));
define('dataset', 'withMetadata', (call) => {
  const name = call.argument(0, 'columnName');
  return extension(call, [[name, name]], 'name');
});
define('dataset', 'withColumnRenamed', (call) =>
  renaming(call, [[call.argument(0, 'existingName'), call.argument(1, 'newName')]]),
);
define('dataset', 'withColumnsRenamed', (call) => renaming(call, entriesIn(call)));
define('dataset', 'drop', (call) => ({ kind: 'drop', items: call.items('verbatim') }));
define('dataset', 'toDF', (call) => (call.written.length > 0 ? retitling(call.site, call.semantics) : mark('type')));
define('dataset', 'filter where', filtering);
define('dataset', 'join crossJoin joinWith', joining);
define('dataset', 'agg', aggregation);
define('grouped', 'agg count avg max mean min sum', aggregation);
define('dataset', 'distinct dropDuplicates dropDuplicatesWithinWatermark', (call) => {
  const keys = call.written.length > 0 ? call.items('verbatim') : undefined;
  return { kind: 'distinct', keys, isWithinWatermark: call.api.method.endsWith('Watermark') };
});
define('dataset', 'orderBy sort', (call) => ({ kind: 'sort', keys: call.items(), isGlobal: true }));
define('dataset', 'sortWithinPartitions', (call) => ({ kind: 'sort', keys: call.items(), isGlobal: false }));
define('dataset', 'repartition', (call) => repartitioning(call, 'hash'));
define('dataset', 'repartitionByRange', (call) => repartitioning(call, 'range'));
define('dataset', 'coalesce', (call) => repartitioning(call, 'coalesce'));
define('dataset', 'limit', ({ written: [count], lowering }) => ({
  kind: 'limit',
  count: count && lowering.exprAt(count, 'plain'),
}));
define('dataset', 'sample randomSplit offset', () => ({ kind: 'sample' }));
define('stat', 'sampleBy', () => ({ kind: 'sample' }));
define('rdd', 'sample sampleByKey randomSplit', () => ({ kind: 'sample' }));
define('dataset', 'union unionAll', () => ({ kind: 'setOp', operation: 'union', pairing: 'position' }));
define('rdd', 'union ++', () => ({ kind: 'setOp', operation: 'union', pairing: 'position' }));
define('dataset', 'except exceptAll', () => ({ kind: 'setOp', operation: 'except', pairing: 'position' }));
define('dataset', 'intersect intersectAll', () => ({ kind: 'setOp', operation: 'intersect', pairing: 'position' }));
define('dataset', 'unionByName', (call) => {
  const pads = flagOf(call, call.argument(1, 'allowMissingColumns'), false);
  return { kind: 'setOp', operation: 'union', pairing: pads === false ? 'name' : 'padding' };
});
define('dataset', 'as alias', aliasing);
define('deltaTable', 'as alias', aliasing);
define('deltaTable', 'toDF', () => mark('type'));
define('deltaTable', 'detail history', (call) => mapping(call, 'summarises'));
define('deltaCompanion', 'forName forPath', () => ({ kind: 'read', io: DELTA_IO }));
define('deltaBuilder', 'execute', () => ({ kind: 'read', io: DELTA_IO }));
define('deltaTable', 'delete generate update updateExpr restoreToTimestamp restoreToVersion vacuum', () => {
  return { kind: 'write', io: DELTA_IO, items: [] };
});
define('deltaTable', 'merge', (call) => mergeJoin(call, 'right'));
define('dataset', 'mergeInto', (call) => mergeJoin(call, 'left'));
define('merge', 'execute merge', merging);
define('dataset', 'hint', (call) => {
  const isBroadcast = BROADCAST_HINTS.has(call.string(0)?.toLowerCase() ?? '');
  return { kind: 'mark', note: 'hint', items: columnArgumentsOf(call), broadcasts: isBroadcast ? 'input' : undefined };
});
define('functions', 'broadcast', () => ({ kind: 'mark', note: 'hint', items: [], broadcasts: 'input' }));
define('dataset', 'observe', (call) => mark('metric', columnArgumentsOf(call)));
define('dataset', 'withWatermark', (call) => mark('watermark', [call.expr(call.argument(0, 'eventTime'), 'name')]));
define('dataset', 'checkpoint localCheckpoint', (call) => {
  return { kind: 'checkpoint', isEager: flagOf(call, call.argument(0, 'eager'), true) };
});
define('rdd', 'filter', (call) => mapping(call, 'filters'));
define('rdd', 'localCheckpoint', () => ({ kind: 'checkpoint', isEager: false }));
for (const owner of ['dataset', 'rdd'] as const) {
  define(owner, 'cache persist', () => ({ kind: 'cache' }));
  define(owner, 'unpersist', () => ({ kind: 'release' }));
  // An RDD's `collect { case ... }` is a transformation.
  define(owner, 'collect collectAsList', (call) => {
    return call.written.length > 0 ? mapping(call, 'other') : { kind: 'action', needs: 'collected' };
  });
  define(owner, 'isEmpty', () => ({ kind: 'action', needs: 'any' }));
  define(owner, 'count', () => ({ kind: 'action', needs: 'count' }));
  define(owner, 'take first head takeAsList', () => ({ kind: 'action', needs: 'some' }));
  define(owner, 'mapPartitions mapPartitionsWithIndex', (call) => mapping(call, 'perPartition'));
}
define('wrapper', 'declaredRead', () => ({ kind: 'read', io: WRAPPED_IO }));
define('wrapper', 'declaredWrite', () => ({ kind: 'write', io: WRAPPED_IO, items: [] }));
define('wrapper', 'declaredAction', () => ({ kind: 'action', needs: 'all' }));
define('wrapper', 'declaredStep', () => ({ kind: 'opaque', keepsColumns: true }));
define('dataset', 'show', () => ({ kind: 'action', needs: 'shown' }));
define('na', 'drop', droppingNulls);
define('na', 'fill replace', (call) => mapping(call, 'fills'));
define('dataset', 'describe summary', (call) => mapping(call, 'summarises'));
define('dataset', 'map flatMap', (call) => mapping(call, 'other', schemaOfEncoded(call)));
define('dataset', 'groupByKey', (call) => mapping(call, 'perGroup'));
define('keyValueGrouped', 'mapGroupsWithState', (call) => ({
  ...mapping(call, 'perGroup'),
  state: { mode: 'update' },
}));
define('keyValueGrouped', 'flatMapGroupsWithState transformWithState', (call) => {
  const given = call.api.method === 'transformWithState' ? undefined : call.argument(0, 'outputMode');
  return { ...mapping(call, 'perGroup'), state: { mode: modeNamedBy(given, call.semantics) } };
});
for (const owner of ['session', 'sqlContext', 'sparkContext', 'tableFunctions'] as const) {
  define(owner, 'range', () => ({ kind: 'range', schema: completeSchema([{ name: 'id', dataType: 'bigint' }]) }));
  define(owner, 'emptyDataFrame', () => ({ kind: 'local', schema: completeSchema([]) }));
  define(owner, 'emptyDataset', (call) => ({ kind: 'local', schema: schemaOfEncoded(call) }));
  define(owner, 'emptyRDD parallelize makeRDD', () => ({ kind: 'local', schema: UNKNOWN_SCHEMA }));
  define(owner, 'createDataFrame createDataset', creation);
  define(owner, 'table textFile', (call) => ({ kind: 'read', io: ioOf(call) }));
}

/** It only leads from a frame to its next step, as `groupBy` and `write` do. */
export function isBuilder({ owner, member }: Api): boolean {
  if (owner === 'merge') return !member.isAction;
  return ['grouped', 'na', 'stat', 'writer', 'streamWriter'].includes(member.result);
}

/** Undefined for a call that neither gives a frame nor computes one. */
export function stepShapeOf(call: SparkCall): RelShape | undefined {
  const { api } = call;
  const lower = STEPS.get(api.name);
  if (lower) return lower(call);
  const isIo = ['reader', 'streamReader', 'writer', 'streamWriter', 'datasetLocation'].includes(api.owner);
  if (api.member.isAction) {
    return isIo ? writing(call) : { kind: 'action', needs: api.member.result === 'unit' ? 'effects' : 'all' };
  }
  if (!carriesFrames(api) || isBuilder(api)) return undefined;
  if (isIo) return { kind: 'read', io: ioOf(call) };
  return mapping(call, api.owner === 'catalog' ? 'summarises' : api.owner === 'keyValueGrouped' ? 'perGroup' : 'other');
}

function mark(note: RelOf<'mark'>['note'], items: readonly Expr[] = []): RelShape {
  return { kind: 'mark', note, items };
}

function aliasing({ call, written: [name], semantics }: SparkCall): RelShape {
  const isTyped = !name || call.typeArgs.length > 0 || call.lists[0]?.args[0]?.name?.text.startsWith('evidence');
  return isTyped ? mark('type') : { kind: 'alias', name: joined(semantics.constants.piecesOf(name)) };
}

function flagOf({ semantics }: SparkCall, flag: Site | undefined, byDefault: boolean): boolean | undefined {
  const value = flag ? semantics.constants.literalOf(flag) : String(byDefault);
  return value === undefined ? undefined : value === 'true';
}

type Pairs = readonly (readonly [Site | undefined, Site | undefined])[];

/** One pair of which nothing is known, where the source does not spell the Map out. */
function entriesIn({ written: [map], semantics }: SparkCall): Pairs {
  return (map && semantics.constants.entriesOf(map)) ?? [[undefined, undefined]];
}

/** Scala's plain Map keeps its order only up to four entries. */
function keepsOrder(call: SparkCall, pairs: Pairs): boolean {
  const [map] = call.written;
  if (pairs.length <= 1 || !map) return true;
  const { node } = call.semantics.values.resolve(map);
  const type = call.semantics.typeOf(node);
  return isLibrary(type, 'ListMap') || (isLibrary(type, 'Map') && pairs.length <= 4);
}

function extension(call: SparkCall, pairs: Pairs, ofString: Role = 'column'): RelShape {
  const items = pairs.map(([name, column]) => {
    const names = name && call.semantics.constants.stringsOf([name]);
    return call.implied({ kind: 'alias', names, isOne: true }, call.expr(column, ofString));
  });
  return { kind: 'extend', items, isOrdered: keepsOrder(call, pairs) };
}

function renaming(call: SparkCall, sites: Pairs): RelShape {
  const pairs = sites.map(([from, to]) => ({
    from: call.expr(from, 'verbatim'),
    to: to && call.semantics.constants.stringOf(to),
  }));
  // Spark's versions differ in whether one rename sees the result of another.
  const isMade = (name: Expr): boolean => pairs.some(({ to }) => isSameName(to ?? '', plainNameOf(name) ?? ''));
  const areLinked = pairs.length > 1 && pairs.some(({ from }) => isMade(from));
  return { kind: 'rename', pairs: areLinked ? [{ from: call.expr(undefined), to: undefined }] : pairs };
}

export function retitling(toDF: Site, { constants }: Semantics): RelShape {
  return { kind: 'retitle', names: constants.stringsOf(constants.argumentsOf(toDF)) };
}

function filtering(call: SparkCall): RelShape {
  const [condition] = call.written;
  const type = condition && call.typeOf(condition);
  if (condition && type && isLibrary(type, 'String')) return { kind: 'filter', condition: call.sql(condition) };
  const isColumn = !type || (mayHoldColumns(type) && !isLibrary(type, 'Function'));
  return isColumn ? { kind: 'filter', condition: call.expr(condition) } : mapping(call, 'filters');
}

/** `na.drop` is a filter for no nulls, unless it is told how many may be. */
function droppingNulls(call: SparkCall): RelShape {
  const lists = call.written.filter((argument) => !isLibrary(call.typeOf(argument), 'String', 'Int', 'Scalar'));
  const columns = lists.length > 0 ? call.items('name', lists) : [call.implied({ kind: 'star', isWhole: true })];
  const needsAll = lists.length === call.written.length || call.string(0, 'how') === 'any';
  const tests = columns.map((column) => call.implied({ kind: 'call', name: 'isnotnull' }, column));
  return { kind: 'filter', condition: call.implied({ kind: 'call', name: needsAll ? 'and' : 'or' }, ...tests) };
}

function joining(call: SparkCall): RelShape {
  const given = call.argument(2, 'joinType');
  const type = joinTypeNamed(given ? call.string(2, 'joinType') : call.api.method === 'crossJoin' ? 'cross' : 'inner');
  const shape = { kind: 'join', type, isNested: call.api.method === 'joinWith' } as const;
  const on = call.argument(1, 'usingColumn', 'usingColumns', 'joinExprs', 'condition');
  const onType = on && call.typeOf(on);
  if (!on || !onType || onType.kind === 'column') {
    return { ...shape, on: { form: 'condition', condition: on && call.expr(on) } };
  }
  const form = isLibrary(onType, 'String') || isCollection(onType) ? 'names' : 'unknown';
  return { ...shape, on: { form, keys: call.items('verbatim', [on]) } };
}

function aggregation(call: SparkCall): RelShape {
  const { api, lowering } = call;
  const items = aggregatesOf(call);
  if (api.owner === 'dataset') return { kind: 'aggregate', keys: [], items, form: 'plain', groupedAt: call.origin };
  const last = SparkCall.behind(call.receiver, lowering);
  const pivot = last?.api.method === 'pivot' ? last : undefined;
  const grouping = pivot ? SparkCall.behind(pivot.receiver, lowering) : last;
  const isSeen =
    grouping?.api.owner === 'dataset' && grouping.api.method !== 'groupingSets' && !isHalfTyped(grouping.call);
  const keys = isSeen ? grouping.items() : [call.expr(undefined)];
  const groupedAt = (grouping ?? call).origin;
  if (!pivot) {
    const form = grouping?.api.method === 'groupBy' ? 'plain' : 'subtotals';
    return { kind: 'aggregate', keys, items: [...keys, ...items], form, groupedAt };
  }
  const column = pivot.expr(pivot.argument(0, 'pivotColumn'), 'name');
  const spread = call.implied({ kind: 'call', name: 'pivot' }, column, ...items);
  const openPivot = pivot.written.length === 1 ? pivot.origin : undefined;
  return { kind: 'aggregate', keys, items: [...keys, spread], form: 'pivot', groupedAt, openPivot };
}

function aggregatesOf(call: SparkCall): Expr[] {
  const { method } = call.api;
  const applied = (...operands: Expr[]): Expr => {
    const { behaviour } = memberOf('functions', method) ?? {};
    return call.implied({ kind: 'call', name: functionNameOf(method), behaviour }, ...operands);
  };
  if (method === 'count') {
    return [
      call.implied(
        { kind: 'alias', names: ['count'], isOne: true },
        applied(call.implied({ kind: 'literal', value: '1', dataType: 'int' })),
      ),
    ];
  }
  const [first] = call.written;
  // The other forms take pairs of names, or all the numeric columns.
  if (!first || (method === 'agg' && call.typeOf(first).kind !== 'column')) return [call.expr(undefined)];
  return method === 'agg' ? call.items('column') : call.items().map((column) => applied(column));
}

function repartitioning(call: SparkCall, form: RelOf<'repartition'>['form']): RelShape {
  const [first, ...rest] = call.written;
  const hasCount = first && (form === 'coalesce' || isLibrary(call.typeOf(first), 'Int', 'Scalar'));
  const count = hasCount ? call.lowering.exprAt(first, 'plain') : undefined;
  return { kind: 'repartition', form, count, keys: call.items('column', hasCount ? rest : call.written) };
}

function creation(call: SparkCall): RelShape {
  const { api, semantics, lowering } = call;
  const [rows, declared] = call.written;
  const type = rows ? call.typeOf(rows) : UNKNOWN;
  const inferred = api.method === 'createDataset' ? schemaOfEncoded(call) : schemaOfElement(elementOf(type), semantics);
  const schema = declared ? schemaDeclaredBy(declared, lowering) : inferred;
  return isCollection(type)
    ? { kind: 'local', schema }
    : { ...mapping(call, 'other', schema), items: [], isFromRdd: type.kind === 'rdd' };
}

function mapping(call: SparkCall, effect: RelOf<'map'>['effect'], schema = UNKNOWN_SCHEMA): RelShape & { kind: 'map' } {
  const { api } = call;
  const namesColumns = api.member.nameArguments === 'all';
  const items = namesColumns ? call.items() : columnArgumentsOf(call);
  return { kind: 'map', effect, schema, items, isOnRdd: api.owner === 'rdd', actingCode: () => actingCodeOf(call) };
}

/** Those that are, or may be, Columns. */
function columnArgumentsOf(call: SparkCall): Expr[] {
  const args = call.written.filter((argument) => {
    const type = call.typeOf(argument);
    return call.api.member.runsOnExecutors ? type.kind === 'column' : mayHoldColumns(type) || isOpen(type);
  });
  return call.items('column', args);
}

function actingCodeOf({ api, call, site, origin, semantics }: SparkCall): Written | undefined {
  if (api.method === 'pipe') return origin;
  if (!api.member.runsOnExecutors) return undefined;
  // A Dataset builds an object of each row for the function.
  const rows = semantics.typeOf(call.receiver ?? call);
  const buildsPlainRows = rows.kind !== 'dataset' || isPlainData(elementOf(rows), semantics);
  const acting = valuesGivenTo(call).find((value) => {
    const type = semantics.typeOf(value);
    if (isSpark(type) || isLibrary(type, 'String')) return false;
    return !buildsPlainRows || !isLibrary(type, 'Function') || doubtAbout([value], semantics)?.effect === 'acts';
  });
  return acting && new Written(within(site, acting));
}

/** A Dataset whose rows Spark encodes anew from their Scala type. An encoder of the user's own may do anything. */
function schemaOfEncoded({ call, api, semantics }: SparkCall): Schema {
  const isGivenEncoder = call.lists.length > (api.method === 'emptyDataset' ? 0 : 1);
  return isGivenEncoder ? UNKNOWN_SCHEMA : schemaEncodedAt(call, elementOf(semantics.typeOf(call)), semantics);
}

export function isHalfTyped(link: Call): boolean {
  if (link.name.text === 'select' && argumentsOf(link).length === 0) return true;
  return link.file.broken.some(({ start, end }) => link.name.start < end && start <= link.end);
}
