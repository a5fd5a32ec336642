/** The tasks of one stage, over all its attempts. */
import { remembered } from '../text/maps';
import { sumOf } from '../text/numbers';
import { METRICS, type TaskEnd } from './events';
import type { Spread, Tasks } from './run';

export class Stage {
  /** By accumulator. */
  readonly totals = new Map<number, number>();
  milliseconds = 0;
  spilledBytes = 0;
  private readonly partitions = new Set<number>();
  /** These all go by a task's position. */
  private readonly times: number[] = [];
  private readonly rows: number[] = [];
  private readonly bytes: number[] = [];
  private readonly fetched = new Map<number, number[]>();

  constructor(readonly id: number) {}

  get count(): number {
    return this.times.length;
  }

  /** Only the first attempt at a partition that succeeds counts, so a retry or a speculative copy adds nothing. */
  add({ 'Task Info': info, 'Task End Reason': end, 'Task Metrics': metrics = {} }: TaskEnd): void {
    const stated = info['Partition ID'] ?? -1;
    const partition = stated < 0 ? info.Index : stated;
    if (end.Reason !== 'Success' || this.partitions.has(partition)) return;
    this.partitions.add(partition);
    for (const { ID: id, Name: name, Update: update } of info.Accumulables ?? []) {
      // SQL's metrics are written as strings, and Spark's own as numbers.
      const value = typeof update === 'string' ? Number(update) : NaN;
      if (Number.isNaN(value)) continue;
      this.totals.set(id, (this.totals.get(id) ?? 0) + Math.max(0, value));
      if (name === METRICS.fetchedRows) remembered(this.fetched, id, () => [])[this.count] = value;
    }
    const { 'Input Metrics': input, 'Shuffle Read Metrics': shuffle } = metrics;
    const time = sumOf([metrics['Executor Run Time']]);
    this.rows.push(sumOf([input?.['Records Read'], shuffle?.['Total Records Read']]));
    this.bytes.push(sumOf([input?.['Bytes Read'], shuffle?.['Local Bytes Read'], shuffle?.['Remote Bytes Read']]));
    this.times.push(time);
    this.milliseconds += time;
    this.spilledBytes += sumOf([metrics['Disk Bytes Spilled']]);
  }

  sharesPartitionWith(other: Stage): boolean {
    const [first] = this.partitions;
    return first !== undefined && other.partitions.has(first);
  }

  mostRowsFrom(shuffles: readonly number[]): number {
    return this.rowsFrom(shuffles).reduce((most, rows) => Math.max(most, rows), 0);
  }

  /** With `shuffles`, the accumulators of their rows, it leaves out the tasks that read something else, as in a union. */
  tasks(shuffles?: readonly number[]): Tasks {
    const rows = shuffles ? this.rowsFrom(shuffles) : this.rows;
    const isOwn = (_: number, task: number): boolean => rows[task] !== 0 || this.rows[task] === 0;
    return {
      stage: this.id,
      count: rows.filter(isOwn).length,
      rows: spreadOf(rows.filter(isOwn)),
      bytes: spreadOf(this.bytes.filter(isOwn)),
      milliseconds: spreadOf(this.times.filter(isOwn)),
    };
  }

  private rowsFrom(shuffles: readonly number[]): number[] {
    const lists = [...new Set(shuffles)].map((id) => this.fetched.get(id));
    return this.times.map((_, task) => sumOf(lists.map((list) => list?.[task])));
  }
}

function spreadOf(values: readonly number[]): Spread {
  const sorted = Float64Array.from(values).sort();
  const at = (share: number): number => sorted[Math.min(Math.floor(share * sorted.length), sorted.length - 1)] ?? 0;
  return [at(0), at(0.25), at(0.5), at(0.75), at(1)];
}
