/** Columns that stand beside an aggregate, though they have no one value in a group. */
import { isSurelyEvaluated, nameOf, outputNameOf, type Part, partsOf, plainNameOf, valueOf } from '../plan/expressions';
import type { Expr, ExprOf, Rel } from '../plan/nodes';
import { includesAll } from '../plan/schema';
import { columnsOf } from './columns';
import { factsOf } from './facts';
import { excludes, lookUp, mayBeMadeUp } from './names';
import { isBuiltInName, isLateralAlias } from './resolution';
import { ownScopeOf } from './scopes';

/** The first aggregate that has no window, and that the driver cannot leave out. */
export function bareAggregateIn(items: readonly Expr[]): Part | undefined {
  return partsOf(items, isSurelyEvaluated).find((part) => isAggregate(part.expr) && part.parent?.expr.kind !== 'over');
}

function isAggregate(expr: Expr): boolean {
  return expr.kind === 'call' && expr.behaviour === 'aggregate';
}

export function ungroupedColumnIn(step: Rel): Part<ExprOf<'column'>> | undefined {
  if (step.kind !== 'aggregate' && (step.kind !== 'project' || step.mayBeGrouped || !bareAggregateIn(step.items))) {
    return undefined;
  }
  const keys = step.kind === 'aggregate' ? step.keys : [];
  const areSeen = keys.every((key) => !factsOf(key).readsEverything && factsOf(key).dynamicReads.length === 0);
  const namesItem = keys.some((key) => key.kind === 'column' && mayBeMadeUp(key.parts));
  if (!areSeen || namesItem || step.session.isAltered || (step.kind === 'aggregate' && step.form === 'pivot')) {
    return undefined;
  }
  const read = keys.flatMap((key) => factsOf(key).reads.flatMap(({ parts }) => parts));
  const whole = keys
    .flatMap((key) => [key, valueOf(key)])
    .flatMap((key) => (key.kind === 'cast' ? [] : (outputNameOf(key) ?? [])));
  const items = step.items.filter((item) => !keys.includes(item));
  return outsideAggregates(items).find((part) => {
    const { expr: column, parent } = part;
    const standsAlone =
      plainNameOf(column) !== undefined && (!parent || (parent.expr.kind === 'alias' && !parent.parent));
    const mayBeKey = standsAlone
      ? includesAll(whole, [nameOf(column)])
      : ownPartsOf(column, step).some((name) => includesAll([...read, ...whole], [name]));
    return !mayBeKey && !isBuiltInName(column, step) && !isLateralAlias(part, step) && isOfInput(column, step);
  });
}

/** Its name without a qualifier, where that can be told. */
function ownPartsOf({ parts }: ExprOf<'column'>, step: Rel): readonly string[] {
  const found = lookUp(parts, ownScopeOf(step, columnsOf));
  return found ? [found.column.name] : parts;
}

/** As against one of an outer query, or one that is not there at all. */
function isOfInput({ parts, outer }: ExprOf<'column'>, step: Rel): boolean {
  const input = ownScopeOf(step, columnsOf);
  return lookUp(parts, input) !== undefined || (!outer && !excludes(parts, input));
}

/** A UDF may be an aggregate too. */
function outsideAggregates(items: readonly Expr[]): Part<ExprOf<'column'>>[] {
  const windowedCalls = new Set(
    partsOf(items).flatMap(({ expr }) => (expr.kind === 'over' ? expr.args.slice(0, 1) : [])),
  );
  const enters = (expr: Expr): boolean => {
    const mayAggregate = expr.kind === 'call' && (isAggregate(expr) || expr.udf !== undefined);
    return isSurelyEvaluated(expr) && expr.kind !== 'star' && (!mayAggregate || windowedCalls.has(expr));
  };
  return partsOf(items, enters).filter((part): part is Part<ExprOf<'column'>> => part.expr.kind === 'column');
}
