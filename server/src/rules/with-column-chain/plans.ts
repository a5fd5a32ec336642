/** Chooses which calls of a chain to merge. */
import { type Extension, planExtension } from '../../fixes/projection/extension';
import { type Fold, isSelect, planFold } from '../../fixes/projection/fold';
import type { Value } from '../../fixes/projection/inlining';
import { type Group, planGroups, type PlanOptions, valuesNeedingNames } from '../../fixes/projection/plan';
import type { ColumnStep } from '../../fixes/projection/steps';
import { placeForVals } from '../../fixes/vals';
import type { Semantics } from '../../semantics/semantics';
import { nextCallOf } from '../../syntax/queries';

export interface Plan {
  /** Those that change: each has several steps, or becomes a part of a `select` beside the chain. */
  readonly groups: readonly Group[];
  /** Of the first group. */
  readonly extension: Extension | undefined;
  /** Of the last. */
  readonly fold: Fold | undefined;
  readonly projections: number;
  /** The values that need a `val`. */
  readonly named: readonly Value[];
  /** The values that would be nested in an expression which is then too long to take in. */
  readonly buried: readonly Value[];
}

const MOST_ATTEMPTS = 3;
/** In characters. */
const LONGEST_NESTING = 120;

/** It needs no `val` and buries nothing, and moves an expression into its one reader only to save a projection. */
export function bestPlan(steps: readonly ColumnStep[], allowsDoubts: boolean, semantics: Semantics): Plan | undefined {
  const plain = planWith(steps, { allowsDoubts, notInlined: 'all' }, semantics);
  const notInlined = new Set<ColumnStep>();
  const readsEarlier = plain.groups[0]?.values.length !== steps.length;
  for (let attempt = 0; readsEarlier && attempt < MOST_ATTEMPTS; attempt++) {
    const inlining = planWith(steps, { allowsDoubts, notInlined }, semantics);
    if (inlining.projections >= plain.projections) break;
    const awkward = [...inlining.named, ...inlining.buried];
    if (awkward.length === 0) return inlining;
    for (const { step } of awkward) notInlined.add(step);
  }
  return plain.groups.length > 0 ? plain : undefined;
}

/** For a chain in which each step needs the one before. */
export function planWithVals(steps: readonly ColumnStep[], semantics: Semantics): Plan | undefined {
  if (!steps[0] || !placeForVals(steps[0].call)) return undefined;
  const plan = planWith(steps, { allowsDoubts: true, notInlined: new Set() }, semantics);
  return plan.groups.length > 0 ? plan : undefined;
}

function planWith(steps: readonly ColumnStep[], options: PlanOptions, semantics: Semantics): Plan {
  const all = planGroups(steps, options, semantics);
  const [first, last] = [all[0], all.at(-1)] as [Group, Group];
  const fold = foldOf(last, semantics);
  const extension = first === fold?.group ? undefined : extensionOf(first, semantics);
  const groups = all.filter(
    (group) => group.values.length > 1 || group === fold?.group || (extension && group === first),
  );
  const named = groups.flatMap((group) => {
    return [...valuesNeedingNames(group.values, group === fold?.group ? fold.roots : [...group.outputs.values()])];
  });
  const buried = groups
    .flatMap(({ values }) => values)
    .flatMap(({ weight, inlined }) => (weight > LONGEST_NESTING ? [...inlined.values()] : []));
  const projections = all.length - (fold ? 1 : 0) - (extension ? 1 : 0);
  return { groups, extension, fold, named, buried, projections };
}

function foldOf(group: Group, semantics: Semantics): Fold | undefined {
  const next = nextCallOf(group.last.call);
  const fold =
    isSelect(next, semantics) && next.receiver === group.last.call ? planFold(group, next, semantics) : undefined;
  return fold?.risks.length === 0 ? fold : undefined;
}

/** A step that would otherwise stay as it is, is not worth a risk. */
function extensionOf(group: Group, semantics: Semantics): Extension | undefined {
  const extension = planExtension(group, semantics);
  return group.outputs.size > 1 || extension?.assumedNew.length === 0 ? extension : undefined;
}
