/** What follows `FROM`: tables, table functions, joins, lateral views, pivots and samples. */
import { type Span, spanOf } from '../text/span';
import type { SqlExpression, SqlJoin, SqlRelation, SqlTable } from './ast';
import { readField } from './calls';
import type { Cursor } from './cursor';
import { type Grammar, readExpressions, seesSubquery } from './grammar';
import { readSelectItems, seesBareAlias } from './items';
import { CLAUSE_STARTS } from './keywords';
import { readColumnList, readPrimary } from './primary';
import { HOLE } from './tokens';

const JOIN_WORDS = ['INNER', 'CROSS', 'LEFT', 'RIGHT', 'FULL', 'OUTER', 'SEMI', 'ANTI'];
const JOIN_TYPE = /^(inner|cross|(left|right|full)(outer)?|(left)?(semi|anti))$/;

export function readFrom(cursor: Cursor, grammar: Grammar): SqlRelation {
  let left = readJoins(cursor, grammar);
  for (let comma = cursor.peek(); cursor.accept(','); comma = cursor.peek()) {
    cursor.countOperator();
    const join = { kind: 'join', type: 'inner', isNatural: false, isLateral: cursor.accept('LATERAL'), left } as const;
    // A comma binds as a join does, so that a later `ON` sees the tables before it.
    left = readJoins(cursor, grammar, { ...join, right: readAliased(cursor, grammar), ...spanOf(comma) });
  }
  return left;
}

function readJoins(cursor: Cursor, grammar: Grammar, first?: SqlRelation): SqlRelation {
  if (!first && !cursor.sees('LATERAL', 'VIEW')) cursor.accept('LATERAL');
  let left = first ?? readAliased(cursor, grammar);
  for (;;) {
    const next = acceptLateralView(cursor, grammar, left) ?? acceptExtension(cursor, grammar, left);
    if (!next) return left;
    cursor.countOperator();
    left = next;
  }
}

/** A join, a pivot or an unpivot of the rows so far. */
export function acceptExtension(cursor: Cursor, grammar: Grammar, left: SqlRelation): SqlRelation | undefined {
  const first = cursor.peek();
  if (cursor.accept('PIVOT')) {
    return { kind: 'reshape', input: left, keys: readPivot(cursor, grammar), ...spanOf(first) };
  }
  if (!cursor.accept('UNPIVOT')) return acceptJoin(cursor, grammar, left);
  if (cursor.acceptAny(['INCLUDE', 'EXCLUDE'])) cursor.expect('NULLS');
  cursor.skipParentheses();
  return withAlias(cursor, { kind: 'reshape', input: left, keys: [], ...spanOf(first) });
}

/** The aggregates, and the columns whose values they are spread over. */
function readPivot(cursor: Cursor, grammar: Grammar): SqlExpression[] {
  const keys = cursor.parenthesized(() => {
    const aggregates = cursor.commaSeparated(() => readField(cursor, grammar));
    const hasAlias = !cursor.sees('FOR') && cursor.peek(1).key === 'FOR';
    if (hasAlias) cursor.name();
    cursor.expect('FOR');
    const columns = cursor.sees('(') ? readColumnList(cursor) : [grammar.readValue(cursor)];
    cursor.expect('IN');
    cursor.parenthesized(() => readSelectItems(cursor, grammar));
    return [...aggregates, ...columns];
  });
  // Only some vendors let a pivot have an alias.
  return cursor.sees('AS') || seesBareAlias(cursor) ? cursor.giveUp() : keys;
}

function acceptJoin(cursor: Cursor, grammar: Grammar, left: SqlRelation): SqlJoin | undefined {
  const first = cursor.peek();
  const isNatural = cursor.accept('NATURAL');
  let words = '';
  for (let word = cursor.acceptAny(JOIN_WORDS); word; word = cursor.acceptAny(JOIN_WORDS)) words += word.toLowerCase();
  if (!isNatural && words === '' && !cursor.sees('JOIN')) return undefined;
  const type = words || 'inner';
  if (!JOIN_TYPE.test(type)) cursor.fail();
  cursor.expect('JOIN');
  const keywords = cursor.spanFrom(first);
  const isLateral = cursor.accept('LATERAL');
  const join: SqlJoin = {
    kind: 'join',
    type,
    isNatural,
    isLateral,
    left,
    right: readAliased(cursor, grammar),
    ...keywords,
  };
  if (cursor.accept('ON')) return { ...join, on: grammar.readExpression(cursor) };
  return cursor.accept('USING') ? { ...join, using: readColumnList(cursor) } : join;
}

