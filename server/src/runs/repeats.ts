/** Finds the steps that computed the same rows for several actions. */
import { addTo } from '../text/maps';
import type { Measure } from './placedRun';
import type { OperatorKind } from './run';

/** To read again is often cheaper than to cache. */
const COSTLY: readonly OperatorKind[] = ['join', 'aggregate', 'window', 'sort'];

/** Takes the measures of each query of one application, in the order of its operators. */
export function withRepeats(queries: readonly (readonly Measure[])[]): Measure[] {
  const byWork = new Map<string, Measure[]>();
  for (const measures of queries) {
    const once = new Map(measures.filter(isCostlyStep).map((measure) => [workOf(measure), measure]));
    for (const [work, measure] of once) addTo(byWork, work, measure);
  }
  const repeatsOf = (measure: Measure): Measure[] => {
    const [first, ...later] = byWork.get(workOf(measure)) ?? [];
    return first === measure ? later.filter((other) => computesSameValues(first, other)) : [];
  };
  return queries.flatMap((measures) => {
    // A cache on a later step spares this one too.
    const mostAfter: number[] = [];
    return measures.map((measure, position) => {
      const repeats = isCostlyStep(measure) ? repeatsOf(measure) : [];
      const later = mostAfter[measure.operator.next ?? -1] ?? 0;
      mostAfter[position] = Math.max(later, repeats.length);
      return repeats.length > later ? { ...measure, repeats } : measure;
    });
  });
}

function isCostlyStep({ standing, operator }: Measure): boolean {
  return standing === 'step' && COSTLY.includes(operator.kind) && operator.ids.length > 0;
}

/** One step in a loop or a helper is other work for other columns or other filters. */
function workOf({ anchor, operator: { kind, ids, rows, filters } }: Measure): string {
  return JSON.stringify([anchor, kind, ids, rows, filters]);
}

/** An action that needs fewer columns has the optimizer leave out some aggregates. */
function computesSameValues(first: Measure, second: Measure): boolean {
  const [fewer = [], more = []] = [first, second]
    .map(({ operator }) => operator.functions ?? [])
    .sort((one, other) => one.length - other.length);
  return fewer.every((digest) => more.includes(digest));
}
