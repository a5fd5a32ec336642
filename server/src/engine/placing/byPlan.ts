/** Places an operator on the only step behind its action that it can be. */
import { bestFitsFor, fitOf, isReadOfKnownName } from '../../analyses/operatorFit';
import type { Operator } from '../../runs/run';
import { anchorsOf, type Evidence, type Placement } from './evidence';

export function placeByPlan(operator: Operator, evidence: Evidence): Placement | undefined {
  const { query, action, feeding } = evidence;
  const { steps, isComplete } = feeding;
  const ranAt = action?.ranAt;
  if (readsOtherData(evidence)) return { standing: 'stale', ranAt };
  if (operator.kind === 'action' || operator.kind === 'write') return undefined;
  const fitting = bestFitsFor(operator, steps);
  const [step] = fitting;
  if (!step) {
    const hasNamedKeys = operator.keys?.some((key) => key !== undefined) ?? false;
    return isComplete && hasNamedKeys ? { standing: 'stale', ranAt } : undefined;
  }
  const isExact = fitOf(operator, step) === 'exact';
  const hasRival = query.operators.some((other) => {
    return other !== operator && other.kind === operator.kind && bestFitsFor(other, steps).includes(step);
  });
  const isMerged = operator.kind === 'window' && isExact;
  // A frame that is used twice has its steps twice.
  const isSure = hasRival
    ? isExact && isComplete && steps.every((other) => other === step || fitOf(operator, other) === 'none')
    : (isExact || isComplete) && (fitting.length === 1 || isMerged);
  const [anchor, ...sharedWith] = anchorsOf(fitting, evidence);
  return anchor && isSure ? { standing: 'step', anchor, sharedWith, ranAt } : undefined;
}

/** Then the action on that line is another one. */
function readsOtherData({ query, feeding: { reads, isComplete } }: Evidence): boolean {
  if (!isComplete || !reads.every(isReadOfKnownName)) return false;
  return query.operators.some(
    (each) => each.store !== undefined && reads.every((read) => fitOf(each, read) !== 'exact'),
  );
}
