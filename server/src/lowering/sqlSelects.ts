/** The clauses of one `SELECT` as steps, in the order in which Spark applies them. */
import { outputNameOf, plainNameOf } from '../plan/expressions';
import type { Expr, Rel } from '../plan/nodes';
import { isSameName } from '../plan/schema';
import type { SqlSelect } from '../sql/ast';
import { exprNode } from './lowering';
import type { SqlExpressions } from './sqlExpressions';
import { BROADCAST_HINTS, SHUFFLES, type SqlSteps } from './sqlSteps';
import { writtenOf } from './written';

const PARTITION_HINT = /^(\s*)\/\*\+\s*(repartition|coalesce)\s*\(\s*(\d+)\s*\)\s*\*\/\s*$/i;

/** `over` gives the means to lower a clause whose subqueries see these frames. */
export function lowerSelect(
  select: SqlSelect,
  from: Rel,
  steps: SqlSteps,
  over: (...frames: Rel[]) => SqlExpressions,
): Rel {
  const { items: list, distinct, gap, where, groupBy, having, qualify, mayGoOn } = select;
  const exprs = over(from);
  let rows = where ? steps.add({ kind: 'filter', condition: exprs.one(where.content) }, where, [from]) : from;
  const [, blanks = '', hint, value] = PARTITION_HINT.exec(gap) ?? [];
  // Any other hint may name any frame of the clause.
  if (!hint && gap.includes('/*+')) {
    rows = steps.add({ kind: 'mark', note: 'hint', items: [], broadcasts: broadcastIn(gap) }, list, [rows]);
  }
  const items = list.content.flatMap((item) => exprs.listed(item));
  if (groupBy) {
    const keysAsWritten = exprs.all(groupBy.content.keys);
    const keys = keysAsWritten.map((key) => groupedBy(key, items));
    const form = groupBy.content.hasSubtotals ? 'subtotals' : 'plain';
    rows = steps.add(
      { kind: 'aggregate', keys, keysAsWritten, items, form, groupedAt: exprs.originAt(groupBy) },
      list,
      [rows],
      SHUFFLES,
    );
  } else if (having) {
    // It makes one group of all rows.
    rows = steps.add({ kind: 'aggregate', keys: [], items, form: 'plain', groupedAt: exprs.originAt(having) }, list, [
      rows,
    ]);
  } else if (items.length > 1 || items.some((item) => item.kind !== 'star' || !item.isWhole)) {
    rows = steps.add({ kind: 'project', items, mayBeGrouped: mayGoOn }, list, [rows]);
  }
  if (having) {
    rows = steps.add(
      { kind: 'filter', condition: over(rows, from).one(having.content), castsCondition: true },
      having,
      [rows],
    );
  }
  if (qualify) rows = steps.add({ kind: 'filter', condition: over(rows, from).one(qualify.content) }, qualify, [rows]);
  if (distinct) rows = steps.add({ kind: 'distinct', keys: undefined }, distinct, [rows], SHUFFLES);
  if (!hint) return rows;
  const at = { start: list.end + blanks.length, end: list.end + gap.trimEnd().length };
  const count = exprNode({ kind: 'literal', value, dataType: 'int' }, exprs.originAt(at));
  const form = isSameName(hint, 'coalesce') ? 'coalesce' : 'hash';
  return steps.add({ kind: 'repartition', form, count, keys: [] }, at, [rows], form === 'hash' ? SHUFFLES : {});
}

function broadcastIn(hints: string): string[] {
  return [...hints.matchAll(/(\w+)\s*\(([^)]*)\)/g)].flatMap(([, hint = '', names = '']) => {
    return BROADCAST_HINTS.has(hint.toLowerCase()) ? names.split(',').map((name) => name.trim()) : [];
  });
}

/** A key may name an item by its position or its alias. `ALL` stands for those that are no aggregates. */
function groupedBy(key: Expr, items: readonly Expr[]): Expr {
  const name = plainNameOf(key);
  if (name !== undefined && isSameName(name, 'all')) return exprNode({ kind: 'opaque' }, writtenOf(key));
  const named = items.find((item) => name !== undefined && isSameName(outputNameOf(item) ?? '', name));
  return named ?? itemAt(key, items) ?? key;
}

export function sortedBy(key: Expr, input: Rel): Expr {
  const isPosition = key.kind === 'literal' && key.dataType === 'int';
  if (!isPosition && !isSameName(plainNameOf(key) ?? '', 'all')) return key;
  const item = 'items' in input ? itemAt(key, input.items) : undefined;
  const name = item && outputNameOf(item);
  return exprNode(name === undefined ? { kind: 'opaque' } : { kind: 'column', parts: [name] }, writtenOf(key));
}

function itemAt(position: Expr, items: readonly Expr[]): Expr | undefined {
  if (position.kind !== 'literal' || position.dataType !== 'int') return undefined;
  const leading = items.slice(0, Number(position.value));
  const isCounted = leading.every(({ kind }) => kind !== 'star' && kind !== 'opaque');
  return (isCounted ? leading.at(-1) : undefined) ?? exprNode({ kind: 'opaque' }, writtenOf(position));
}
