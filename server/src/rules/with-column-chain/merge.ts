/** Turns a plan for a chain into fixes. */
import { keysUsedBehind, keysUsedBehindCalls } from '../../analyses/usedKeys';
import { draftFix, type Fix, fixWithRisks } from '../../fixes/fix';
import { aliasedPiecesOf, piecesOf, risksOfDoubts, risksOfEvaluation } from '../../fixes/projection/doubts';
import { type Form, selectFormOf } from '../../fixes/projection/forms';
import { FormulaWriter } from '../../fixes/projection/formulaText';
import type { Group } from '../../fixes/projection/plan';
import { rewriteFold, rewriteGroup } from '../../fixes/projection/rewrite';
import { type ColumnStep, COSTLY_LENGTH, keysReadBy, labelOf } from '../../fixes/projection/steps';
import { spreadingRisks } from '../../fixes/risks';
import { placeForVals } from '../../fixes/vals';
import { planOf, firmSchemaOf } from '../../lowering/plan';
import { hasRepeatedNames } from '../../plan/schema';
import type { Semantics } from '../../semantics/semantics';
import { quoteAll } from '../../text/prose';
import { bestPlan, type Plan, planWithVals } from './plans';

interface Rewrite {
  readonly group: Group;
  readonly form: Form;
}

export interface Merge {
  readonly fixes: readonly Fix[];
  /** How many calls are left. */
  readonly projections: number;
  /** The `select` has to list more columns that stay as they are than it sets. */
  readonly listsOthers?: boolean;
}

/** A `select`; and, if that has a risk and the project's Spark has it, `withColumns`. A draft comes last. */
export function mergeOf(steps: readonly ColumnStep[], semantics: Semantics): Merge {
  const selectFor = (plan: Plan): Fix => fixFor(plan, asSelects(plan, steps, semantics), semantics);
  const strict = bestPlan(steps, false, semantics);
  const strictSelect = strict && selectFor(strict);
  if (strict && strictSelect?.kind === 'safe') {
    const listsOthers = asSelects(strict, steps, semantics).some(listsMostlyOthers);
    return { fixes: [strictSelect], projections: strict.projections, listsOthers };
  }
  const loose = bestPlan(steps, true, semantics) ?? strict ?? planWithVals(steps, semantics);
  if (!loose) return { fixes: [], projections: steps.length };
  const { projections } = loose;
  const select = strictSelect && strict.projections <= loose.projections ? strictSelect : selectFor(loose);
  const maps = semantics.hasSpark('3.3') ? asMaps(strict ?? loose) : [];
  if (!maps.some(({ form }) => form.kind === 'withColumns')) return { fixes: [select], projections };
  const withColumns = fixFor(strict ?? loose, maps, semantics);
  const isBetter = select.kind === 'draft' && withColumns.kind !== 'draft';
  return { fixes: isBetter ? [withColumns, select] : [select, withColumns], projections };
}

function listsMostlyOthers({ group, form }: Rewrite): boolean {
  return form.kind === 'listed' && form.input.columns.length > 2 * group.outputs.size;
}

function asSelects(plan: Plan, steps: readonly ColumnStep[], semantics: Semantics): Rewrite[] {
  const input = steps[0]?.call.receiver;
  const behind = input && keysUsedBehind(planOf(semantics).frameAt(input));
  const inChain = new Set<string>();
  const isReadEarlier = (key: string): boolean => inChain.has(key) || behind?.has(key) === true;
  let position = 0;
  return unfoldedGroupsOf(plan).map((group, place) => {
    for (; steps[position] !== group.first; position++) {
      const { key, facts } = steps[position] as ColumnStep;
      for (const known of [key, ...keysReadBy(facts)]) inChain.add(known);
    }
    if (place === 0 && plan.extension) return { group, form: { kind: 'extension', ...plan.extension } };
    return { group, form: selectFormOf(group, isReadEarlier, semantics) };
  });
}

function asMaps(plan: Plan): Rewrite[] {
  return unfoldedGroupsOf(plan).map((group, place) => {
    const { extension } = plan;
    if (place === 0 && extension?.assumedNew.length === 0) return { group, form: { kind: 'extension', ...extension } };
    return { group, form: { kind: group.outputs.size > 1 ? 'withColumns' : 'withColumn' } };
  });
}

function unfoldedGroupsOf({ groups, fold }: Plan): Group[] {
  return groups.filter((group) => group !== fold?.group);
}

