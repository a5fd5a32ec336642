/** Which of a run's figures belong to a call, as the code is now. */
import { bestFitsFor, fitOf } from '../analyses/operatorFit';
import type { Rel } from '../plan/nodes';
import type { Place } from '../plan/origin';
import { type Anchor, isSameAnchor, type Measure } from '../runs/placedRun';
import type { Operator } from '../runs/run';
import { memberNameAt } from '../semantics/flow/ties';
import { cachedPerCheck } from '../semantics/perCheck';
import type { Semantics } from '../semantics/semantics';
import type { Call, Expression } from '../syntax/ast';
import { linkSpanOf, textOf, withoutParentheses } from '../syntax/queries';
import { remembered } from '../text/maps';
import { greatest } from '../text/numbers';
import { contains } from '../text/span';
import { stepsOfCall } from './crossings';
import { syntaxOf } from './written';

/** A place with figures: a call, or one clause of its SQL. */
export interface Spot {
  readonly call: Call;
  readonly at: Place;
  /** What its measures of the standing `step` are of, if that is one step. */
  step: Rel | undefined;
  readonly measures: Measure[];
}

/** Calls that are spelled alike go by their order, for as long as there are as many. */
export const anchorAt = cachedPerCheck((call: Call, semantics): Anchor => {
  const { file, name } = call;
  const spelling = spellingOf(call);
  const twins = semantics.references.spelled(name.text, file).filter((other) => {
    return other.kind === 'call' && spellingOf(other) === spelling;
  });
  return { path: file.path, callee: name.text, key: `${twins.indexOf(call)} of ${twins.length} ${spelling}` };
});

export function callAt(anchor: Anchor, semantics: Semantics): Call | undefined {
  const [file] =
    semantics.project.textOf(anchor.path) === undefined ? [] : semantics.packages.syntaxOfAll([anchor.path]);
  const calls = file ? semantics.references.spelled(anchor.callee, file).filter((each) => each.kind === 'call') : [];
  return calls.find((call) => isSameAnchor(anchorAt(call, semantics), anchor));
}

export function placeOfLink(call: Call): Place {
  return { path: call.file.path, ...linkSpanOf(call) };
}

export const spotsAt = cachedPerCheck((call: Call, semantics): Spot[] => {
  const spots = new Map<number, Spot>();
  for (const measure of semantics.environment.run?.measuresOn(call.name.text, call.file.path) ?? []) {
    if (!isSameAnchor(measure.anchor, anchorAt(call, semantics))) continue;
    const steps =
      measure.standing === 'step' ? bestFitsFor(measure.operator, stepsOfCall({ node: call }, semantics)) : [];
    // Its keys have changed, though the call itself has not.
    if (measure.standing === 'step' && steps.length === 0) continue;
    const step = steps.length === 1 ? steps[0] : undefined;
    const at = step ? placeOfStep(step, call) : placeOfLink(call);
    const spot = remembered(spots, at.start, () => ({ call, at, step, measures: [] }));
    spot.step ??= step;
    spot.measures.push(measure);
  }
  return [...spots.values()];
});

/** Of the times that a step ran as such an operator. Undefined if no run tells. */
export function mostRowsOf(
  step: Rel,
  isWanted: (operator: Operator) => boolean,
  semantics: Semantics,
): number | undefined {
  const { run } = semantics.environment;
  const call = syntaxOf(step);
  if (!run || call.kind !== 'call') return undefined;
  const own = run.measuresOn(call.name.text, call.file.path).filter(({ anchor, sharedWith = [], standing }) => {
    return standing === 'step' && [anchor, ...sharedWith].some((each) => isSameAnchor(each, anchorAt(call, semantics)));
  });
  const operators = own
    .map(({ operator }) => operator)
    .filter((each) => isWanted(each) && fitOf(each, step) !== 'none');
  return greatest(operators, ({ rows }) => rows ?? Infinity)?.rows;
}

/** SQL that is written in a val has its figures there, where the editor shows that string. */
function placeOfStep(step: Rel, call: Call): Place {
  const isInSql = call.name.text === 'sql';
  const { place } = isInSql && step.kind === 'aggregate' ? step.groupedAt : step.origin;
  return isInSql || contains(call, place) ? place : placeOfLink(call);
}

/** Its member, the frame that its chain starts from, and its own link. */
function spellingOf(call: Call): string {
  let root: Expression = call;
  while (root.kind === 'call' && root.receiver) root = withoutParentheses(root.receiver);
  const { start, end } = linkSpanOf(call);
  return `${memberNameAt(call)} ${`${textOf(root)}.${call.file.text.slice(start, end)}`.replace(/\s+/g, '')}`;
}
