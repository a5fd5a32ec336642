import { canDropLink, PLACEHOLDER_OBSTACLE } from '../../fixes/arguments';
import type { Fix } from '../../fixes/fix';
import { rowNumberFix } from '../../fixes/rowNumber';
import { removalFix } from '../../fixes/stepRemoval';
import { includesAll } from '../../semantics/plans/aggregations';
import { followersOf } from '../../semantics/plans/followers';
import { functionsIn } from '../../semantics/plans/functionCalls';
import { mentionsIn, nameOf } from '../../semantics/plans/mentions';
import { isDatasetStep, itemsOf, MOST_STEPS, type Step, stepOf } from '../../semantics/plans/steps';
import type { Semantics } from '../../semantics/semantics';
import type { Site } from '../../semantics/values/site';
import { sqlFunctionNamed } from '../../spark/sqlFunctions';
import type { Call } from '../../syntax/ast';
import { argumentsOf, linkSpanOf } from '../../syntax/queries';
import { quote } from '../../text/prose';
import { spanning } from '../../text/span';
import { relatedAt, type Rule, type RuleContext } from '../rule';

export default {
  id: 'lost-order',
  category: 'mistake',
  severity: 'warning',
  summary: 'A sort whose order a later `dropDuplicates`, `groupBy`, join or repartition does not keep.',
  hasFix: true,
  displaces: ['drop-duplicates-subset'],
  on: { 'dataset.orderBy': check, 'dataset.sort': check, 'dataset.sortWithinPartitions': check },
} satisfies Rule;

const REORDERING = ['repartition', 'repartitionByRange', 'orderBy', 'sort'];
const COMBINING = 'crossJoin cube distinct dropDuplicates groupBy groupByKey join joinWith rollup'.split(' ');
const PROJECTING = ['select', 'selectExpr', 'withColumn'];
const ROW_BY_ROW = 'alias as cache drop filter hint na persist toDF where withColumnRenamed'.split(' ');
const ORDER_SENSITIVE = new Set(['first', 'last', 'first_value', 'last_value', 'collect_list', 'array_agg']);

interface Loss {
  readonly step: Step;
  /** What goes wrong where the step's result depends on the order. */
  readonly harm: string | undefined;
}

function check(sort: Call, { semantics, report }: RuleContext): void {
  const loss = lossAfter(sort, semantics);
  if (!loss) return;
  const { call } = loss.step;
  const isPicked = call.receiver === sort && loss.step.api.method === 'dropDuplicates' && loss.harm !== undefined;
  const fix = isPicked ? rowNumberFix(loss.step, sort, semantics) : sortRemoval(sort, loss);
  const [sorter, loser] = [sort, call].map(({ name }) => quote(name.text));
  report({
    at: isPicked ? spanning(sort.name, call) : linkSpanOf(sort),
    message: `The order from ${sorter} is not kept by the ${loser} after it, so ${loss.harm ?? 'nothing later can rely on it'}.`,
    related: [relatedAt(call.file, linkSpanOf(call), 'The order is lost here.')],
    ...(typeof fix === 'string' ? { whyNoFix: fix } : { fixes: [fix] }),
  });
}

/** The fix, or why there is none. */
function sortRemoval(sort: Call, { step, harm }: Loss): Fix | string {
  if (harm || isDatasetStep(step, ...REORDERING)) return 'only you can tell where the order is needed';
  if (!canDropLink(sort)) return PLACEHOLDER_OBSTACLE;
  const risk = 'if the result is meant to be sorted, it needs a sort at the end';
  return removalFix('Remove the sort', [risk], { links: [sort] });
}

/** A step that counts on the order, or else one that loses it before anything else has had the sorted rows. */
function lossAfter(sort: Call, semantics: Semantics): Loss | undefined {
  // Sorting each partition is how one prepares rows that are partitioned by key for a step that leaves them in place.
  const losers = sort.name.text === 'sortWithinPartitions' ? REORDERING : [...REORDERING, ...COMBINING];
  const losses: Loss[] = [];
  const pending = new Set([sort]);
  let isOrderUsed = false;
  for (const frame of pending) {
    const { steps, areAll } = followersOf(frame, semantics, true);
    if (!areAll) isOrderUsed = true;
    for (const step of steps) {
      if (isDatasetStep(step, ...losers)) losses.push({ step, harm: harmAt(step, sort, semantics) });
      else if (keepsOrder(step, semantics) && pending.size < MOST_STEPS) pending.add(step.call);
      else isOrderUsed = true;
    }
  }
  return losses.find((loss) => loss.harm) ?? (isOrderUsed ? undefined : losses[0]);
}

/** And makes no use of it, as `monotonically_increasing_id` does. */
function keepsOrder(step: Step, semantics: Semantics): boolean {
  if (step.api.owner === 'na' || step.api.name === 'functions.broadcast' || isDatasetStep(step, ...ROW_BY_ROW)) {
    return true;
  }
  return isDatasetStep(step, ...PROJECTING) && !itemsOf(step, semantics).some((item) => mayUseOrder(item, semantics));
}

function mayUseOrder(item: Site, semantics: Semantics): boolean {
  return functionsIn(item, semantics).some((name) => {
    const behaviour = sqlFunctionNamed(name)?.behaviour;
    return behaviour !== undefined && behaviour !== 'generator';
  });
}

function harmAt(step: Step, sort: Call, semantics: Semantics): string | undefined {
  const { api, call } = step;
  const picksRow = api.method === 'dropDuplicates' && argumentsOf(call).length > 0;
  if ((!picksRow && api.method !== 'groupBy') || isOnKeysOnly(sort, step, semantics)) return undefined;
  if (picksRow) return 'the row that stays need not be the first';
  const aggregates = followersOf(call, semantics).steps.flatMap((step) => itemsOf(step, semantics));
  const name = aggregates.flatMap((item) => functionsIn(item, semantics)).find((each) => ORDER_SENSITIVE.has(each));
  return name && `${quote(name)} may see the rows in another order`;
}

/** Such a sort says nothing of the order within a group. */
function isOnKeysOnly(sort: Call, grouping: Step, semantics: Semantics): boolean {
  const sorting = stepOf(sort, semantics);
  const sorted = sorting ? mentionsIn(sorting, semantics) : [];
  const isEachRead = new Set(sorted.map(({ item }) => item)).size === (sorting && itemsOf(sorting, semantics).length);
  return isEachRead && includesAll(mentionsIn(grouping, semantics).map(nameOf), sorted.map(nameOf));
}
