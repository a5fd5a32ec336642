/** The steps whose rows reach an action, through the very calls that its stack has. */
import { frameRegisteredBy, framesPassedAs, registrationsOf, stepsOfCall } from '../../lowering/crossings';
import { planOf } from '../../lowering/plan';
import { syntaxOf } from '../../lowering/written';
import { expressionsOf, partsOf } from '../../plan/expressions';
import type { Rel } from '../../plan/nodes';
import { framesGivenAt } from '../../semantics/flow/arguments';
import type { Semantics } from '../../semantics/semantics';
import type { Call } from '../../syntax/ast';
import { operandsOf } from '../../syntax/queries';

const MOST_STEPS = 5000;

export interface Feeding {
  /** One for each place. */
  readonly steps: readonly Rel[];
  /** One for each call that leads to it, since a helper reads what its caller names. */
  readonly reads: readonly Rel[];
  /** Spark's plan can hold no step of the job's besides these. */
  readonly isComplete: boolean;
}

export const NOTHING_KNOWN: Feeding = { steps: [], reads: [], isComplete: false };

export function stepsFeeding(action: Call, callers: readonly Call[], semantics: Semantics): Feeding {
  const own = stepsOfCall({ node: action }, semantics);
  // A library's method may do anything with the frames that it gets.
  const given = own.length > 0 ? [] : operandsOf(action).filter((operand) => semantics.isDataset(operand));
  const reached = new Set([...own, ...given.map((frame) => planOf(semantics).frameAt(frame))]);
  // A statistic makes up a query of its own, and so does any other call that runs one, such as a read that infers a schema.
  const isEnd = own.some(({ kind }) => kind === 'action' || kind === 'write');
  let isComplete = isEnd && semantics.apiOf(action)?.owner !== 'stat';
  for (const step of reached) {
    if (reached.size > MOST_STEPS) return NOTHING_KNOWN;
    const passed = step.kind === 'parameter' ? framesOnStack(step, callers, semantics) : [];
    if (passed.length === 0 && hidesSteps(step)) isComplete = false;
    for (const input of passed.length > 0 ? passed : [...step.inputs, ...likelyInputsOf(step, semantics)]) {
      reached.add(input);
    }
  }
  const byPlace = new Map([...reached].map((step) => [JSON.stringify([step.kind, step.origin.place]), step]));
  return { steps: [...byPlace.values()], reads: [...reached].filter(({ kind }) => kind === 'read'), isComplete };
}

function framesOnStack(step: Rel, callers: readonly Call[], semantics: Semantics): Rel[] {
  const parameter = semantics.declarationOf(syntaxOf(step));
  if (parameter?.kind !== 'parameter' || parameter.parent?.kind !== 'def') return [];
  const calls = callers.filter((call) => semantics.declarationOf(call) === parameter.parent);
  const frames = calls.flatMap((call) => framesGivenAt(call, parameter, semantics));
  return frames.map((frame) => planOf(semantics).frameAt(frame));
}

function likelyInputsOf(step: Rel, semantics: Semantics): Rel[] {
  if ((step.kind === 'parameter' || step.kind === 'opaque') && step.batchOf) return [step.batchOf()];
  if (step.kind === 'parameter') return framesPassedAs(step, semantics);
  const views = step.kind === 'read' ? registrationsOf(step, semantics) : [];
  const subqueries = partsOf(expressionsOf(step)).flatMap(
    ({ expr }) => (expr.kind === 'opaque' && expr.subquery?.result) || [],
  );
  return [...views.flatMap((call) => frameRegisteredBy(call, semantics) ?? []), ...subqueries];
}

/** A table may be a view, a subquery becomes a join, and Delta and a pivot run queries of their own. */
function hidesSteps(step: Rel): boolean {
  if (step.kind === 'opaque' || step.kind === 'parameter' || (step.kind === 'map' && step.isFromRdd)) return true;
  if ((step.kind === 'read' && step.table) || (step.kind === 'aggregate' && step.openPivot)) return true;
  if ('io' in step && (step.io.format === undefined || step.io.format === 'delta')) return true;
  return partsOf(expressionsOf(step)).some(({ expr }) => expr.kind === 'opaque');
}
