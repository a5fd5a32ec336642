/** One model of a query, however it is spelled: steps over frames, and the expressions that they compute. */
import type { Behaviour, Execution } from '../spark/api';
import type { DataType, Field } from '../spark/dataTypes';
import type { Session } from '../spark/modes';
import type { Origin } from './origin';
import type { Schema } from './schema';

export type Expr = ExprShape & {
  readonly origin: Origin;
  /** The expressions directly inside it, lowered when first asked for. */
  readonly args: readonly Expr[];
  /** What the analysis of its reads and traits has found. */
  facts?: object;
};

export type ExprShape =
  /**
   * `a.b` has two parts, unless it `isVerbatim`, as in `drop`. `df("a")` is `boundTo` that frame. In a subquery, it may
   * belong to one of the `outer` frames instead, the nearest first.
   */
  | { kind: 'column'; parts: readonly string[]; isVerbatim?: boolean; boundTo?: () => Rel; outer?: readonly Rel[] }
  /** A column whose name the source does not fix. Of `address.$field`, the `head` is known. */
  | { kind: 'dynamic'; head?: string; boundTo?: () => Rel }
  /** One that is not `isWhole` stands for some columns: those under its `qualifier`, except for its `args`. */
  | { kind: 'star'; isWhole: boolean; qualifier?: readonly string[]; boundTo?: () => Rel }
  /** The same in every row. `value` is left out where the source does not fix it. `isAssumed`: it may be a Column. */
  | { kind: 'literal'; value?: string; dataType?: DataType; isNull?: boolean; isAssumed?: boolean }
  /**
   * A function or an operator, by its one name in `spark/functions`. A `named` UDF is looked up in the session. `declared`
   * is the type that the code gives for its result.
   */
  | {
      kind: 'call';
      name: string;
      behaviour?: Behaviour;
      udf?: 'value' | 'named';
      declared?: () => DataType | undefined;
      inSql?: SqlSpelling;
      /** Its arguments are named, so `args` need not be in the function's order. */
      isUnordered?: boolean;
    }
  /** `stranger` is a word in its type that names none. */
  | { kind: 'cast'; dataType: DataType | undefined; isTry: boolean; stranger?: string }
  /** A generator takes several `names`. Where the source does not fix them, it may still show that there `isOne`. */
  | { kind: 'alias'; names: readonly string[] | undefined; isOne: boolean }
  /** Its `args` are conditions and values in turn, and then the value for the remaining rows, if it has one. */
  | { kind: 'case' }
  | { kind: 'sortKey'; isDescending: boolean; placesNulls: boolean }
  /** Its `args` are a function and its window. */
  | { kind: 'over' }
  /** A part that is left out may be set where the source does not show it. */
  | { kind: 'window'; partition?: readonly Expr[]; order?: readonly Expr[]; hasFrame?: boolean; orderedAt?: Origin }
  /** A function that Spark applies to elements, and one of its parameters or a field of that. Binders are only compared. */
  | { kind: 'lambda'; binders?: readonly object[] }
  | { kind: 'variable'; binder?: object; fields?: readonly string[] }
  /** One of its `args`, as the driver decides. */
  | { kind: 'choice' }
  /** Any number of values or expressions, made from no more than its `args`. */
  | { kind: 'many' }
  /** It may read and do anything. Its `args` are the fragments of it that can be read. */
  | { kind: 'opaque'; isWindow?: boolean; subquery?: Subquery };

/** How SQL writes a call. */
export interface SqlSpelling {
  readonly name: string;
  /** How many of its `args` are the function's own, in its order. Undefined if they may be in another. */
  readonly arity: number | undefined;
  /** It has `DISTINCT`, `FILTER` or the like. */
  readonly hasClauses: boolean;
  readonly isDistinct: boolean;
}

export interface Subquery {
  readonly form: 'scalar' | 'list' | 'exists';
  readonly result: Rel;
}

export type Rel = RelShape & {
  readonly origin: Origin;
  /** The frames that it takes, lowered when first asked for. Of a join, left and right. */
  readonly inputs: readonly Rel[];
  /** What happens to its result next, found when first asked for. */
  readonly uses: readonly Use[];
  readonly execution: Execution;
  /** The columns that the type of its rows promises. */
  readonly fields: readonly Field[];
  readonly session: Session;
  /** A part of its SQL that the source does not fix is taken for one expression, but could add columns. */
  readonly isAssumed: boolean;
  /** What the analyses have found. */
  readonly answers: Map<object, unknown>;
};

