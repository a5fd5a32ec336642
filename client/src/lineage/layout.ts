/** Lays a graph out in columns, so that its edges lead from left to right and pass between the boxes. */

export const BOX = { width: 208, height: 78 };
const GAP = { across: 44, down: 14 };
/** The room for an edge that passes through a column. */
const LANE_HEIGHT = 2;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Edge {
  readonly from: number;
  readonly to: number;
}

export interface Route {
  /** From left to right. */
  readonly points: readonly Point[];
  /** It closes a circle, so its data flows from right to left. */
  readonly leadsBack: boolean;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** The top left corner of each node. */
  readonly boxes: readonly Point[];
  readonly routes: readonly Route[];
}

/** A box, or a lane. */
interface Slot {
  column: number;
  middle: number;
  readonly height: number;
  readonly left: Slot[];
  readonly right: Slot[];
}

interface Link {
  readonly left: Slot;
  readonly right: Slot;
  readonly leadsBack: boolean;
}

export function layOut(nodeCount: number, edges: readonly Edge[]): Layout {
  const boxes = Array.from({ length: nodeCount }, () => slotOf(BOX.height, 0));
  const order = flowOrderOf(nodeCount, edges);
  const links = edges.flatMap(({ from, to }): Link[] => {
    const leadsBack = order.indexOf(from) > order.indexOf(to);
    const [left, right] = leadsBack ? [boxes[to], boxes[from]] : [boxes[from], boxes[to]];
    return left && right && left !== right ? [{ left, right, leadsBack }] : [];
  });
  const inFlowOrder = order.flatMap((node) => boxes[node] ?? []);
  chooseColumns(inFlowOrder, links);
  const chains = links.map((link) => ({ slots: slotsAlong(link), leadsBack: link.leadsBack }));
  const slots = [...new Set([...inFlowOrder, ...chains.flatMap((chain) => chain.slots)])];
  chooseHeights(slots);
  return {
    width: Math.max(0, ...slots.map((slot) => leftOf(slot) + BOX.width)),
    height: Math.max(0, ...slots.map((slot) => topOf(slot) + slot.height)),
    boxes: boxes.map((box) => ({ x: leftOf(box), y: topOf(box) })),
    routes: chains.map((chain) => ({ points: pointsThrough(chain.slots), leadsBack: chain.leadsBack })),
  };
}

function slotOf(height: number, column: number): Slot {
  return { column, middle: 0, height, left: [], right: [] };
}

function leftOf({ column }: Slot): number {
  return column * (BOX.width + GAP.across);
}

function topOf({ middle, height }: Slot): number {
  return middle - height / 2;
}

/** Each node comes before those that it feeds, except where an edge closes a circle. */
function flowOrderOf(nodeCount: number, edges: readonly Edge[]): number[] {
  const order: number[] = [];
  const seen = new Set<number>();
  const visit = (node: number): void => {
    if (seen.has(node)) return;
    seen.add(node);
    for (const { from, to } of edges) if (from === node) visit(to);
    order.unshift(node);
  };
  const nodes = Array.from({ length: nodeCount }, (_, node) => node);
  // So that a circle is entered where its data comes in.
  const sources = nodes.filter((node) => edges.every(({ to }) => to !== node));
  for (const node of [...sources.reverse(), ...nodes]) visit(node);
  return order;
}

/** Right of all that feeds it, and then as near as can be to what it feeds. */
function chooseColumns(inFlowOrder: readonly Slot[], links: readonly Link[]): void {
  const fedBy = (box: Slot): Slot[] => links.filter(({ left }) => left === box).map(({ right }) => right);
  for (const box of inFlowOrder) {
    for (const next of fedBy(box)) next.column = Math.max(next.column, box.column + 1);
  }
  for (const box of inFlowOrder.toReversed()) {
    const columns = fedBy(box).map(({ column }) => column);
    if (columns.length > 0) box.column = Math.min(...columns) - 1;
  }
}

/** Its two boxes, with a lane in each column between them. Makes them neighbours. */
function slotsAlong({ left, right }: Link): Slot[] {
  const slots = [left];
  let previous = left;
  while (previous !== right) {
    const column = previous.column + 1;
    const next = column < right.column ? slotOf(LANE_HEIGHT, column) : right;
    previous.right.push(next);
    next.left.push(previous);
    slots.push(next);
    previous = next;
  }
  return slots;
}

/** Sweeps to and fro, and moves each slot level with its neighbours. */
function chooseHeights(slots: readonly Slot[]): void {
  const columns: Slot[][] = [];
  for (const slot of slots) (columns[slot.column] ??= []).push(slot);
  for (const side of ['left', 'right', 'left', 'right', 'left'] as const) {
    for (const column of side === 'left' ? columns : columns.toReversed()) alignWith(side, column);
  }
  const top = Math.min(...slots.map(topOf));
  for (const slot of slots) slot.middle -= top;
}

function alignWith(side: 'left' | 'right', column: readonly Slot[]): void {
  const wishes = column.map((slot) => {
    const neighbours = slot[side].length > 0 ? slot[side] : [slot];
    return { slot, wanted: meanOf(neighbours.map(({ middle }) => middle)) };
  });
  wishes.sort((first, second) => first.wanted - second.wanted || first.slot.middle - second.slot.middle);
  let free = -Infinity;
  for (const { slot, wanted } of wishes) {
    slot.middle = Math.max(wanted, free + slot.height / 2);
    free = slot.middle + slot.height / 2 + GAP.down;
  }
  // Making room has pushed them down only.
  const drift = meanOf(wishes.map(({ slot, wanted }) => slot.middle - wanted));
  for (const slot of column) slot.middle = Math.round(slot.middle - drift);
}

function meanOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
}

/** Out of the first box, along each lane, and up to the last box. */
function pointsThrough(slots: readonly Slot[]): Point[] {
  const sides = slots.flatMap((slot) => [
    { x: leftOf(slot), y: slot.middle },
    { x: leftOf(slot) + BOX.width, y: slot.middle },
  ]);
  return sides.slice(1, -1);
}
