/** Whether a condition can hold in a row where some columns are null. */
import { callHas, holdersOf, isCall, outputNameOf, type Part, rootOf } from '../plan/expressions';
import { fillsNulls } from '../plan/kinds';
import type { Expr, ExprOf, Rel } from '../plan/nodes';
import { includesAll } from '../plan/schema';
import { factsOf } from './facts';
import { lineageOf } from './lineage';
import { firstReadingsOf } from './readers';

const MOST_OPERANDS = 300;

type NullTest = (column: ExprOf<'column'>) => boolean;

/** A column that keeps the condition from being true in any row where all columns that pass `isNull` are null. */
export function columnRejectedBy(condition: Expr, isNull: NullTest): ExprOf<'column'> | undefined {
  let remaining = MOST_OPERANDS;
  const nulling = (expr: Expr): ExprOf<'column'> | undefined => {
    if (expr.kind === 'column') return isNull(expr) ? expr : undefined;
    return remaining-- > 0 ? strictOperandsOf(expr).map(nulling).find(Boolean) : undefined;
  };
  const preventing = (expr: Expr, wanted: boolean): ExprOf<'column'> | undefined => {
    if (remaining-- <= 0) return undefined;
    if (isCall(expr, wanted ? 'isnotnull' : 'isnull')) return expr.args.map(nulling).find(Boolean);
    const isNegation = isCall(expr, 'not');
    if (!isNegation && !isCall(expr, 'and') && !isCall(expr, 'or')) return nulling(expr);
    const columns = expr.args.map((operand) => preventing(operand, isNegation !== wanted));
    const needsEveryOperand = isCall(expr, 'and') === wanted;
    return needsEveryOperand || !columns.includes(undefined) ? columns.find(Boolean) : undefined;
  };
  return preventing(condition, true);
}

/** Those that make it null if they are. */
function strictOperandsOf(expr: Expr): readonly Expr[] {
  if (callHas(expr, 'strict')) return expr.args;
  return expr.kind === 'cast' || callHas(expr, 'strictInFirst') ? expr.args.slice(0, 1) : [];
}

/** The test for null through which a condition that comes out as `outcome` shows that the column has a value. */
export function nullTestIn(condition: Expr, outcome: boolean, isColumn: (operand: Expr) => boolean): Expr | undefined {
  const pending = [{ part: condition, isTrue: outcome }];
  for (const { part, isTrue } of pending) {
    if (pending.length > MOST_OPERANDS) break;
    if (isCall(part, isTrue ? 'isnotnull' : 'isnull') && part.args.some(isColumn)) return part;
    const isNegation = isCall(part, 'not');
    if (isNegation || isCall(part, isTrue ? 'and' : 'or')) {
      pending.push(...part.args.map((operand) => ({ part: operand, isTrue: isTrue !== isNegation })));
    }
  }
  return undefined;
}

/** Whether some step looks after the column's nulls: a filter that reads it, a fill, or a function that never gives one. */
export function handlesNulls(frame: Rel, name: string): boolean {
  const { holders, value } = lineageOf(frame, name);
  return (
    callHas(value, 'neverNull') ||
    holders.some(({ frame: step, name: own }) => {
      if (step.kind !== 'filter') return fillsNulls(step);
      const { reads, hasStar } = factsOf(step.condition);
      return hasStar || reads.some(({ parts }) => includesAll(parts, [own]));
    })
  );
}

/** Whether a function around a value passes over a null or tests for it, in its own step or in the first to read its column. */
export function isNullExpected(value: Part, step: Rel | undefined): boolean {
  const isExpected = (part: Part): boolean => {
    return [...holdersOf(part)].some(({ holder }) => {
      return callHas(holder, 'expectsNulls') || (holder.kind === 'call' && holder.behaviour === 'aggregate');
    });
  };
  const name = outputNameOf(rootOf(value));
  if (isExpected(value) || !step || name === undefined) return isExpected(value);
  return firstReadingsOf(name, step).some((reading) => reading.parts.some(isExpected) || fillsNulls(reading.step));
}
