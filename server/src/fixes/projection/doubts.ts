/** What merging steps takes for granted. */
import { mayFail } from '../../semantics/columns/facts';
import type { Semantics } from '../../semantics/semantics';
import type { Expression } from '../../syntax/ast';
import { quoteAll } from '../../text/prose';
import { letterCaseRisks, recountingRisks, reorderingRisks } from '../risks';
import type { Formula, Value } from './inlining';
import type { Group } from './plan';
import { labelOf } from './steps';

/** Of a plan that merged past unknown names and operands. */
export function risksOfDoubts(groups: readonly Group[]): string[] {
  const unknown = groups.flatMap((group) => [...group.doubtedNames, ...group.doubtedWindows, ...group.doubtedValues]);
  const readers = groups.flatMap((group) => [...group.doubtedReaders]);
  const any = (texts: string[]): string => quoteAll([...new Set(texts)], 'or');
  return [
    ...(unknown.length > 0
      ? [`assumes that no step reads or resets an earlier step's column through ${any(unknown)}`]
      : []),
    ...(readers.length > 0 ? [`assumes that no later step replaces a column read by ${any(readers)}`] : []),
  ];
}

/** `written` is the Scala that the group's new text evaluates, in that order. `dropped` is further code that goes. */
export function risksOfEvaluation(
  { values }: Group,
  written: readonly Expression[],
  dropped: readonly Expression[],
  semantics: Semantics,
): string[] {
  const kept = new Set(written);
  const lostNames = values.map(({ step }) => step.nameArgument).filter((name) => !kept.has(name));
  const replacedReads = values.flatMap(({ inlined }) => [...inlined.keys()]);
  return [
    ...reorderingRisks(written, semantics),
    ...recountingRisks([...lostNames, ...replacedReads, ...dropped], semantics),
    ...letterCaseRisks(semantics),
    ...risksBesideWindow(values),
  ];
}

/** Spark computes a projection's plain columns before its windows, where no later filter can get ahead of them. */
function risksBesideWindow(values: readonly Value[]): string[] {
  const firstWindow = values.findIndex(({ traits }) => traits.has('window'));
  const later = firstWindow < 0 ? [] : values.slice(firstWindow + 1);
  const failing = later.filter(({ traits, step }) => !traits.has('window') && mayFail(step.facts));
  const labels = quoteAll(
    failing.map(({ step }) => labelOf(step)),
    'or',
  );
  return failing.length > 0 ? [`assumes that ${labels} cannot fail on rows that a later step drops`] : [];
}

/** A formula's own expression, then those that are written into it. */
export function piecesOf(formula: Formula): Expression[] {
  const formulas = new Set([formula]);
  for (const { inlined } of formulas) for (const source of inlined.values()) formulas.add(source);
  return [...formulas].map(({ column }) => column);
}

/** Of `column.as(name)`. */
export function aliasedPiecesOf(value: Value): Expression[] {
  return [...piecesOf(value), value.step.nameArgument];
}
