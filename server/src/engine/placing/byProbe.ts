/** Places an operator on the call at which the probe saw its ids. */
import { bestFitsFor, countKeyColumns, fitOf } from '../../analyses/operatorFit';
import { stepsOfCall } from '../../lowering/crossings';
import { anchorAt } from '../../lowering/measured';
import { isSameAnchor } from '../../runs/placedRun';
import type { BuiltStep, Operator } from '../../runs/run';
import { addTo } from '../../text/maps';
import type { CallFinder } from './callFinder';
import { anchorsOf, type Evidence, type Placement } from './evidence';

export class ProbePlacer {
  private readonly byId = new Map<string, BuiltStep[]>();

  constructor(
    built: readonly BuiltStep[],
    private readonly finder: CallFinder,
  ) {
    for (const step of built) for (const id of step.ids) addTo(this.byId, `${step.kind} ${id}`, step);
  }

  place(operator: Operator, evidence: Evidence): Placement | undefined {
    const { query, feeding } = evidence;
    const all = this.buildersOf(operator).map((step) => this.placeBuilt(operator, step, evidence));
    const keyOf = (placement: Placement | undefined): string => JSON.stringify(placement?.anchor ?? placement?.ranAt);
    const placements = [...new Map(all.map((placement) => [keyOf(placement), placement])).values()];
    const [first, ...others] = placements;
    if (!first && others.length === 0) return undefined;
    const fitting = anchorsOf(
      feeding.steps.filter((step) => fitOf(operator, step) !== 'none'),
      evidence,
    );
    const leading = placements.filter((each) => fitting.some((anchor) => isSameAnchor(each?.anchor, anchor)));
    // Its line now holds a step that does not lead to this action.
    if (feeding.isComplete && first?.standing === 'step' && leading.length === 0) return undefined;
    if (others.length === 0) return first;
    if (operator.kind === 'window' && first) {
      return { ...first, sharedWith: others.flatMap((each) => each?.anchor ?? []) };
    }
    // Two steps on the same columns have the same ids.
    const isAlone = query.operators.every((other) => other === operator || String(other.ids) !== String(operator.ids));
    return leading.length === 1 && (feeding.isComplete || isAlone) ? leading[0] : undefined;
  }

  /** Spark merges the windows of several steps into one operator. Any other has its ids from one step. */
  private buildersOf({ kind, joinKind, ids }: Operator): BuiltStep[] {
    const recordedKind = joinKind === 'semi' || joinKind === 'anti' ? 'filteringJoin' : kind;
    const withId = (id: number): BuiltStep[] => this.byId.get(`${recordedKind} ${id}`) ?? [];
    if (kind === 'window') return ids.flatMap(withId);
    const holders = ids
      .slice(0, 1)
      .flatMap(withId)
      .filter((step) => ids.every((id) => step.ids.includes(id)));
    // A loop builds one step many times.
    return [...new Map(holders.map((step) => [JSON.stringify(step.calls), step])).values()];
  }

  private placeBuilt(operator: Operator, { calls: stack, ids }: BuiltStep, evidence: Evidence): Placement | undefined {
    const [found] = this.finder.find(stack);
    if (!found) return undefined;
    const { ranAt, calls } = found;
    const lowered = calls.flatMap((call) => stepsOfCall({ node: call }, evidence.semanticsOf(call)));
    // The probe saw all its keys, also those that the optimizer dropped.
    const unchanged = lowered.filter((step) => operator.kind !== step.kind || countKeyColumns(step) <= ids.length);
    const [anchor, another] = anchorsOf(bestFitsFor(operator, unchanged), evidence);
    if (anchor) return { standing: another ? 'nearby' : 'step', anchor, ranAt };
    // An action, a library's method, or SQL that cannot be read, holds steps that are not seen.
    const [call] = calls;
    const isOther = lowered.some(({ kind }) => kind === operator.kind) && evidence.action?.calls[0] !== call;
    if (!call || isOther) return { standing: 'stale', ranAt };
    return { standing: 'nearby', anchor: anchorAt(call, evidence.semanticsOf(call)), ranAt };
  }
}