export type RelShape =
  /** `definition` gives the columns that the project defines it with, or has on record. */
  | { kind: 'read'; io: Io; table?: TableName; definition?: () => Schema | undefined }
  /** Rows that the driver holds or makes up. A `range` may be long. */
  | { kind: 'local' | 'range'; schema: Schema }
  /** `select`. With `mayBeGrouped`, its SQL may go on where the source does not fix it. */
  | { kind: 'project'; items: readonly Expr[]; mayBeGrouped?: boolean; lateralView?: { readonly name?: string } }
  /** `withColumn`: aliases that replace or join the input's columns. */
  | { kind: 'extend'; items: readonly Expr[]; isOrdered: boolean }
  | { kind: 'drop'; items: readonly Expr[] }
  | { kind: 'rename'; pairs: readonly { readonly from: Expr; readonly to: string | undefined }[] }
  /** `toDF`: new names by position. */
  | { kind: 'retitle'; names: readonly string[] | undefined }
  /** `HAVING` casts its condition to a truth value. */
  | { kind: 'filter'; condition: Expr; castsCondition?: boolean }
  /** Of a merge, `source` tells which input has the new rows. */
  | { kind: 'join'; type: JoinType | undefined; on: JoinCriteria; isNested: boolean; source?: 'left' | 'right' }
  /** `items` are all its outputs, so they usually start with the keys. `subtotals` are those of a rollup or a cube. */
  | {
      kind: 'aggregate';
      keys: readonly Expr[];
      items: readonly Expr[];
      form: 'plain' | 'subtotals' | 'pivot';
      groupedAt: Origin;
      /** In SQL, where a key that names an item is that item among the `keys`. */
      keysAsWritten?: readonly Expr[];
      /** A pivot that takes its columns from the data. */
      openPivot?: Origin;
    }
  /** Without `keys`, of whole rows. */
  | { kind: 'distinct'; keys: readonly Expr[] | undefined; isWithinWatermark?: boolean }
  | { kind: 'sort'; keys: readonly Expr[]; isGlobal: boolean }
  | { kind: 'repartition'; form: 'hash' | 'range' | 'coalesce'; count: Expr | undefined; keys: readonly Expr[] }
  | { kind: 'limit'; count: Expr | undefined }
  /** Some of the rows, chosen by their position. */
  | { kind: 'sample' }
  | { kind: 'setOp'; operation: 'union' | 'except' | 'intersect'; pairing: 'position' | 'name' | 'padding' }
  | { kind: 'alias'; name: string | undefined }
  /**
   * The same rows, with a note for Spark. A `view` is a frame that SQL reads by its name. A hint `broadcasts` its input,
   * or in SQL the frames of these names.
   */
  | {
      kind: 'mark';
      note: 'hint' | 'watermark' | 'metric' | 'type' | 'view' | 'result';
      items: readonly Expr[];
      broadcasts?: 'input' | readonly string[];
      /** Of the `result` of a wrapper: the columns that it had in a run. */
      recorded?: Recorded;
    }
  | { kind: 'cache' | 'release' }
  | { kind: 'checkpoint'; isEager: boolean | undefined }
  /** A step of Spark's whose rows the plan does not describe: a typed `map`, an RDD's method, `unpivot`. */
  | {
      kind: 'map';
      schema: Schema;
      effect: 'filters' | 'fills' | 'summarises' | 'perPartition' | 'perGroup' | 'other';
      items: readonly Expr[];
      isOnRdd: boolean;
      /** It makes a frame of an RDD. */
      isFromRdd?: boolean;
      /** It keeps state for each group of a stream, and suits only this output mode, if that is known. */
      state?: { readonly mode: string | undefined };
      /** The code that it runs for each row, unless that is seen to do nothing but give a value. */
      actingCode: () => Origin | undefined;
    }
  /** It needs the number of rows, whether there are any, the first few of them, or all: to have them `collected` or `shown`, for the `effects` of code that it runs, or otherwise. */
  | { kind: 'action'; needs: 'count' | 'any' | 'some' | 'collected' | 'shown' | 'effects' | 'all' }
  /** The `items` partition it. A merge takes the join of its two sides, and `needsOneMatch` for a row unless it only inserts or deletes. */
  | { kind: 'write'; io: Io; items: readonly Expr[]; merge?: { readonly needsOneMatch: boolean }; into?: Insertion }
  /** One of its inputs, as the driver decides. */
  | { kind: 'choice' }
  /** A frame that a loop or a function changes: one of its inputs, which read an earlier round's as `carried`. */
  | { kind: 'loop' | 'carried' }
  /** What the calls in the same file give it. With `areAll`, there can be no other. A micro-batch is a `batchOf` a stream. */
  | {
      kind: 'parameter';
      callers: () => { readonly frames: readonly Rel[]; readonly areAll: boolean };
      /** The columns that its callers, in any file, agree on. */
      agreed: () => Schema;
      batchOf?: () => Rel;
    }
  /** It may do anything with its inputs, unless it is declared to be one that `keepsColumns`. `fragments` are given for SQL that cannot be read as a whole. */
  | { kind: 'opaque'; fragments?: readonly Expr[]; batchOf?: () => Rel; keepsColumns?: true };

