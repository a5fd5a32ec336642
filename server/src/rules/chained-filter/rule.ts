import { needsExpectedType } from '../../fixes/expectedType';
import { fixWithRisks } from '../../fixes/fix';
import { mayFail } from '../../semantics/columns/facts';
import { sideWorkOfFacts } from '../../semantics/effects/computation';
import type { Semantics } from '../../semantics/semantics';
import { isLibrary } from '../../semantics/types/type';
import type { Call, Expression } from '../../syntax/ast';
import { argumentOf, nextCallOf, previousCallOf, textOf } from '../../syntax/queries';
import { quote } from '../../text/prose';
import { spanning } from '../../text/span';
import type { Report, Rule, RuleContext } from '../rule';
import { canMerge, mergeConditions } from './fix';

export default {
  id: 'chained-filter',
  category: 'practice',
  severity: 'hint',
  summary: 'Consecutive `filter` or `where` calls that could be one condition.',
  hasFix: true,
  on: { 'dataset.filter': check, 'dataset.where': check },
} satisfies Rule;

interface Filter {
  readonly call: Call;
  readonly condition: Expression;
}

function check(first: Call, { semantics, report }: RuleContext): void {
  if (!isFilterName(nextCallOf(first)) || filterAt(previousCallOf(first), semantics)) return;
  const filters: Filter[] = [];
  for (let filter = filterAt(first, semantics); filter; filter = filterAt(nextCallOf(filter.call), semantics)) {
    filters.push(filter);
  }
  const last = filters.at(-1);
  if (!last || filters.length < 2) return;
  report({
    at: spanning(first.name, last.call),
    message: `These ${filters.length} filters in a row could be one condition; Spark runs both forms the same way.`,
    ...fixesFor(filters, semantics),
  });
}

function isFilterName(call: Call | undefined): call is Call {
  return call?.name.text === 'filter' || call?.name.text === 'where';
}

/** A filter by a Column or by SQL. One that draws random numbers sees other rows once it is merged, so it is left alone. */
function filterAt(call: Call | undefined, semantics: Semantics): Filter | undefined {
  const condition = isFilterName(call) ? argumentOf(call, 0) : undefined;
  if (!call || !condition || semantics.apiOf(call)?.owner !== 'dataset') return undefined;
  if (isSql(condition, semantics)) return { call, condition };
  const isColumn = semantics.isColumn(condition) || isLibrary(semantics.typeOf(condition), 'Symbol');
  if (!isColumn) return undefined;
  const { traits, opaque } = semantics.factsOf(condition);
  return traits.has('nondeterministic') || isFromCatalyst(opaque) ? undefined : { call, condition };
}

/** Code that builds a Column from Spark's internal expressions often does so for a side effect, such as a metric. */
function isFromCatalyst(column: Expression | undefined): boolean {
  return column?.kind === 'new' || (column?.kind === 'call' && column.name.text === 'Column');
}

function isSql(condition: Expression, semantics: Semantics): boolean {
  return isLibrary(semantics.typeOf(condition), 'String');
}

function fixesFor(filters: readonly Filter[], semantics: Semantics): Pick<Report, 'fixes' | 'whyNoFix'> {
  if (filters.some(({ condition }) => isSql(condition, semantics))) return { whyNoFix: 'a condition is a SQL string' };
  const calls = filters.map(({ call }) => call);
  if (!canMerge(calls)) return { whyNoFix: 'not every call is written as `.filter(condition)`' };
  if (filters.some(({ condition }) => needsExpectedType(condition, semantics))) {
    return { whyNoFix: 'a condition is a Column only by conversion' };
  }
  const work = filters.flatMap(({ condition }) => sideWorkOfFacts(semantics.factsOf(condition), condition));
  const doubted = work.find(({ kind }) => kind !== 'stored');
  const risks = doubted
    ? [`assumes that ${quote(textOf(doubted.at))} is deterministic`]
    : guardingRisks(filters, semantics);
  return { fixes: [fixWithRisks('Merge into one condition', risks, (editor) => mergeConditions(editor, calls))] };
}

/** `a && b` goes on to `b` where `a` is null, which a second filter would never see. */
function guardingRisks(filters: readonly Filter[], semantics: Semantics): string[] {
  const isNullTest = ({ condition }: Filter): boolean => {
    return ['isNull', 'isNotNull'].includes(semantics.apiOf(condition)?.method ?? '');
  };
  const firstNullable = filters.findIndex((filter) => !isNullTest(filter));
  const later = firstNullable < 0 ? [] : filters.slice(firstNullable + 1);
  const failing = later.find(({ condition }) => mayFail(semantics.factsOf(condition)));
  return failing
    ? [`assumes that ${quote(textOf(failing.condition))} cannot fail where an earlier condition is null`]
    : [];
}
