/** What a reader or a writer is set to, followed through vals and the project's functions. */
import type { Expr, Io, IoOption, Store } from '../plan/nodes';
import { BUILDERS, lastSettingAfter } from '../semantics/flow/builders';
import { isDiscarded } from '../semantics/flow/control';
import { mentionsOf, nameGiven } from '../semantics/flow/uses';
import { fileFact } from '../semantics/perFile';
import type { Semantics } from '../semantics/semantics';
import { mayBeSetTo } from '../semantics/sessionSettings';
import type { Site } from '../semantics/values/site';
import { OVERWRITE_MODE } from '../spark/settings';
import type { Expression, SourceFile } from '../syntax/ast';
import { argumentsOf, isReference, nextCallOf, slotOf } from '../syntax/queries';
import { countBefore } from '../text/search';
import { schemaDeclaredBy } from './declaredSchemas';
import type { Lowering } from './lowering';
import { NameKeys } from './nameKeys';
import { SparkCall } from './sparkCall';
import { Written, writtenOf } from './written';

const MOST_LINKS = 200;
const FILE_FORMATS = new Set(['parquet', 'orc', 'csv', 'json', 'text', 'textFile', 'xml', 'avro']);
const JDBC_PARAMETERS = ['url', 'table', 'columnName', 'lowerBound', 'upperBound', 'numPartitions'];
const JDBC_OPTIONS = ['url', 'dbtable', 'partitioncolumn', 'lowerbound', 'upperbound', 'numpartitions'];

type Options = Map<string, IoOption>;

/** The calls on a reader or a writer, in the order in which they run. */
export class Builder {
  readonly links: SparkCall[] = [];
  readonly options: Options = new Map();
  isFullyKnown = true;

  constructor(
    last: Site | undefined,
    private readonly lowering: Lowering,
  ) {
    let link: SparkCall | undefined;
    for (let site = last; site && this.links.length < MOST_LINKS; site = link.receiver) {
      if (isChangedElsewhere(site.node, lowering.semantics)) this.isFullyKnown = false;
      link = SparkCall.behind(site, lowering);
      if (!link || !BUILDERS.has(link.api.owner)) break;
      this.links.unshift(link);
    }
    if (!link || BUILDERS.has(link.api.owner)) this.isFullyKnown = false;
    for (const each of this.links) if (each.api.method.startsWith('option')) this.setOptions(each, each.written);
  }

  /** Undefined where none is set, and `unknown` where the source does not fix it. */
  get format(): string | undefined {
    const link = this.last('format');
    return link && (link.string(0)?.toLowerCase().split('.').at(-1) ?? 'unknown');
  }

  last(method: string): SparkCall | undefined {
    return this.links.findLast(({ api }) => api.method === method);
  }

  /** From a key and a value, or from a Map. */
  setOptions({ origin }: SparkCall, [first, second]: readonly (Site | undefined)[]): void {
    const { constants } = this.lowering.semantics;
    const entries = first && (second ? [[first, second] as const] : constants.entriesOf(first));
    if (!entries) this.isFullyKnown = false;
    for (const [key, value] of entries ?? []) this.set(constants.stringOf(key), value, origin, key);
  }

  set(name: string | undefined, value: Site | undefined, origin: Written, key?: Site): void {
    const plain = (site: Site): Expr => this.lowering.exprAt(site, 'plain');
    if (name === undefined) this.isFullyKnown = false;
    else if (value) this.options.set(name.toLowerCase(), { value: plain(value), origin, key: key && plain(key) });
  }
}

/** Of the call that ends a reader or a writer, such as `load` or `csv`. */
export function ioOf(last: SparkCall): Io {
  const { api, semantics } = last;
  const isLocation = api.owner === 'datasetLocation';
  const isRead = !api.member.isAction;
  const start = isLocation ? last.argument(0) : last.receiver;
  const builder = new Builder(isLocation && isRead ? undefined : start, last.lowering);
  if (api.method === 'jdbc') setJdbcOptions(last, builder);
  const format =
    formatNamedBy(api.method) ??
    ((builder.last('foreachBatch') ?? builder.last('foreach')) ? 'foreach' : builder.format);
  const mode = modeOf(builder);
  const declared = isLocation ? last.argument(1) : builder.last('schema')?.argument(0);
  const isDefault = format === undefined && ['load', 'save', 'start'].includes(api.method) && !isLocation;
  return {
    format: isDefault ? 'parquet' : format === 'unknown' || api.method === 'table' ? undefined : format,
    options: builder.options,
    mode,
    isEndless: api.owner === 'streamWriter' ? isEndless(builder) : undefined,
    schema: declared && schemaDeclaredBy(declared, last.lowering),
    isFullyKnown: builder.isFullyKnown,
    isStream: api.owner.startsWith('stream'),
    replacesAll: !isRead && mode?.name === 'overwrite' && !mayKeepSource(last, builder),
    skipsBadFiles: () => [semantics.file, last.call.file].some(ignoresCorruptFiles),
    stores: () => storesOf(last, format, builder.options),
  };
}

/** By the method that ends a reader or a writer. */
export function formatNamedBy(method: string): string | undefined {
  return FILE_FORMATS.has(method) || method === 'jdbc' ? method : undefined;
}