function fixFor(plan: Plan, rewrites: readonly Rewrite[], semantics: Semantics): Fix {
  const { groups, fold, named } = plan;
  const hoisted = named.map(({ column }) => column);
  const risks = [
    ...risksOfForms(rewrites, semantics),
    ...risksOfDoubts(groups),
    ...rewrites.flatMap((rewrite) => risksOfOrder(rewrite, semantics)),
    ...spreadingRisks(hoisted, semantics),
  ];
  const write: Fix['write'] = (editor) => {
    const writer = new FormulaWriter(editor);
    const place = named[0] && placeForVals(named[0].step.call);
    if (place) writer.declare(named, place);
    for (const { group, form } of rewrites) rewriteGroup(group, form, writer, editor);
    if (fold) rewriteFold(fold, fold.group.first.call, writer, editor);
  };
  const title = titleFor(plan, rewrites);
  const drawback = drawbackOf(plan, rewrites) ?? clashIn(rewrites, semantics);
  return drawback
    ? draftFix(title, [...new Set([drawback, ...risks])].join('; '), write)
    : fixWithRisks(title, risks, write);
}

/** Why few would take it over the chain. */
function drawbackOf({ named, buried }: Plan, rewrites: readonly Rewrite[]): string | undefined {
  if (named.length > 0) return `needs a val for ${quoteAll([...new Set(named.map(({ step }) => labelOf(step)))])}`;
  const isClumsy = rewrites.some(({ group, form }) => form.kind === 'inPlace' && group.values.length < COSTLY_LENGTH);
  return isClumsy || buried.length > 0 ? 'is harder to read than the calls that it replaces' : undefined;
}

/** The code speaks against the assumption that a column is new. */
function clashIn(rewrites: readonly Rewrite[], semantics: Semantics): string | undefined {
  const clashing = rewrites.flatMap(({ group, form }) => {
    const { receiver } = group.first.call;
    if (!receiver || !('assumedNew' in form) || form.assumedNew.length === 0) return [];
    const used = keysUsedBehindCalls(planOf(semantics).frameAt(receiver));
    return form.assumedNew.filter(({ step }) => used.has(step.key)).map(({ step }) => labelOf(step));
  });
  return clashing.length > 0 ? `an earlier step uses ${quoteAll(clashing)}, which may then be there twice` : undefined;
}

function risksOfOrder({ group, form }: Rewrite, semantics: Semantics): string[] {
  const outputs = [...group.outputs.values()];
  switch (form.kind) {
    case 'withColumn':
    case 'withColumns': {
      const pairs = outputs.flatMap((value) => [value.step.nameArgument, ...piecesOf(value)]);
      return risksOfEvaluation(group, pairs, [], semantics);
    }
    case 'star':
      return risksOfEvaluation(group, outputs.flatMap(aliasedPiecesOf), [], semantics);
    case 'extension': {
      const kept = form.items.flatMap(({ written, replacement }) =>
        replacement ? aliasedPiecesOf(replacement) : written,
      );
      const dropped = form.items.filter(({ replacement }) => replacement).map(({ written }) => written);
      const pieces = [...kept, ...form.added.flatMap(aliasedPiecesOf)];
      return risksOfEvaluation(group, pieces, dropped, semantics, form.select);
    }
    default:
      // The input decides the order, so any two may trade places.
      return risksOfEvaluation(group, outputs.flatMap(piecesOf).toReversed(), [], semantics);
  }
}

function risksOfForms(rewrites: readonly Rewrite[], semantics: Semantics): string[] {
  const assumedNew = rewrites
    .flatMap(({ form }) => ('assumedNew' in form ? form.assumedNew : []))
    .map(({ step }) => labelOf(step));
  const mayRepeatNames = rewrites.some(({ group, form }) => {
    if (form.kind !== 'inPlace') return false;
    const input = firmSchemaOf(group.first.call.receiver ?? group.first.call, semantics);
    return !input.complete || hasRepeatedNames(input);
  });
  return [
    ...(assumedNew.length > 0 ? [`assumes the input has no column ${quoteAll([...new Set(assumedNew)], 'or')}`] : []),
    ...(mayRepeatNames ? ['fails if two input columns share a name'] : []),
  ];
}

function titleFor({ fold, groups }: Plan, rewrites: readonly Rewrite[]): string {
  if (fold && groups.length === 1) return 'Fold into the select that follows';
  const count = (kind: Form['kind']): number => rewrites.filter(({ form }) => form.kind === kind).length;
  if (count('withColumns') > 0) return 'Merge into withColumns';
  if (count('extension') === groups.length) return 'Merge into the select before it';
  const selects = groups.length - count('withColumn');
  if (selects === 0) return 'Merge the calls that set the same column';
  return selects === 1 ? 'Merge into one select' : `Merge into ${selects} selects`;
}
