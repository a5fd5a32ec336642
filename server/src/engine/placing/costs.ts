/** Where a run's task time went, as the code is now. */
import { callAt, type Spot, spotsAt } from '../../lowering/measured';
import type { Place } from '../../plan/origin';
import type { Measure, PlacedRun } from '../../runs/placedRun';
import { sumOf } from '../../text/numbers';
import { costliestOf, describeOperator, figuresOf, figuresText } from '../../runs/wording';
import type { Semantics } from '../../semantics/semantics';
import { addTo } from '../../text/maps';
import { quote } from '../../text/prose';
import type { Span } from '../../text/span';
import { type Code, semanticsIn } from '../code';
import { nodesOverlapping, sqlCallsFedFrom } from '../sqlStrings';

export interface Cost {
  readonly standing: 'placed' | 'stale' | 'outside';
  /** Only of one that is placed. */
  readonly at?: Place;
  /** Of the others: the file and the line in the run, if the log has them. */
  readonly ranAt?: string;
  /** "join on `id`". */
  readonly subject: string;
  readonly figures: readonly string[];
  readonly milliseconds: number;
  readonly measures: readonly Measure[];
}

/** The costliest first. */
export function costsOf(run: PlacedRun, code: Code): Cost[] {
  const { measures } = run;
  const semanticsOf = semanticsIn({
    project: code.project,
    settingsFor: (path) => ({ ...code.settingsFor(path), run }),
  });
  const anchors = new Map(measures.flatMap(({ anchor }) => (anchor ? [[JSON.stringify(anchor), anchor]] : [])));
  const spots = [...anchors.values()].flatMap((anchor): Spot[] => {
    const semantics = semanticsOf(anchor.path);
    const call = semantics && callAt(anchor, semantics);
    return semantics && call ? spotsAt(call, semantics) : [];
  });
  const placed = new Set(spots.flatMap((spot) => spot.measures));
  const others = new Map<string, Measure[]>();
  for (const measure of measures.filter((each) => !placed.has(each))) {
    addTo(others, JSON.stringify([measure.standing === 'outside', measure.anchor, measure.ranAt]), measure);
  }
  const costs = [
    ...spots.map((spot): Cost => ({
      ...summaryOf(spot.measures, spot.call.name.text),
      standing: 'placed',
      at: spot.at,
    })),
    ...[...others.values()].map(unplacedCostOf),
  ];
  return costs.sort((first, second) => second.milliseconds - first.milliseconds);
}

/** Those of the calls and the SQL in a part of the checked file. */
export function spotsWithin(span: Span, semantics: Semantics): Spot[] {
  const { file, environment } = semantics;
  if (!environment.run) return [];
  const written = nodesOverlapping(file, span).filter((node) => node.kind === 'call');
  const calls = new Set([...written, ...sqlCallsFedFrom(span, semantics)]);
  return [...calls].flatMap((call) => spotsAt(call, semantics)).filter(({ at }) => at.path === file.path);
}

export function summaryOf(measures: readonly Measure[], callee: string | undefined): Omit<Cost, 'standing'> {
  const operators = measures.map(({ operator }) => operator);
  const costliest = costliestOf(operators);
  const isNamed = costliest && (costliest.kind !== 'action' || callee === undefined);
  return {
    subject: isNamed ? describeOperator(costliest) : quote(callee ?? ''),
    figures: figuresText(figuresOf(operators)),
    milliseconds: sumOf(operators.map(({ milliseconds }) => milliseconds)),
    measures,
  };
}

function unplacedCostOf(measures: readonly Measure[]): Cost {
  const { standing, ranAt } = measures[0] as Measure;
  return {
    ...summaryOf(measures, ranAt?.callee),
    standing: standing === 'outside' ? 'outside' : 'stale',
    ranAt: ranAt && `${ranAt.file}:${ranAt.line}`,
  };
}