export function acceptLateralView(cursor: Cursor, grammar: Grammar, input: SqlRelation): SqlRelation | undefined {
  const first = cursor.peek();
  if (!cursor.accept('LATERAL', 'VIEW')) return undefined;
  const keywords = cursor.spanFrom(first);
  cursor.accept('OUTER');
  const expression = readPrimary(cursor, grammar);
  // Spark takes the `AS` of `explode(tags) AS tag` for the view's name.
  const name = cursor.sees('AS') ? undefined : cursor.name();
  const hasNames = cursor.accept('AS') || seesBareAlias(cursor);
  const aliases = hasNames ? cursor.commaSeparated(() => cursor.name()) : undefined;
  return { kind: 'lateralView', input, generator: { expression, aliases }, name, ...keywords };
}

/** A table goes by its own name, unless it is given another. */
export function readAliased(cursor: Cursor, grammar: Grammar): SqlRelation {
  const source = readSource(cursor, grammar);
  const sampled = acceptSample(cursor, source) ?? source;
  const aliased = withAlias(cursor, sampled);
  if (aliased !== sampled || source.kind !== 'table') return aliased;
  return { kind: 'alias', input: sampled, name: source.name.at(-1) ?? '', ...spanOf(source) };
}

export function withAlias(cursor: Cursor, input: SqlRelation): SqlRelation {
  const first = cursor.peek();
  if (!cursor.accept('AS') && (!seesBareAlias(cursor) || JOIN_WORDS.includes(first.key))) return input;
  const name = cursor.name();
  return { kind: 'alias', input, name, columns: cursor.sees('(') ? cursor.nameList() : undefined, ...spanOf(first) };
}

export function acceptSample(cursor: Cursor, input: SqlRelation): SqlRelation | undefined {
  const first = cursor.peek();
  if (!cursor.accept('TABLESAMPLE')) return undefined;
  cursor.skipParentheses();
  if (cursor.accept('REPEATABLE')) cursor.skipParentheses();
  return { kind: 'sample', input, ...spanOf(first) };
}

function readSource(cursor: Cursor, grammar: Grammar): SqlRelation {
  const first = cursor.peek();
  if (cursor.sees('VALUES')) return readValues(cursor, grammar);
  if (seesSubquery(cursor)) return cursor.parenthesized(() => grammar.readQuery(cursor));
  if (cursor.sees('(')) return cursor.parenthesized(() => cursor.nested(() => readJoins(cursor, grammar)));
  if (CLAUSE_STARTS.has(first.key) || !cursor.seesName()) cursor.fail('a table');
  if (cursor.sees('STREAM')) cursor.giveUp();
  const start = cursor.index;
  const table = readTable(cursor);
  if (!cursor.sees('(')) return withVersion(cursor, grammar, table);
  cursor.index = start;
  return { kind: 'function', call: readPrimary(cursor, grammar), ...spanOf(table) };
}

export function readTable(cursor: Cursor): SqlTable {
  const first = cursor.peek();
  const isIndirect = cursor.sees('IDENTIFIER', '(') && cursor.accept('IDENTIFIER');
  if (isIndirect) cursor.skipParentheses();
  return { kind: 'table', name: isIndirect ? [HOLE] : cursor.dottedName(), ...cursor.spanFrom(first) };
}

/** An earlier version of a table, or one that is read with options, may have other columns. */
function withVersion(cursor: Cursor, grammar: Grammar, table: SqlTable): SqlTable {
  const start = cursor.index;
  const isLed = cursor.sees('FOR') && cursor.peek(2).key === 'AS' && cursor.accept('FOR');
  if (isLed || (cursor.peek(1).key === 'AS' && cursor.peek(2).key === 'OF')) {
    cursor.index += 3;
    grammar.readValue(cursor);
  }
  if (cursor.sees('WITH', '(') && cursor.accept('WITH')) cursor.skipParentheses();
  return cursor.index === start ? table : { ...table, name: [...table.name, HOLE] };
}

export function readValues(cursor: Cursor, grammar: Grammar): Span & SqlRelation {
  return { kind: 'values', ...spanOf(cursor.next()), rows: readExpressions(cursor, grammar) };
}
