/** One execution of a plan: gathers its stages, and then gives each operator its figures. */
import { addTo } from '../text/maps';
import { greatest, sumOf } from '../text/numbers';
import { accumulatorOf, type METRICS, type PlanNode } from './events';
import { partsOf, type PlanPart, rowCounterOf, shuffleBehind } from './planParts';
import type { Input, Operator, OperatorKind, Query, StackCall, Tasks } from './run';
import { isShuffle } from './shapes';
import type { Stage } from './stage';

/** Of two that handle as many rows, the earlier is likelier to be what a stage spends its time on. */
const BY_WEIGHT: readonly OperatorKind[] = ['join', 'window', 'aggregate', 'sort', 'write', 'read', 'repartition'];

const NO_PLAN: PlanNode = { nodeName: '', simpleString: '', children: [], metrics: [] };

export class Execution {
  readonly stages = new Map<number, Stage>();
  readonly onDriver = new Map<number, number>();

  /** Adaptive execution replaces the `plan`, and the last one is what ran. */
  constructor(
    private readonly calls: readonly StackCall[],
    public plan = NO_PLAN,
  ) {}

  /** Undefined if it ran no task. */
  finish(): Query | undefined {
    const stages = [...this.stages.values()].filter(({ count }) => count > 0);
    if (stages.length === 0) return undefined;
    return { calls: this.calls, operators: new Figures(partsOf(this.plan), stages, this.onDriver).operators() };
  }
}

class Figures {
  private readonly stagesByAccumulator = new Map<number, Stage[]>();
  private readonly partsByStage = new Map<Stage, PlanPart[]>();
  private readonly credited = new Map<PlanPart, Stage[]>();
  private readonly spills = new Map<PlanPart, number[]>();
  private readonly ran: readonly PlanPart[];

  constructor(
    parts: readonly PlanPart[],
    stages: readonly Stage[],
    private readonly onDriver: ReadonlyMap<number, number>,
  ) {
    for (const stage of stages) for (const id of stage.totals.keys()) addTo(this.stagesByAccumulator, id, stage);
    const [action, ...others] = parts as [PlanPart, ...PlanPart[]];
    for (const part of others) for (const stage of this.stagesOf(part.nodes)) addTo(this.partsByStage, stage, part);
    for (const stage of stages) {
      const busiest = this.busiestIn(stage) ?? action;
      addTo(this.credited, busiest, stage);
      addTo(this.spills, this.spillerIn(stage) ?? busiest, stage.spilledBytes);
    }
    const working = new Set([...[...this.partsByStage.values()].flat(), ...this.credited.keys()]);
    this.ran = parts.filter((part) => working.has(part));
  }

  operators(): Operator[] {
    const timeOf = (part: PlanPart): number => sumOf(this.credited.get(part)?.map((stage) => stage.milliseconds) ?? []);
    const positions = new Map(this.ran.map((part, position) => [part, position]));
    const behind = new Map<PlanPart | undefined, Operator[]>();
    const operators = this.ran.toReversed().map((part): Operator => {
      const earlier = behind.get(part) ?? [];
      const lone = this.credited.get(part)?.filter(({ count }) => count === 1) ?? [];
      const operator = {
        ...part.shape,
        ...this.flowOf(part),
        spilledBytes: sumOf(this.spills.get(part) ?? []),
        milliseconds: timeOf(part),
        millisecondsSoFar: timeOf(part) + sumOf(earlier.map((each) => each.millisecondsSoFar)),
        filters: sumOf([...part.filters, ...earlier.map((each) => each.filters)]),
        loneMilliseconds: Math.max(0, ...lone.map(({ milliseconds }) => milliseconds)),
        next: part.next && positions.get(part.next),
      };
      addTo(behind, part.next, operator);
      return operator;
    });
    return operators.reverse();
  }

  private flowOf(part: PlanPart): Pick<Operator, 'rows' | 'inputs' | 'shuffledBytes' | 'files' | 'tasks'> {
    const { shape, head, nodes } = part;
    const children = shape.kind === 'action' ? [] : head.children;
    const shuffles = children.map((child) => (shape.isKeyed ? shuffleBehind(child, part) : undefined));
    const fetchers = shuffles.flatMap((shuffle) => (shuffle && accumulatorOf(shuffle, 'fetchedRows')) ?? []);
    const stage = this.stageFetching(fetchers, part);
    const count = this.metric(head, 'filesRead') ?? this.metric(head, 'filesWritten');
    const bytes = this.metric(head, 'bytesRead') ?? this.metric(head, 'bytesWritten');
    return {
      rows: shape.kind === 'action' ? undefined : this.total(rowCounterOf(head)),
      inputs: children.map((child, side) => this.inputOf(child, shuffles[side], stage)),
      shuffledBytes: sumOf(nodes.map((node) => this.metric(node, 'shuffledBytes'))),
      files: shape.kind !== 'action' && count && bytes !== undefined ? { count, bytes } : undefined,
      // Without a shuffle of its own, its tasks are as the operator before it left them.
      ...(stage ? { tasks: stage.tasks(fetchers) } : { tasks: this.tasksOfLongestStage(part), isKeyed: false }),
    };
  }

