/** Chooses how to merge a chain, and turns that choice into fixes. */
import { type Fix, fixWithRisks } from '../../fixes/fix';
import { risksOfDoubts } from '../../fixes/projection/doubts';
import { type Fold, isSelect, planFold } from '../../fixes/projection/fold';
import { type Form, keysReadBefore, selectFormOf } from '../../fixes/projection/forms';
import { FormulaWriter } from '../../fixes/projection/formulaText';
import type { Value } from '../../fixes/projection/inlining';
import { type Group, planGroups, type PlanOptions, valuesNeedingNames } from '../../fixes/projection/plan';
import { rewriteFold, rewriteGroup } from '../../fixes/projection/rewrite';
import { type ColumnStep, keysReadBy, labelOf } from '../../fixes/projection/steps';
import { placeForVals } from '../../fixes/vals';
import { hasRepeatedNames } from '../../semantics/columns/schema';
import type { Semantics } from '../../semantics/semantics';
import { nextCallOf } from '../../syntax/queries';
import { quoteAll } from '../../text/prose';

interface Plan {
  /** Those that change: each has several steps, or folds into the `select`. */
  readonly groups: readonly Group[];
  readonly fold: Fold | undefined;
  readonly projections: number;
  readonly named: readonly Value[];
}

/** The `select` first; then, if that has a risk and the project's Spark has it, `withColumns`, which has none. */
export function mergeFixes(steps: readonly ColumnStep[], semantics: Semantics): Fix[] {
  const strict = bestPlan(steps, false, semantics);
  const strictSelect = strict && fixFor(strict, selectForms(strict, steps, semantics), semantics);
  if (strictSelect?.kind === 'safe') return [strictSelect];
  const loose = bestPlan(steps, true, semantics);
  const isLooseBetter = loose !== undefined && loose.projections < (strict?.projections ?? Infinity);
  const select = isLooseBetter ? fixFor(loose, selectForms(loose, steps, semantics), semantics) : strictSelect;
  const plan = strict ?? loose;
  if (!select || !plan || !semantics.hasSpark('3.3')) return select ? [select] : [];
  const forms = plan.groups.map((group): Form => ({ kind: group.outputs.size > 1 ? 'withColumns' : 'withColumn' }));
  const usesMap = forms.some(
    (form, position) => form.kind === 'withColumns' && plan.groups[position] !== plan.fold?.group,
  );
  return usesMap ? [select, fixFor(plan, forms, semantics)] : [select];
}

/** Inlining has to earn its keep by saving a projection. */
function bestPlan(steps: readonly ColumnStep[], allowsDoubts: boolean, semantics: Semantics): Plan | undefined {
  const plain = planWith(steps, { allowsDoubts, notInlined: 'all' }, semantics);
  let inlining = plain.projections > 1 ? planWith(steps, { allowsDoubts, notInlined: new Set() }, semantics) : plain;
  const notInlined = new Set<ColumnStep>();
  const hasPlaceForVals = steps[0] !== undefined && placeForVals(steps[0].call) !== undefined;
  for (let attempt = 0; inlining.named.length > 0 && !hasPlaceForVals; attempt++) {
    for (const { step } of inlining.named) notInlined.add(step);
    inlining = attempt < 3 ? planWith(steps, { allowsDoubts, notInlined }, semantics) : plain;
  }
  const best = inlining.projections < plain.projections ? inlining : plain;
  return best.groups.length > 0 ? best : undefined;
}

function planWith(steps: readonly ColumnStep[], options: PlanOptions, semantics: Semantics): Plan {
  const all = planGroups(steps, options, semantics);
  const last = all.at(-1) as Group;
  const next = nextCallOf(last.last.call);
  const candidate =
    isSelect(next, semantics) && next.receiver === last.last.call ? planFold(last, next, semantics) : undefined;
  const fold = candidate?.risks.length === 0 ? candidate : undefined;
  const groups = all.filter((group) => group.values.length > 1 || group === fold?.group);
  const named = groups.flatMap((group) => {
    return [...valuesNeedingNames(group.values, group === fold?.group ? fold.roots : [...group.outputs.values()])];
  });
  return { groups, fold, named, projections: all.length - (fold ? 1 : 0) };
}

function selectForms({ groups }: Plan, steps: readonly ColumnStep[], semantics: Semantics): Form[] {
  const existing = new Set(steps[0] ? keysReadBefore(steps[0].call, semantics) : []);
  let position = 0;
  return groups.map((group) => {
    for (; steps[position] !== group.first; position++) {
      const { key, facts } = steps[position] as ColumnStep;
      for (const known of [key, ...keysReadBy(facts)]) existing.add(known);
    }
    return selectFormOf(group, existing, semantics);
  });
}

function fixFor(plan: Plan, forms: readonly Form[], semantics: Semantics): Fix {
  const { groups, fold, named } = plan;
  const unfolded = groups.flatMap((group, position) =>
    group === fold?.group ? [] : [{ group, form: forms[position] as Form }],
  );
  const risks = [...risksOfForms(unfolded, semantics), ...risksOfDoubts(groups)];
  return fixWithRisks(
    titleFor(
      plan,
      unfolded.map(({ form }) => form),
    ),
    risks,
    (editor) => {
      const writer = new FormulaWriter(editor);
      const place = named[0] && placeForVals(named[0].step.call);
      if (place) writer.declare(named, place);
      for (const { group, form } of unfolded) rewriteGroup(group, form, writer, editor);
      if (fold) rewriteFold(fold, fold.group.first.call, writer, editor);
    },
  );
}

function risksOfForms(rewritten: readonly { group: Group; form: Form }[], semantics: Semantics): string[] {
  const assumedNew = rewritten
    .flatMap(({ form }) => ('assumedNew' in form ? form.assumedNew : []))
    .map(({ step }) => labelOf(step));
  const mayRepeatNames = rewritten.some(({ group, form }) => {
    const input = semantics.schemaOf(group.first.call.receiver ?? group.first.call);
    return form.kind === 'inPlace' && (!input.complete || hasRepeatedNames(input));
  });
  return [
    ...(assumedNew.length > 0 ? [`assumes the input has no column ${quoteAll([...new Set(assumedNew)], 'or')}`] : []),
    ...(mayRepeatNames ? ['fails if two input columns share a name'] : []),
  ];
}

function titleFor({ fold, groups }: Plan, forms: readonly Form[]): string {
  if (fold && groups.length === 1) return 'Fold into the select that follows';
  const count = (kind: Form['kind']): number => forms.filter((form) => form.kind === kind).length;
  if (count('withColumns') > 0) return 'Merge into withColumns';
  const selects = groups.length - count('withColumn');
  if (selects === 0) return 'Merge the calls that set the same column';
  return selects === 1 ? 'Merge into one select' : `Merge into ${selects} selects`;
}
