/** What becomes of the rows that an outer join keeps without a match. */
import { columnsIn, expressionsOf, nameOf } from '../plan/expressions';
import { isProjection, keepsColumns } from '../plan/kinds';
import type { ExprOf, Rel, RelOf } from '../plan/nodes';
import { isSameName, lacks } from '../plan/schema';
import { soleStepsAfter } from './consumers';
import { hasTrait } from './facts';
import { columnsOn, frameOn, otherSide, type Side, sideOf, SIDES } from './joins';
import { leavesAlone } from './lineage';
import { columnRejectedBy } from './nullRejection';

export interface Rejection {
  readonly filter: Rel;
  /** For each side whose missing rows it drops, a column that is null in them. */
  readonly columns: readonly { readonly side: Side; readonly name: string }[];
}

export function nullableSidesOf({ type, isNested, source }: RelOf<'join'>): readonly Side[] {
  if (isNested || source) return [];
  return type === 'full' ? SIDES : SIDES.filter((side) => type === otherSide(side));
}

/** The first filter or inner join that drops them again, before they have had a say in any other row. */
export function rejectionAfter(join: RelOf<'join'>): Rejection | undefined {
  const between: Rel[] = [];
  for (const step of soleStepsAfter(join)) {
    const columns = nullableSidesOf(join).flatMap((side) => {
      const isNull = (column: ExprOf<'column'>): boolean => comesFrom(column, side, join, between);
      const column =
        step.kind === 'filter'
          ? columnRejectedBy(step.condition, isNull)
          : keyRejectedBy(step, between.at(-1) ?? join, isNull);
      return column ? [{ side, name: nameOf(column) }] : [];
    });
    if (columns.length > 0) return { filter: step, columns };
    if (!keepsRowsApart(step)) return undefined;
    between.push(step);
  }
  return undefined;
}

/** An inner join matches no null key. */
function keyRejectedBy(
  step: Rel,
  frame: Rel,
  isNull: (column: ExprOf<'column'>) => boolean,
): ExprOf<'column'> | undefined {
  if (step.kind !== 'join' || step.type !== 'inner') return undefined;
  const { on } = step;
  if (on.form === 'names') return columnsIn(on.keys).find(({ expr }) => isNull(expr))?.expr;
  const ownSide = SIDES.find((side) => frameOn(side, step) === frame);
  const isOwn = (column: ExprOf<'column'>): boolean => sideOf(column, step) === ownSide && isNull(column);
  return on.form === 'condition' && on.condition && ownSide ? columnRejectedBy(on.condition, isOwn) : undefined;
}

function keepsRowsApart(step: Rel): boolean {
  if (step.kind === 'join') return step.type === 'inner' || step.type === 'cross' || step.type === 'left';
  if (step.kind === 'limit' || step.kind === 'map' || (step.kind === 'distinct' && step.keys)) return false;
  return (keepsColumns(step) || isProjection(step)) && !hasTrait(expressionsOf(step), 'window');
}

function comesFrom(column: ExprOf<'column'>, side: Side, join: RelOf<'join'>, between: readonly Rel[]): boolean {
  const carries = (step: Rel, name: string): boolean => {
    const isListed =
      step.kind === 'project' && step.items.some((item) => item.kind === 'column' && isSameName(nameOf(item), name));
    return step.kind === 'join' || isListed || leavesAlone(step, name);
  };
  if (!between.every((step) => column.parts.every((part) => carries(step, part)))) return false;
  const known = sideOf(column, join);
  if (known || column.boundTo || column.parts.length > 1 || between.some(({ kind }) => kind === 'join')) {
    return known === side;
  }
  return lacks(columnsOn(otherSide(side), join), nameOf(column));
}
