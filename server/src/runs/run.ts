/** What a run measured. It holds counts, the names of keys and the places of calls, and nothing else of a log. */

/** A call as the JVM's stack has it. */
export interface StackCall {
  readonly class: string;
  readonly method: string;
  readonly file: string;
  readonly line: number;
  /** In the method's bytecode, or -1. */
  readonly position: number;
  readonly callee: string;
}

/** An `action` stands for the stages that belong to no other operator. */
export type OperatorKind = 'join' | 'aggregate' | 'window' | 'sort' | 'repartition' | 'read' | 'write' | 'action';

export type JoinKind = 'inner' | 'cross' | 'left' | 'right' | 'full' | 'semi' | 'anti';

/** What a physical plan says of one operator. */
export interface Shape {
  readonly kind: OperatorKind;
  /** Of a join, the left ones. An expression has no name. Left out where the plan does not list them all. */
  readonly keys?: readonly (string | undefined)[];
  readonly rightKeys?: readonly (string | undefined)[];
  /** The expression ids by which the probe knows it. */
  readonly ids: readonly number[];
  /** Digests of an aggregation's functions. */
  readonly functions?: readonly number[];
  readonly joinKind?: JoinKind;
  /** Its tasks each take the rows of some keys. */
  readonly isKeyed?: boolean;
  /** Of a read: its format, and a digest of the last name in its path or of its table's. */
  readonly format?: string;
  readonly store?: number;
}

/** Over the tasks of a stage, at the ranks that Spark's UI takes. */
export type Spread = readonly [least: number, lower: number, median: number, upper: number, most: number];

export interface Tasks {
  readonly stage: number;
  readonly count: number;
  readonly rows: Spread;
  readonly bytes: Spread;
  readonly milliseconds: Spread;
}

export interface Input {
  readonly rows?: number;
  /** Of one that was shuffled: its size in memory, and its rows in the task that got the most. */
  readonly bytes?: number;
  readonly mostRows?: number;
}

export interface Operator extends Shape {
  readonly rows?: number;
  readonly inputs: readonly Input[];
  readonly shuffledBytes: number;
  readonly spilledBytes: number;
  readonly files?: { readonly count: number; readonly bytes: number };
  /** The task time of the stages in which it handled the most rows. */
  readonly milliseconds: number;
  /** The same, with that of the operators behind it. */
  readonly millisecondsSoFar: number;
  /** Of the longest of its stages that had a single task. */
  readonly loneMilliseconds: number;
  readonly tasks?: Tasks;
  /** A digest of the filters, samples and limits that its rows have passed. */
  readonly filters: number;
  /** The position of the operator that takes its rows. */
  readonly next?: number;
}

/** One execution of a plan, or one job of an RDD. */
export interface Query {
  /** The stack of its action, the outermost first. */
  readonly calls: readonly StackCall[];
  /** Each comes before its inputs. */
  readonly operators: readonly Operator[];
}

export interface Application {
  readonly id: string | undefined;
  readonly path: string;
  readonly queries: readonly Query[];
}

/** Where the probe saw a step being built. */
export interface BuiltStep {
  readonly application: string;
  /** A semi or an anti join is a `filteringJoin`. */
  readonly kind: OperatorKind | 'filteringJoin';
  readonly ids: readonly number[];
  readonly calls: readonly StackCall[];
}

/** All that some logs and records hold. Each message is a clause about its file. */
export interface Recording {
  readonly applications: readonly Application[];
  readonly steps: readonly BuiltStep[];
  readonly notes: readonly { readonly path: string; readonly message: string }[];
  readonly errors: readonly { readonly path: string; readonly message: string }[];
}

export function isStackCall(call: unknown): call is StackCall {
  const { class: owner, method, file, callee, line, position } = (call ?? {}) as Record<string, unknown>;
  const areTexts = [owner, method, file, callee].every((field) => typeof field === 'string');
  return areTexts && Number.isInteger(line) && Number.isInteger(position);
}
