/** What the rules about a run share. */
import { callAt, placeOfLink, type Spot } from '../lowering/measured';
import { greatest } from '../text/numbers';
import type { Measure } from '../runs/placedRun';
import type { Operator } from '../runs/run';
import { describeOperator, groupedByOperator, nounOf } from '../runs/wording';
import type { Semantics } from '../semantics/semantics';
import type { Related, RuleOption } from './rule';

/** For one task, the first are no work at all, and the second hold up a job. */
export const FEW_ROWS = 100_000;
export const MANY_ROWS = 5_000_000;

const MOST_CALLERS = 3;

export function threshold(usual: number, description: string): RuleOption {
  return { description, default: usual, isAmount: true };
}

/** Of each operator at a spot, the time that it did worst. `harmOf` is 0 where it did well. */
export function worstAt({ measures }: Spot, harmOf: (operator: Operator) => number): Measure[] {
  const byOperator = groupedByOperator(measures.filter(({ operator }) => harmOf(operator) > 0));
  return [...byOperator.values()].flatMap((all) => greatest(all, ({ operator }) => harmOf(operator)) ?? []);
}

export function isOnStep({ standing }: Measure, { step }: Spot): boolean {
  return standing === 'step' && step !== undefined;
}

/** To start a sentence. */
export function subjectOf(measure: Measure, spot: Spot): string {
  const { operator } = measure;
  if (!isOnStep(measure, spot) && operator.kind !== 'action') {
    return `The ${describeOperator(operator)} behind this call`;
  }
  return operator.kind === 'window' ? `The ${describeOperator(operator)}` : `This ${nounOf(operator)}`;
}

/** The action that ran it, and the calls that led there. */
export function relatedActionOf({ action }: Measure, { call: own }: Spot, semantics: Semantics): Related[] {
  return action.slice(0, MOST_CALLERS).flatMap((anchor, depth) => {
    const call = callAt(anchor, semantics);
    const message = depth === 0 ? 'It ran for this action.' : 'The action was reached through this call.';
    return call && call !== own ? { ...placeOfLink(call), message } : [];
  });
}