export interface Recorded {
  readonly schema: Schema;
  /** A filter can still reach some column that it lacks. */
  readonly isNarrowed: boolean;
}

/** A table that takes its columns by position. */
export interface Insertion {
  readonly table: string;
  readonly definition: () => Schema | undefined;
  /** In SQL, the partition columns that it names, with whether it gives them a value. */
  readonly partitions: readonly { readonly name: string; readonly isFixed: boolean }[];
  readonly namedAt: Origin;
}

export interface TableName {
  readonly name: string;
  /** The common tables that are in scope where it is read. */
  readonly neighbours: readonly string[];
}

export type JoinType = 'inner' | 'cross' | 'left' | 'right' | 'full' | 'semi' | 'anti';

/** A `natural` join is on the names that both sides have. `unknown` may be any of the others. */
export type JoinCriteria =
  | { readonly form: 'condition'; readonly condition: Expr | undefined }
  | { readonly form: 'names' | 'natural' | 'unknown'; readonly keys: readonly Expr[] };

export type ExprOf<Kind extends Expr['kind']> = Expr & { kind: Kind };

export type RelOf<Kind extends Rel['kind']> = Rel & { kind: Kind };

/** What a reader or a writer is set to. */
export interface Io {
  /** In lower case, and short: `csv` also for `com.databricks.spark.csv`. Undefined if the source does not fix it. `foreach` stands for a stream's own code. */
  readonly format: string | undefined;
  /** By their names in lower case. */
  readonly options: ReadonlyMap<string, IoOption>;
  /** The save mode or the output mode, in lower case. Its `name` is undefined if the source does not fix it. */
  readonly mode?: { readonly name: string | undefined; readonly origin: Origin };
  /** Whether a stream goes on until it is stopped. Undefined if the source does not tell. */
  readonly isEndless?: boolean;
  readonly schema: Schema | undefined;
  /** Nothing else can have given it a schema or options. */
  readonly isFullyKnown: boolean;
  readonly isStream: boolean;
  /** It deletes what is there before it writes. */
  readonly replacesAll: boolean;
  readonly skipsBadFiles: () => boolean;
  readonly stores: () => readonly Store[];
}

export interface IoOption {
  readonly value: Expr;
  /** The call that sets it, and its name there. */
  readonly origin: Origin;
  readonly key?: Expr;
}

/** What is read or written. A `location` is the job framework's. */
export interface Store {
  readonly kind: 'path' | 'table' | 'jdbc' | 'location';
  /** Its name, with a mark for each piece that the source does not fix. Equal marks stand for equal pieces. */
  readonly key: string;
  readonly origin: Origin;
}

/** `looped`: in each round of a loop. `deferred`: in a function or a lazy val, so at a time that its place does not tell. */
export type Timing = 'once' | 'looped' | 'deferred';

/** The way that a run takes at one decision of the driver. Both are only compared. */
export interface Branch {
  readonly fork: object;
  readonly arm: object;
}

export type Use = {
  readonly origin: Origin;
  readonly timing: Timing;
  /** The first mention of a name for the frame on the way there. */
  readonly mention: Origin | undefined;
  readonly branches: () => readonly Branch[];
} & (
  | { readonly kind: 'step'; readonly step: Rel }
  /** It leaves its method. `onward` is given if that has just one call. */
  | { readonly kind: 'returned'; readonly onward: () => readonly Use[] | undefined }
  /** `inspected`: only its schema or its plan is looked at. `shared`: other files or cells can use its name. */
  | { readonly kind: 'inspected' | 'shared' | 'escaped' }
);
