/** Takes an application's events in their order, and keeps only the executions that are under way. */
import { remembered } from '../text/maps';
import { lastNameOf } from '../text/words';
import type { Events, JobStart } from './events';
import { Execution } from './execution';
import type { Query, StackCall } from './run';
import { Stage } from './stage';

/** A stream runs one for each batch, and never ends. */
export const MOST_QUERIES = 20_000;

const FRAME = /^(?:\S*\/)?([^\s/()]+)\.([^\s.()]+)\(([^():]*)(?::(\d+))?\)$/;

type Handlers = { readonly [Name in keyof Events]: (event: Events[Name]) => void };

export class EventReader {
  readonly queries: Query[] = [];
  id: string | undefined;
  hasEnded = false;
  /** By `sql 3` or `job 7`. */
  private readonly running = new Map<string, Execution>();
  private readonly byStage = new Map<number, Execution>();
  private readonly stacks = new Map<string, readonly StackCall[]>();

  private readonly handlers: Handlers = {
    ApplicationStart: (event) => void (this.id = event['App ID']),
    ApplicationEnd: () => void (this.hasEnded = true),
    JobStart: (event) => this.startJob(event),
    JobEnd: (event) => this.finish(`job ${event['Job ID']}`),
    TaskEnd: (event) => {
      const id = event['Stage ID'];
      const stages = this.byStage.get(id)?.stages;
      if (stages) remembered(stages, id, () => new Stage(id)).add(event);
    },
    SQLExecutionStart: ({ executionId, details, sparkPlanInfo }) => {
      this.running.set(`sql ${executionId}`, new Execution(this.callsIn(details), sparkPlanInfo));
    },
    SQLAdaptiveExecutionUpdate: ({ executionId, sparkPlanInfo }) => {
      const execution = this.running.get(`sql ${executionId}`);
      if (execution) execution.plan = sparkPlanInfo;
    },
    SQLExecutionEnd: ({ executionId }) => this.finish(`sql ${executionId}`),
    DriverAccumUpdates: ({ executionId, accumUpdates }) => {
      for (const [id, value] of accumUpdates) this.running.get(`sql ${executionId}`)?.onDriver.set(id, Number(value));
    },
  };

  get isFull(): boolean {
    return this.queries.length >= MOST_QUERIES;
  }

  /** The others, such as the one with all the settings, need not even be parsed. */
  wants(eventName: string): boolean {
    return Object.hasOwn(this.handlers, shortNameOf(eventName));
  }

  /** Throws if the event lacks a part that Spark always writes. */
  take(event: { readonly Event: string }): void {
    if (!this.wants(event.Event)) return;
    const handle = this.handlers[shortNameOf(event.Event) as keyof Events] as (event: object) => void;
    handle(event);
  }

  unfinished(): string[] {
    return [...this.running.keys()];
  }

  finish(key: string): void {
    const execution = this.running.get(key);
    if (!execution) return;
    this.running.delete(key);
    for (const [stage, owner] of this.byStage) if (owner === execution) this.byStage.delete(stage);
    const query = execution.finish();
    if (query) this.queries.push(query);
  }

  private startJob({ 'Job ID': job, 'Stage Infos': stages, Properties: properties }: JobStart): void {
    const ofPlan = this.running.get(`sql ${properties?.['spark.sql.execution.id']}`);
    const last = stages.toSorted((first, second) => first['Stage ID'] - second['Stage ID']).at(-1);
    const execution = ofPlan ?? new Execution(this.callsIn(last?.Details));
    if (!ofPlan) this.running.set(`job ${job}`, execution);
    for (const stage of stages) this.byStage.set(stage['Stage ID'], execution);
  }

  /** The first line is Spark's method, and each further one the caller of the line before. */
  private callsIn(stack = ''): readonly StackCall[] {
    return remembered(this.stacks, stack, () => {
      const frames = stack.split('\n').map((line) => FRAME.exec(line.trim()));
      const calls = frames.flatMap((frame, depth): StackCall[] => {
        const [, owner, method, file, line] = frame ?? [];
        const callee = frames[depth - 1]?.[2];
        if (!owner || !method || !file || !line || !callee) return [];
        return [{ class: owner, method, file, line: Number(line), position: -1, callee }];
      });
      return calls.reverse();
    });
  }
}

function shortNameOf(eventName: string): string {
  return lastNameOf(eventName).replace('SparkListener', '');
}
