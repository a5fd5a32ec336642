/** The shape of the tables that describe Spark's API. The tables themselves are in `tables/`. */
import type { Version } from '../text/version';

/** The Spark values that the analysis tells apart. */
export type SparkKind =
  | 'dataset'
  | 'column'
  | 'session'
  | 'sessionBuilder'
  | 'sqlContext'
  | 'sparkContext'
  | 'sparkConf'
  | 'runtimeConfig'
  | 'catalog'
  | 'tableFunctions'
  | 'rdd'
  | 'window'
  | 'grouped'
  | 'keyValueGrouped'
  | 'na'
  | 'stat'
  | 'reader'
  | 'writer'
  | 'streamReader'
  | 'streamWriter'
  | 'streamingQuery'
  | 'deltaTable'
  /** Delta's builder of a table, or of an `optimize`. */
  | 'deltaBuilder'
  /** Delta's builder of a merge, or Spark's own. */
  | 'merge'
  | 'udf'
  | 'udfRegistration'
  | 'row'
  | 'structType'
  | 'structField'
  | 'broadcast'
  | 'accumulator'
  | 'mlModel'
  | 'datasetLocation';

/** What has members: a kind of value, or one of the objects `functions`, `Window` (as `window`), `SparkSession` and `DeltaTable`; or a library's `wrapper`. */
export type Owner = SparkKind | 'functions' | 'sessionCompanion' | 'deltaCompanion' | 'wrapper';

/**
 * What a member gives back. `self` is the receiver's own type with its type arguments, `element` is the `T` of a
 * `Dataset[T]`, `RDD[T]` or `Broadcast[T]`, `dataFrame` is `Dataset[Row]`, and `other` is known not to be Spark's.
 */
export type Result =
  | SparkKind
  | 'dataFrame'
  | 'self'
  | 'element'
  | 'elements'
  | 'selves'
  | 'string'
  | 'strings'
  | 'int'
  | 'long'
  | 'double'
  | 'boolean'
  | 'unit'
  | 'other'
  | 'unknown';

/** What a Column function does beyond computing a value from its row. A fix that moves an expression must ask. */
export type Behaviour =
  | 'aggregate'
  /** Needs `.over`: `row_number`, `lag`. */
  | 'windowOnly'
  /** Changes the number of rows: `explode`, and the time windows. */
  | 'generator'
  /** Differs between two evaluations, or depends on the partition, the row's position or the file that it came from. */
  | 'nondeterministic';

/** How Spark runs a step. */
export interface Execution {
  /** Moves rows between partitions. */
  readonly shuffles?: true;
  /** Reads its input more than once: to sample it first, once for each split, or in several jobs. */
  readonly readsTwice?: true;
  /** A transformation that may run a job as it is called. */
  readonly scansAtOnce?: true;
  /** A frame gives the same one each time, so that a later job finds the shuffles done. */
  readonly isKeptByFrame?: true;
  /** An action that may still be reading when it returns. */
  readonly runsLater?: true;
}

export interface Member extends Execution {
  readonly result: Result;
  /** Left out for what Spark 2.0 already had. */
  readonly since?: Version;
  /** Runs a job. */
  readonly isAction?: true;
  /** Its function argument runs on the executors. */
  readonly runsOnExecutors?: true;
  /** On a Dataset: the result has the receiver's columns, as after `filter`. */
  readonly keepsColumns?: true;
  readonly behaviour?: Behaviour;
  /**
   * The positions at which a String argument is a column's name, as in `sum("x")`; `all` for any position.
   * Elsewhere a String is a value, as in `lit("x")`.
   */
  readonly nameArguments?: readonly number[] | 'all';
  /** The positions at which a String argument is a date or time pattern. */
  readonly patternArguments?: readonly number[];
}

export type MemberTable = ReadonlyMap<string, Member>;

/** A member's name in a rule's subscriptions, such as `dataset.union` or `functions.split`. */
export type ApiName = `${Owner}.${string}`;

/** One of Spark's members. */
export interface Api {
  readonly owner: Owner;
  readonly name: ApiName;
  /** The member's own name, whatever an import has renamed it to. */
  readonly method: string;
  readonly member: Member;
}
