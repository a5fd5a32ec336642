/** Decides where each operator of one application belongs. What the evidence leaves open stays on its action. */
import { bestFitsFor } from '../../analyses/operatorFit';
import { stepsOfCall } from '../../lowering/crossings';
import { anchorAt } from '../../lowering/measured';
import type { Measure } from '../../runs/placedRun';
import type { BuiltStep, Operator, Query, StackCall } from '../../runs/run';
import { remembered } from '../../text/maps';
import { placeByPlan } from './byPlan';
import { ProbePlacer } from './byProbe';
import type { CallFinder, Found } from './callFinder';
import type { Evidence, Placement } from './evidence';
import { type Feeding, NOTHING_KNOWN, stepsFeeding } from './feeding';

export class Placer {
  private readonly byProbe: ProbePlacer;
  private readonly feedings = new Map<readonly StackCall[], Feeding>();

  constructor(
    built: readonly BuiltStep[],
    private readonly finder: CallFinder,
    private readonly semanticsOf: Evidence['semanticsOf'],
  ) {
    this.byProbe = new ProbePlacer(built, finder);
  }

  /** In the order of its operators. */
  place(query: Query): Measure[] {
    const { semanticsOf } = this;
    const found = this.finder.find(query.calls);
    const feeding = remembered(this.feedings, query.calls, () => this.feedingOf(found));
    const evidence = { query, action: found[0], feeding, semanticsOf };
    const action = found.flatMap(({ calls }) => calls.slice(0, 1).map((call) => anchorAt(call, semanticsOf(call))));
    return query.operators.map((operator) => {
      const placement =
        this.byProbe.place(operator, evidence) ?? placeByPlan(operator, evidence) ?? placeOnAction(operator, evidence);
      return { operator, action, ...placement };
    });
  }

  private feedingOf([innermost, ...outer]: readonly Found[]): Feeding {
    const [action, another] = innermost?.calls ?? [];
    if (!action || another) return NOTHING_KNOWN;
    const callers = outer.flatMap(({ calls }) => calls);
    return stepsFeeding(action, callers, this.semanticsOf(action));
  }
}

function placeOnAction(operator: Operator, { query, action, semanticsOf }: Evidence): Placement {
  if (!action) return { standing: 'outside', ranAt: query.calls.at(-1) };
  const {
    ranAt,
    calls: [call, another],
  } = action;
  if (!call) return { standing: 'stale', ranAt };
  const isEnd = !another && (operator.kind === 'write' || operator.kind === 'action');
  const ends = isEnd ? stepsOfCall({ node: call }, semanticsOf(call)).filter(({ kind }) => kind === operator.kind) : [];
  if (ends.length > 0 && bestFitsFor(operator, ends).length === 0) return { standing: 'stale', ranAt };
  return { standing: ends.length > 0 ? 'step' : 'nearby', anchor: anchorAt(call, semanticsOf(call)), ranAt };
}
