/** The two sides of a join: which of them a column belongs to, and which columns pair their rows. */
import { conjunctsOf, isCall, nameOf, plainNamesOf } from '../plan/expressions';
import { type Analysis, perStep, stepsBehind } from '../plan/fold';
import { isSameFrame } from '../plan/kinds';
import type { Expr, ExprOf, Rel, RelOf } from '../plan/nodes';
import { columnNamed, includesAll, isSameName, type Schema, UNKNOWN_SCHEMA } from '../plan/schema';
import { columnsOf } from './columns';

export type Side = 'left' | 'right';

export const SIDES: readonly Side[] = ['left', 'right'];

export interface JoinKeys {
  /** The columns that have to be equal. */
  readonly pairs: readonly Readonly<Record<Side, string>>[];
  /** The join asks nothing else, and pairs no nulls. */
  readonly areAll: boolean;
}

export function frameOn(side: Side, join: Rel): Rel | undefined {
  return join.inputs[SIDES.indexOf(side)];
}

export function columnsOn(side: Side, join: Rel): Schema {
  const frame = frameOn(side, join);
  return frame ? columnsOf(frame) : UNKNOWN_SCHEMA;
}

/** The names that it joins on, of which its result has one column each. Undefined if the source does not fix them. */
export function sharedNamesOf({ on }: RelOf<'join'>): string[] | undefined {
  if (on.form === 'condition') return [];
  return on.form === 'names' ? plainNamesOf(on.keys) : undefined;
}

/** By its frame, its alias, or the side that is known to have it. */
export function sideOf({ parts, boundTo }: ExprOf<'column'>, join: RelOf<'join'>): Side | undefined {
  const [head = '', ...fields] = parts;
  if (boundTo) return nearerSide(join, (frame) => isSameFrame(frame, boundTo()));
  const aliased = fields.length > 0 ? sideAliased(head, join) : undefined;
  if (aliased || includesAll(sharedNamesOf(join) ?? [head], [head])) return aliased;
  const sides = SIDES.filter((side) => columnNamed(columnsOn(side, join), head));
  return sides.length === 1 ? sides[0] : undefined;
}

function sideAliased(alias: string, join: Rel): Side | undefined {
  // A side that is not seen may have the alias itself, where the other's projection has left the column out.
  const mayBeOnEither = join.inputs.some(({ kind }) => kind === 'opaque');
  const keepsAliases = (step: Rel): boolean => {
    const hides = step.kind === 'alias' || step.kind === 'opaque' || (step.kind === 'mark' && step.note === 'view');
    return !hides && !(mayBeOnEither && (step.kind === 'project' || step.kind === 'aggregate'));
  };
  return nearerSide(join, (frame) => isAliasNamed(frame, alias), keepsAliases);
}

export function isAliasNamed(step: Rel, alias: string): boolean {
  return step.kind === 'alias' && isSameName(step.name ?? '', alias);
}

/** Where one side is derived from the other, a frame lies behind both. */
function nearerSide(join: Rel, matches: Analysis<boolean>, passes?: Analysis<boolean>): Side | undefined {
  const [left = Infinity, right = Infinity] = join.inputs.map((side) => {
    let distance = 0;
    for (const frame of stepsBehind(side, passes)) {
      if (matches(frame)) return distance;
      distance++;
    }
    return Infinity;
  });
  if (left === right) return undefined;
  return left < right ? 'left' : 'right';
}

export const keysOf = perStep((join: RelOf<'join'>): JoinKeys => {
  const { on } = join;
  if (on.form !== 'condition' || !on.condition) {
    const names = on.form === 'names' ? sharedNamesOf(join) : undefined;
    return { pairs: (names ?? []).map((name) => ({ left: name, right: name })), areAll: names !== undefined };
  }
  const conjuncts = conjunctsOf(on.condition);
  const pairs = conjuncts.flatMap((conjunct) => pairOf(conjunct, join) ?? []);
  return { pairs, areAll: pairs.length === conjuncts.length && conjuncts.every((each) => isCall(each, '=')) };
});

function pairOf(equality: Expr, join: RelOf<'join'>): Record<Side, string> | undefined {
  const [first, second] = isCall(equality, '=') || isCall(equality, '<=>') ? equality.args : [];
  const isTopLevel = ({ parts: [head = '', ...fields], boundTo }: ExprOf<'column'>): boolean => {
    return fields.length === 0 || (fields.length === 1 && !boundTo && sideAliased(head, join) !== undefined);
  };
  if (first?.kind !== 'column' || second?.kind !== 'column' || !isTopLevel(first) || !isTopLevel(second)) {
    return undefined;
  }
  const [firstSide, secondSide] = [sideOf(first, join), sideOf(second, join)];
  if (firstSide === secondSide) return undefined;
  const isInOrder = firstSide === 'left' || secondSide === 'right';
  return { left: nameOf(isInOrder ? first : second), right: nameOf(isInOrder ? second : first) };
}

export function otherSide(side: Side): Side {
  return side === 'left' ? 'right' : 'left';
}
