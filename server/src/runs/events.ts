/** The parts of Spark's events that are read. */

export interface PlanNode {
  readonly nodeName: string;
  readonly simpleString: string;
  readonly children: readonly PlanNode[];
  readonly metadata?: { readonly Location?: string };
  readonly metrics: readonly { readonly name: string; readonly accumulatorId: number }[];
}

export interface TaskEnd {
  readonly 'Stage ID': number;
  readonly 'Task End Reason': { readonly Reason: string };
  readonly 'Task Info': {
    readonly Index: number;
    readonly 'Partition ID'?: number;
    readonly Accumulables?: readonly { readonly ID: number; readonly Name?: string; readonly Update?: unknown }[];
  };
  readonly 'Task Metrics'?: {
    readonly 'Executor Run Time'?: number;
    readonly 'Disk Bytes Spilled'?: number;
    readonly 'Input Metrics'?: { readonly 'Records Read'?: number; readonly 'Bytes Read'?: number };
    readonly 'Shuffle Read Metrics'?: {
      readonly 'Total Records Read'?: number;
      readonly 'Local Bytes Read'?: number;
      readonly 'Remote Bytes Read'?: number;
    };
  };
}

export interface JobStart {
  readonly 'Job ID': number;
  readonly 'Stage Infos': readonly { readonly 'Stage ID': number; readonly Details?: string }[];
  readonly Properties?: { readonly 'spark.sql.execution.id'?: string };
}

/** By their names without a package, and without `SparkListener`. */
export interface Events {
  ApplicationStart: { readonly 'App ID'?: string };
  ApplicationEnd: object;
  JobStart: JobStart;
  JobEnd: { readonly 'Job ID': number };
  TaskEnd: TaskEnd;
  SQLExecutionStart: { readonly executionId: number; readonly details?: string; readonly sparkPlanInfo: PlanNode };
  SQLAdaptiveExecutionUpdate: { readonly executionId: number; readonly sparkPlanInfo: PlanNode };
  SQLExecutionEnd: { readonly executionId: number };
  DriverAccumUpdates: { readonly executionId: number; readonly accumUpdates: readonly (readonly [number, number])[] };
}

export const METRICS = {
  rows: 'number of output rows',
  shuffledRows: 'shuffle records written',
  shuffledBytes: 'shuffle bytes written',
  fetchedRows: 'records read',
  size: 'data size',
  spill: 'spill size',
  filesRead: 'number of files read',
  bytesRead: 'size of files read',
  filesWritten: 'number of written files',
  bytesWritten: 'written output',
} as const;

export function accumulatorOf(node: PlanNode, metric: keyof typeof METRICS): number | undefined {
  return node.metrics.find(({ name }) => name === METRICS[metric])?.accumulatorId;
}
