import { canDropLink, PLACEHOLDER_OBSTACLE } from '../../fixes/arguments';
import { columnStyleAt, columnText } from '../../fixes/columnStyle';
import { draftFix, type Fix } from '../../fixes/fix';
import { replaceKeepingComments } from '../../fixes/removal';
import { caughtRisks, recountingRisks } from '../../fixes/risks';
import { removalFix } from '../../fixes/stepRemoval';
import { sideWorkOfFacts } from '../../semantics/effects/computation';
import { includesAll, plainNamesOf } from '../../semantics/plans/aggregations';
import { soleStepsAfter } from '../../semantics/plans/followers';
import { joinStepOf, keysOf } from '../../semantics/plans/joinSides';
import { isDatasetStep, itemsOf, type Step, stepOf, stepsBehind } from '../../semantics/plans/steps';
import type { Semantics } from '../../semantics/semantics';
import { isLibrary } from '../../semantics/types/type';
import type { Site } from '../../semantics/values/site';
import type { Call } from '../../syntax/ast';
import { argumentsOf, linkSpanOf, textOf } from '../../syntax/queries';
import { quote, quoteAll } from '../../text/prose';
import { relatedAt, type Rule, type RuleContext } from '../rule';

export default {
  id: 'redundant-repartition',
  category: 'practice',
  severity: 'info',
  summary: 'A repartition that the next step undoes.',
  hasFix: true,
  on: { 'dataset.repartition': check, 'dataset.repartitionByRange': check },
} satisfies Rule;

const REMOVE = 'Remove the repartition';
const RISK = 'the next step starts from the partitions of the input, which may be fewer or skewed';

const NO_FIX = { fixes: [], whyNoFix: PLACEHOLDER_OBSTACLE };

interface Undoing {
  readonly message: string;
  readonly fixes: readonly Fix[];
}

function check(call: Call, { file, semantics, report }: RuleContext): void {
  const own = stepOf(call, semantics);
  if (!own) return;
  let frame = call;
  for (const next of soleStepsAfter(call, semantics)) {
    if (!isFree(next, semantics)) {
      const undoing = undoingOf(own, frame, next, semantics);
      const related = [relatedAt(file, linkSpanOf(next.call), 'The rows are distributed anew here.')];
      return undoing && report({ at: linkSpanOf(call), related, ...undoing, ...(!canDropLink(call) && NO_FIX) });
    }
    frame = next.call;
  }
}

/** A step with work of its own to do may be what the repartition is for. */
function isFree(step: Step, semantics: Semantics): boolean {
  if (isDatasetStep(step, 'select')) return plainNamesOf(itemsOf(step, semantics), semantics) !== undefined;
  return isDatasetStep(step, 'as', 'alias', 'drop');
}

function undoingOf(own: Step, frame: Call, next: Step, semantics: Semantics): Undoing | undefined {
  const { call } = own;
  const name = quote(next.call.name.text);
  const removal = (risks: string[]): Fix => {
    const dropped = argumentsOf(call).map(({ value }) => value);
    return removalFix(REMOVE, [...risks, ...caughtRisks(call), ...recountingRisks(dropped, semantics)], {
      links: [call],
    });
  };
  if (isDatasetStep(next, 'repartition', 'repartitionByRange')) {
    // Spark itself drops the first of two that are adjacent, unless a key of the second depends on a row's place.
    const isDropped = frame === call && itemsOf(next, semantics).every((key) => isPlainKey(key, semantics));
    const fixes = [removal(isDropped ? [] : [RISK])];
    return { message: `The ${name} that follows replaces this partitioning before anything uses it.`, fixes };
  }
  const [first, ...rest] = itemsOf(own, semantics);
  const count = first && isCount(first, semantics) ? first : undefined;
  // One partition satisfies every later step.
  if (!first || (count && semantics.constants.literalOf(count) === '1')) return undefined;
  const keys = plainNamesOf(count ? rest : [first, ...rest], semantics);
  if (isDatasetStep(next, 'orderBy', 'sort')) {
    if (own.api.method === 'repartitionByRange') return undefined;
    return {
      message: `The ${name} that follows distributes the rows anew, so this partitioning does not last.`,
      fixes: [removal([RISK])],
    };
  }
  const needed = keysNeededBy(next, frame, semantics);
  if (!keys || !needed || needed.length === 0 || (keys.length > 0 && includesAll(needed, keys))) return undefined;
  const shuffle = `The ${name} that follows shuffles the rows again, by ${quoteAll(needed)}`;
  if (next.api.method === 'groupBy') return { message: `${shuffle}.`, fixes: [removal([RISK])] };
  const fixes = [removal([RISK]), ...joinKeyFix(call, count, needed, semantics)];
  return { message: `${shuffle}, unless Spark broadcasts one side.`, fixes };
}

function isPlainKey(key: Site, semantics: Semantics): boolean {
  return isCount(key, semantics) || sideWorkOfFacts(semantics.factsOf(key), key.node).length === 0;
}

function isCount({ node }: Site, semantics: Semantics): boolean {
  return isLibrary(semantics.typeOf(node), 'Int');
}

function keysNeededBy(step: Step, frame: Call, semantics: Semantics): string[] | undefined {
  if (isDatasetStep(step, 'groupBy')) return plainNamesOf(itemsOf(step, semantics), semantics);
  const join = joinStepOf(step, semantics);
  if (!join) return undefined;
  const steps = [join.left, join.right].flatMap((side) => [...stepsBehind(side, semantics)]);
  if (steps.some(({ api }) => api.method === 'broadcast' || api.method === 'hint')) return undefined;
  const side = (['left', 'right'] as const).find((each) => semantics.values.resolve(join[each]).node === frame);
  const { pairs, areAll } = keysOf(join, semantics);
  const isSideClear = side !== undefined || pairs.every(({ left, right }) => left === right);
  return areAll && isSideClear ? pairs.map((pair) => pair[side ?? 'left']) : undefined;
}

function joinKeyFix(call: Call, count: Site | undefined, keys: readonly string[], semantics: Semantics): Fix[] {
  const [list] = call.lists;
  if (list?.brackets !== 'parentheses' || argumentsOf(call).some((argument) => argument.name)) return [];
  const fix = draftFix('Repartition by the join key', 'a frequent key then fills one partition', (editor) => {
    const columns = keys.map((key) => columnText(editor, key, call, columnStyleAt(call, semantics)));
    const kept = count ? [count.node] : [];
    const text = `(${[...kept.map(textOf), ...columns].join(', ')})`;
    editor.replace(call.name, 'repartition');
    replaceKeepingComments(editor, call.file, list, text, kept);
  });
  return [fix];
}
