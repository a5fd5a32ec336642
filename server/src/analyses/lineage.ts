/** One column, followed from a frame that has it back to the step that made it. */
import { nameOf, outputNameOf, plainNameOf, valueOf } from '../plan/expressions';
import { MOST_STEPS, stepsBehind } from '../plan/fold';
import { keepsLeftOnly } from '../plan/joinTypes';
import { inputOf, keepsColumns } from '../plan/kinds';
import type { Expr, Rel } from '../plan/nodes';
import { columnNamed, includesAll, isSameName } from '../plan/schema';
import { columnsOf } from './columns';
import { columnsOn, frameOn, isAliasNamed, sharedNamesOf } from './joins';

/** A frame, and what the column is called in it. */
export interface Holder {
  readonly frame: Rel;
  readonly name: string;
}

export interface ColumnLineage {
  /** The latest first. The column passes through all but the last, which makes it or hides where it is from. */
  readonly holders: readonly Holder[];
  readonly source: Holder;
  /** The expression that computes it there. */
  readonly value: Expr | undefined;
}

/** Follows renames, copies and grouping keys. */
export function lineageOf(frame: Rel, name: string): ColumnLineage {
  const holders: Holder[] = [];
  for (let source: Holder = { frame, name }; ;) {
    holders.push(source);
    const before = holders.length < MOST_STEPS ? stepBack(source) : undefined;
    if (!before || !('frame' in before)) return { holders, source, value: before };
    source = before;
  }
}

/** Whether the step hands on every column of this name untouched, without naming it. */
export function leavesAlone(step: Rel, name: string): boolean {
  const isOther = (other: string | undefined): boolean => other !== undefined && !isSameName(other, name);
  switch (step.kind) {
    case 'extend':
      return step.items.every((item) => isOther(outputNameOf(item)));
    case 'rename':
      return step.pairs.every(({ from, to }) => isOther(plainNameOf(from)) && isOther(to));
    case 'drop':
      return step.items.every((item) => item.kind === 'column' && isOther(nameOf(item)));
    case 'project':
      return step.items.some((item) => item.kind === 'star' && item.isWhole && !item.boundTo);
    default:
      return keepsColumns(step);
  }
}

/** The column of a step's input that an expression does nothing but name, perhaps with its frame's alias. */
export function inputNameOf(expr: Expr, step: Rel): string | undefined {
  if (expr.kind !== 'column' || expr.parts.length !== 2) return plainNameOf(expr);
  const [head = '', name] = expr.parts;
  for (const earlier of stepsBehind(step)) if (isAliasNamed(earlier, head)) return name;
  return undefined;
}

function stepBack({ frame: step, name }: Holder): Holder | Expr | undefined {
  const input = inputOf(step);
  const from = (before: string | undefined, frame = input): Holder | undefined => {
    return frame && before !== undefined ? { frame, name: before } : undefined;
  };
  switch (step.kind) {
    case 'project':
    case 'extend':
    case 'aggregate': {
      const item = step.items.find((each) => isSameName(outputNameOf(each) ?? '', name));
      if (item) return from(inputNameOf(valueOf(item), step)) ?? valueOf(item);
      break;
    }
    case 'rename': {
      const pair = step.pairs.find(({ to }) => isSameName(to ?? '', name));
      if (pair) return from(plainNameOf(pair.from));
      break;
    }
    case 'retitle':
      return input && from(nameAt(step.names?.findIndex((each) => isSameName(each, name)) ?? -1, input));
    case 'join': {
      const isRight = !includesAll(sharedNamesOf(step) ?? [], [name]) && columnNamed(columnsOn('right', step), name);
      return step.isNested
        ? undefined
        : from(name, frameOn(isRight && !keepsLeftOnly(step.type) ? 'right' : 'left', step));
    }
    case 'map':
      if (step.effect === 'fills') return from(name);
  }
  return leavesAlone(step, name) ? from(name) : undefined;
}

/** A CSV without a header has a name for each position. */
export function nameAt(position: number, frame: Rel): string | undefined {
  const { complete, columns } = columnsOf(frame);
  if (complete) return columns[position]?.name;
  return frame.kind === 'read' && position >= 0 ? `_c${position}` : undefined;
}
