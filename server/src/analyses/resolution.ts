/** How Spark looks up a column's name: which it cannot find, and which it finds twice. */
import { callsIn, columnsIn, expressionsOf, nameOf, outputNameOf, type Part, rootOf } from '../plan/expressions';
import { chainBehind, fold } from '../plan/fold';
import { keepsLeftOnly } from '../plan/joinTypes';
import { inputOf } from '../plan/kinds';
import type { Expr, ExprOf, Rel, RelOf } from '../plan/nodes';
import { columnNamed, includesAll, isSameName, type Schema } from '../plan/schema';
import { setOf } from '../text/words';
import { columnsOf, outputsOf } from './columns';
import { factsOf, hasTrait } from './facts';
import { columnsOn, keysOf, sharedNamesOf, SIDES } from './joins';
import { leavesAlone } from './lineage';
import { excludes, lookUp, mayBeMadeUp } from './names';
import { framesBehind } from './scopes';

/** Where a name has to be found. */
export interface Scope {
  readonly schema: Schema;
  /** Undefined for both sides of a join. */
  readonly frame: Rel | undefined;
}

/** Spark takes these for functions or keywords when no column has the name. */
export const BUILT_IN_NAMES = setOf(`
  current_date current_time current_timestamp current_user default grouping__id session_user user
`);

/** The frame that a step's column is looked up in. */
export function frameOfColumn(column: ExprOf<'column'>, step: Rel): Rel | undefined {
  return column.boundTo?.() ?? inputOf(step);
}

/** The scope that is known to lack the column. */
export function scopeLacking(column: ExprOf<'column'>, step: Rel): Scope | undefined {
  return scopesOf(column, step).find(({ schema }) => isMissing(column.parts, schema));
}

function isMissing(parts: readonly string[], schema: Schema): boolean {
  return excludes(parts, schema) && !lookUp(parts, schema);
}

/** Those that each have to hold the name. */
export function scopesOf(column: ExprOf<'column'>, step: Rel): Scope[] {
  const ofFrame = (frame: Rel | undefined): Scope[] => (frame ? [{ schema: columnsOf(frame), frame }] : []);
  if (step.kind !== 'join' || column.boundTo) return ofFrame(frameOfColumn(column, step));
  return step.on.form === 'condition'
    ? [{ schema: outputsOf(step).own, frame: undefined }]
    : step.inputs.flatMap(ofFrame);
}

/** For a name that its frame lacks: whether the step may work all the same, leaving lateral aliases aside. */
export function mayResolveElsewhere(part: Part<ExprOf<'column'>>, step: Rel): boolean {
  const { parts, isVerbatim, boundTo, outer = [] } = part.expr;
  // `_metadata`, and the metadata columns of other sources.
  if (parts.slice(0, 2).some((name) => /^_[a-z]{2}/i.test(name))) return true;
  if (isVerbatim || boundTo) return false;
  if (isBuiltInName(part.expr, step) || outer.some((frame) => !isMissing(parts, columnsOf(frame)))) return true;
  const namesItem =
    step.kind === 'aggregate' &&
    !step.items.includes(rootOf(part)) &&
    (mayGive(step.items, parts) || mayBeMadeUp(parts));
  return namesItem || mayLieBehind(parts, step);
}

/** Also the column that a time window adds. */
export function isBuiltInName({ parts: [head = ''] }: ExprOf<'column'>, step: Rel): boolean {
  const name = head.toLowerCase();
  return (
    BUILT_IN_NAMES.has(name) ||
    (name.endsWith('window') && callsIn(expressionsOf(step)).some((call) => call.name === name))
  );
}

/** Whether an earlier item of the same step may give the name, which Spark 3.4 and later accept. */
export function isLateralAlias(part: Part<ExprOf<'column'>>, step: Rel): boolean {
  if (step.kind !== 'project' && step.kind !== 'aggregate' && step.kind !== 'extend') return false;
  const root = rootOf(part);
  const position = step.kind === 'extend' ? -1 : step.items.indexOf(root);
  const others = position < 0 ? step.items.filter((item) => item !== root) : step.items.slice(0, position);
  return !part.expr.isVerbatim && !part.expr.boundTo && mayGive(others, part.expr.parts);
}

function mayGive(items: readonly Expr[], [head = '']: readonly string[]): boolean {
  return items.some((item) => {
    if (item.kind === 'alias') return includesAll(item.names ?? [], [head]);
    return factsOf(item).traits.has('generator');
  });
}

function mayLieBehind(parts: readonly string[], reader: Rel): boolean {
  for (const step of framesBehind(reader)) {
    if (!isMissing(parts, columnsOf(step)) || step.kind === 'choice') return true;
    if (step.kind === 'aggregate') {
      // Behind it, a name can be reached as a grouping key, or inside a further aggregate.
      const keys = columnsIn(step.keys).flatMap(({ expr }) => expr.parts);
      const isReached =
        parts.some((part) => includesAll(keys, [part])) || step.keys.some((key) => factsOf(key).readsEverything);
      const exprs = expressionsOf(reader);
      if (hasTrait(step.keys, 'generator') || (mayBeMadeUp(parts) && step.keys.some(({ kind }) => kind !== 'column'))) {
        return true;
      }
      if (!isReached && !hasTrait(exprs, 'aggregate') && !hasTrait(exprs, 'udf')) return false;
    }
  }
  return false;
}

/** The join that gives the step two columns of this name, if both are still there. */
export function joinDoubling(column: ExprOf<'column'>, step: Rel): RelOf<'join'> | undefined {
  const name = nameOf(column);
  // A join on names takes the first column of each.
  if (step.kind === 'join' && step.on.form !== 'condition') return undefined;
  if (step.kind === 'join' && !column.boundTo && isOnBothSides(name, step)) return step;
  return joinKeepingTwo(name, frameOfColumn(column, step));
}

/** The same for a frame's own columns. */
export function joinKeepingTwo(name: string, frame: Rel | undefined): RelOf<'join'> | undefined {
  for (const earlier of chainBehind(frame)) {
    if (earlier.kind === 'join') {
      if (earlier.isNested || includesAll(sharedNamesOf(earlier) ?? [name], [name])) return undefined;
      if (earlier.type && !keepsLeftOnly(earlier.type) && isOnBothSides(name, earlier)) return earlier;
    }
    // `withColumn` sets every column of its name, and so leaves as many as it found.
    const setsBoth = earlier.kind === 'extend' && earlier.items.every((item) => outputNameOf(item) !== undefined);
    if (earlier.kind !== 'join' && !setsBoth && !leavesAlone(earlier, name)) return undefined;
  }
  return undefined;
}

function isOnBothSides(name: string, join: RelOf<'join'>): boolean {
  const { pairs } = keysOf(join);
  return SIDES.every(
    (side) => pairs.some((pair) => isSameName(pair[side], name)) || columnNamed(columnsOn(side, join), name),
  );
}

/** Whether a join lies in the chain up to this step. */
export const followsJoin = fold<boolean>(
  false,
  (step, of) => step.kind === 'join' || step.inputs.slice(0, 1).some(of),
  ({ inputs }) => inputs.slice(0, 1),
);