  private inputOf(child: PlanNode, shuffle: PlanNode | undefined, stage: Stage | undefined): Input {
    const fetcher = shuffle && accumulatorOf(shuffle, 'fetchedRows');
    return {
      rows: this.total(rowCounterOf(child)),
      bytes: shuffle && this.metric(shuffle, 'size'),
      mostRows: fetcher === undefined ? undefined : stage?.mostRowsFrom([fetcher]),
    };
  }

  /** A reused shuffle is fetched by other stages too. */
  private stageFetching(fetchers: readonly number[], part: PlanPart): Stage | undefined {
    const stages = fetchers.flatMap((id) => this.stagesByAccumulator.get(id) ?? []);
    const own = this.stagesOf(part.nodes.filter((node) => !isShuffle(node)));
    return own.size > 0 ? stages.findLast((stage) => own.has(stage)) : stages.at(-1);
  }

  private tasksOfLongestStage(part: PlanPart): Tasks | undefined {
    const stages = this.credited.get(part) ?? [...this.stagesOf([part.head])];
    return greatest(stages, ({ milliseconds }) => milliseconds)?.tasks();
  }

  private stagesOf(nodes: readonly PlanNode[]): Set<Stage> {
    const metrics = nodes.flatMap((node) => node.metrics);
    return new Set(metrics.flatMap(({ accumulatorId }) => this.stagesByAccumulator.get(accumulatorId) ?? []));
  }

  /** Spark times stages, and not the operators that they run together. */
  private busiestIn(stage: Stage): PlanPart | undefined {
    const weightOf = ({ shape }: PlanPart): number => BY_WEIGHT.indexOf(shape.kind);
    const parts = this.partsByStage.get(stage)?.toSorted((first, second) => weightOf(first) - weightOf(second));
    return greatest(parts ?? [], ({ nodes, shape, head }) => {
      const given = shape.kind === 'write' ? head.children.map(rowCounterOf) : [];
      const counters = [...given, ...nodes.map((node) => accumulatorOf(node, 'rows'))];
      const counts = counters.map((id) => (id === undefined ? 0 : (stage.totals.get(id) ?? 0)));
      return Math.max(amountIn(stage, nodes, 'fetchedRows'), ...counts);
    });
  }

  /** Writing a shuffle spills too, and has no metric for that. */
  private spillerIn(stage: Stage): PlanPart | undefined {
    const parts = stage.spilledBytes > 0 ? (this.partsByStage.get(stage) ?? []) : [];
    const mostOf = (metric: keyof typeof METRICS): PlanPart | undefined => {
      const amountOf = ({ nodes }: PlanPart): number => amountIn(stage, nodes, metric);
      return greatest(parts.filter(amountOf), amountOf);
    };
    return mostOf('spill') ?? mostOf('shuffledBytes');
  }

  private metric(node: PlanNode, name: keyof typeof METRICS): number | undefined {
    return this.total(accumulatorOf(node, name));
  }

  /** A sort runs its input twice, the first time for a sample, and those rows count once. */
  private total(accumulator: number | undefined): number | undefined {
    if (accumulator === undefined) return undefined;
    const stages = this.stagesByAccumulator.get(accumulator) ?? [];
    const last = stages.at(-1);
    // Its tasks may have run after the execution's end, as for `toLocalIterator`.
    if (!last) return this.onDriver.get(accumulator);
    const counted = stages.filter((stage) => stage === last || !last.sharesPartitionWith(stage));
    return this.onDriver.get(accumulator) ?? sumOf(counted.map(({ totals }) => totals.get(accumulator)));
  }
}

function amountIn({ totals }: Stage, nodes: readonly PlanNode[], metric: keyof typeof METRICS): number {
  return sumOf(nodes.map((node) => totals.get(accumulatorOf(node, metric) ?? -1)));
}