const ignoresCorruptFiles = fileFact(({ text }) => text.includes('ignoreCorruptFiles'));

function setJdbcOptions(jdbc: SparkCall, builder: Builder): void {
  const { written, origin, semantics } = jdbc;
  const isPartitioned = written.length > JDBC_PARAMETERS.length;
  for (const [position, name] of JDBC_PARAMETERS.slice(0, isPartitioned ? undefined : 2).entries()) {
    builder.set(JDBC_OPTIONS[position], jdbc.argument(position, name), origin);
  }
  if (!isPartitioned && written.length > 3) builder.set('predicates', jdbc.argument(2, 'predicates'), origin);
  const properties = written.at(-1);
  const { node } = properties ? semantics.values.resolve(properties) : jdbc.site;
  // What is visibly put into the `java.util.Properties` counts as options too.
  const name = nameGiven(node, semantics) ?? semantics.declarationOf(node);
  for (const put of (name ? mentionsOf(name, semantics) : []).map(nextCallOf)) {
    const [key, value] = put && ['put', 'setProperty'].includes(put.name.text) ? argumentsOf(put) : [];
    const option = key && semantics.constants.stringOf(key.value);
    if (put && option && value) builder.set(option, { node: value.value }, new Written({ node: put }));
  }
}

function isChangedElsewhere(builder: Expression, semantics: Semantics): boolean {
  const declaration = semantics.declarationOf(builder);
  if (declaration?.kind !== 'binder') return false;
  return mentionsOf(declaration, semantics).some((mention) => {
    const end = lastSettingAfter(mention, semantics);
    return isDiscarded(end, semantics) || slotOf(end) !== undefined;
  });
}

function modeOf(builder: Builder): Io['mode'] {
  const link = builder.last('mode') ?? builder.last('outputMode');
  return link && { name: modeNamedBy(link.argument(0), link.semantics), origin: link.origin };
}

/** A string, or a member of `SaveMode`, `OutputMode` or `Trigger`. */
export function modeNamedBy(mode: Site | undefined, semantics: Semantics): string | undefined {
  const node = mode && semantics.values.resolve(mode).node;
  if (!mode || !node) return undefined;
  const target = isReference(node) ? semantics.targetOf(node) : undefined;
  const member = target?.kind === 'external' ? MODE_MEMBER.exec(target.path)?.[1] : undefined;
  return (member ?? semantics.constants.stringOf(mode))?.toLowerCase();
}

const MODE_MEMBER = /(?:SaveMode|OutputMode|Trigger)\.([A-Z]\w+)$/;

function isEndless(builder: Builder): boolean | undefined {
  const trigger = builder.last('trigger');
  if (!trigger) return builder.isFullyKnown ? true : undefined;
  const name = modeNamedBy(trigger.argument(0), trigger.semantics);
  return name === undefined ? undefined : name !== 'once' && name !== 'availablenow';
}

/** Dynamic overwrite swaps partitions in at the end, and Databricks makes Delta the default format. */
function mayKeepSource({ call, api, semantics }: SparkCall, builder: Builder): boolean {
  const mayBeDynamic = (): boolean => setsOverwriteMode(call.file) || mayBeSetTo(OVERWRITE_MODE, 'dynamic', semantics);
  if (builder.last('partitionBy') && mayBeDynamic()) return true;
  const usesDefault = builder.format === undefined && api.method.startsWith('save');
  return usesDefault && (semantics.environment.isNotebook === true || namesDelta(call.file));
}

/** Outside its comments. */
export function codeMentioning(words: RegExp): (file: SourceFile) => boolean {
  const everywhere = new RegExp(words, `${words.flags}g`);
  return fileFact(({ text, comments }) => {
    return [...text.matchAll(everywhere)].some(({ index }) => {
      const comment = comments[countBefore(comments, ({ end }) => end <= index)];
      return !comment || index < comment.start;
    });
  });
}

const setsOverwriteMode = codeMentioning(/partition_?overwrite_?mode/i);
const namesDelta = codeMentioning(/\bdelta\b/);

/** Delta, Iceberg and other formats that keep versions are left out. */
function storesOf(last: SparkCall, format: string | undefined, options: Options): Store[] {
  const { api, semantics, receiver } = last;
  const optionAt = (name: string): Site[] => {
    const value = options.get(name)?.value;
    return value ? [writtenOf(value).details.mention ?? writtenOf(value).site] : [];
  };
  const store = (kind: Store['kind'], site: Site, prefix = ''): Store => {
    return { kind, key: prefix + semantics.shared(NameKeys).of(site), origin: new Written(site) };
  };
  if (api.owner === 'datasetLocation') return receiver ? [store('location', receiver)] : [];
  if (format === 'jdbc') {
    const urls = optionAt('url').map((url) => semantics.shared(NameKeys).of(url));
    return urls.flatMap((url) => optionAt('dbtable').map((table) => store('jdbc', table, `${url} `)));
  }
  if (format !== undefined && !FILE_FORMATS.has(format)) return [];
  const args = semantics.constants.argumentsOf(last.site) ?? [];
  if (api.method === 'table' || api.method === 'saveAsTable') return args.map((name) => store('table', name));
  if (api.method === 'insertInto') return [];
  return (args.length > 0 ? args : optionAt('path')).map((path) => store('path', path));
}
