/** Divides a physical plan among the operators that a user would name. */
import { accumulatorOf, type PlanNode } from './events';
import type { Shape } from './run';
import { conditionDigestsOf, isEarlierPhase, isShuffle, shapeOf, withEarlierPhase } from './shapes';

export interface PlanPart {
  shape: Shape;
  readonly head: PlanNode;
  /** The head, its earlier phases, and the sorts and shuffles that serve it. */
  readonly nodes: PlanNode[];
  readonly next: PlanPart | undefined;
  /** Digests of the conditions between it and its inputs. */
  readonly filters: number[];
}

interface Visit {
  readonly node: PlanNode;
  readonly owner: PlanPart;
  /** The owner's phase just above, if only sorts and a shuffle lie between. */
  readonly phase: PlanNode | undefined;
}

/** They give each row that they get, and compute nothing. */
const CARRIERS = /^(WholeStageCodegen|InputAdapter|Sort$|Exchange|ReusedExchange|\w+QueryStage|\w+ShuffleRead(er)?)/;
const KEEP_ROWS = /^(Project|Window$|Coalesce|ColumnarToRow|AdaptiveSparkPlan|WriteFiles|AppendColumns)/;

/** The first is the action, and each comes before its inputs. */
export function partsOf(root: PlanNode): PlanPart[] {
  const action: PlanPart = { shape: { kind: 'action', ids: [] }, head: root, nodes: [], filters: [], next: undefined };
  const parts = [action];
  const seen = new Set<number>();
  const pending: Visit[] = [{ node: root, owner: action, phase: undefined }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { node, phase } = visit;
    // A reused shuffle or a cached frame is printed in full at each of its uses.
    const identity = node.metrics[0]?.accumulatorId;
    if (identity !== undefined && seen.has(identity)) continue;
    if (identity !== undefined) seen.add(identity);
    const isPhase = phase !== undefined && isEarlierPhase(node, phase);
    const shape = isPhase ? undefined : shapeOf(node);
    const owner = shape ? { shape, head: node, nodes: [], filters: [], next: visit.owner } : visit.owner;
    if (shape) parts.push(owner);
    if (isPhase) owner.shape = withEarlierPhase(owner.shape, node);
    if (shape || isPhase || isShuffle(node) || node.nodeName === 'Sort') owner.nodes.push(node);
    owner.filters.push(...conditionDigestsOf(node));
    const phaseBelow = shape || isPhase ? node : CARRIERS.test(node.nodeName) ? phase : undefined;
    for (const child of node.children.toReversed()) pending.push({ node: child, owner, phase: phaseBelow });
  }
  return parts;
}

/** The shuffle whose rows reach a node of a part, with no other operator between. */
export function shuffleBehind(start: PlanNode, { nodes }: PlanPart): PlanNode | undefined {
  let node: PlanNode | undefined = start;
  while (node && !isShuffle(node)) {
    const isPassed: boolean = node.children.length === 1 && (nodes.includes(node) || !shapeOf(node));
    node = isPassed && !/^(InMemory|BroadcastExchange)/.test(node.nodeName) ? node.children[0] : undefined;
  }
  return node;
}

/** The accumulator that counts the rows which a node gives. */
export function rowCounterOf(start: PlanNode): number | undefined {
  let node: PlanNode | undefined = start;
  while (node) {
    const counter = accumulatorOf(node, 'shuffledRows') ?? accumulatorOf(node, 'rows');
    if (counter !== undefined) return counter;
    node = CARRIERS.test(node.nodeName) || KEEP_ROWS.test(node.nodeName) ? node.children[0] : undefined;
  }
  return undefined;
}
