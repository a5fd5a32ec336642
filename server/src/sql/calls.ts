/** A function call: its arguments, some with a syntax of their own, and the clauses that may follow. */
import type { Span } from '../text/span';
import type { SqlCall, SqlExpression, SqlSortKey, SqlWindow } from './ast';
import type { Cursor } from './cursor';
import { type Grammar, readExpressions } from './grammar';
import { UNIT_FUNCTIONS } from './keywords';

/** Words that stand for a comma in the standard's forms, such as `substring(s FROM 1 FOR 2)`. */
const SEPARATORS = new Map([
  ['substring', ['FROM', 'FOR']],
  ['substr', ['FROM', 'FOR']],
  ['overlay', ['PLACING', 'FROM', 'FOR']],
  ['position', ['IN']],
  ['trim', ['FROM']],
]);

/** Reads from the opening parenthesis. */
export function readCall(cursor: Cursor, grammar: Grammar, first: Span, name: string): SqlCall {
  cursor.expect('(');
  const isDistinct = !seesOperandEnd(cursor, 1) && cursor.acceptAny(['DISTINCT', 'ALL']) === 'DISTINCT';
  const list = cursor.sees(')') ? { args: [] } : readArguments(cursor, grammar, name);
  const ignoresInside = acceptNullTreatment(cursor);
  cursor.expect(')');
  const groupOrder = cursor.accept('WITHIN', 'GROUP') ? cursor.parenthesized(() => readOrder(cursor, grammar)) : [];
  const clauses = [...groupOrder.map(({ expression }) => expression), ...acceptFilter(cursor, grammar)];
  const ignoresNulls = acceptNullTreatment(cursor) || ignoresInside;
  const window = cursor.accept('OVER') ? readOver(cursor, grammar) : undefined;
  const isIrregular = list.isIrregular || groupOrder.length > 0;
  const details = { clauses, ignoresNulls, isDistinct, isIrregular, window };
  return { kind: 'call', name, args: list.args, ...details, ...cursor.spanFrom(first) };
}

/** A field of a struct or a row. */
export function readField(cursor: Cursor, grammar: Grammar): SqlExpression {
  const first = cursor.peek();
  const operand = grammar.readExpression(cursor);
  const hasAlias = cursor.accept('AS') || (cursor.seesName() && [',', ')'].includes(cursor.peek(1).key));
  return hasAlias ? { kind: 'alias', operand, name: cursor.name(), ...cursor.spanFrom(first) } : operand;
}

function seesOperandEnd(cursor: Cursor, ahead: number): boolean {
  return [')', ',', '.'].includes(cursor.peek(ahead).key);
}

function readArguments(cursor: Cursor, grammar: Grammar, name: string): Pick<SqlCall, 'args' | 'isIrregular'> {
  if (name === 'struct') return { args: cursor.commaSeparated(() => readField(cursor, grammar)) };
  if (name === 'extract' && cursor.peek(1).key === 'FROM') {
    const field = cursor.next();
    cursor.next();
    return { args: [keywordAt(field), grammar.readExpression(cursor)], isIrregular: true };
  }
  let isIrregular = name === 'trim' && acceptSideToTrim(cursor);
  const startsWithUnit = UNIT_FUNCTIONS.has(name) && cursor.peek(1).key === ',';
  const separators = [',', ...(SEPARATORS.get(name) ?? [])];
  const args: SqlExpression[] = [];
  do {
    isIrregular ||= cursor.peek(1).key === '=>' || (args.length > 0 && cursor.peek(-1).key !== ',');
    if (cursor.peek(1).key === '=>') cursor.index += 2;
    if (cursor.sees('TABLE') && !seesOperandEnd(cursor, 1)) cursor.giveUp();
    // In `position('a' IN s)`, the IN is no predicate.
    args.push(name === 'position' ? cursor.nested(() => grammar.readValue(cursor)) : grammar.readExpression(cursor));
  } while (cursor.acceptAny(separators));
  // With two arguments, as in `datediff(day, start)`, the first is a column.
  const [unit, ...operands] = args;
  if (!startsWithUnit || !unit || operands.length !== 2) return { args, isIrregular };
  return { args: [keywordAt(unit), ...operands], isIrregular: true };
}

function acceptSideToTrim(cursor: Cursor): boolean {
  const hasSide = !seesOperandEnd(cursor, 1) && cursor.acceptAny(['BOTH', 'LEADING', 'TRAILING']) !== undefined;
  return cursor.accept('FROM') || hasSide;
}

/** A date part such as `YEAR`, which Spark takes as a string. */
function keywordAt({ start, end }: Span): SqlExpression {
  return { kind: 'literal', type: 'string', dataType: 'string', start, end };
}

function acceptFilter(cursor: Cursor, grammar: Grammar): SqlExpression[] {
  if (!cursor.accept('FILTER', '(', 'WHERE')) return [];
  const condition = grammar.readExpression(cursor);
  cursor.expect(')');
  return [condition];
}

/** Whether nulls are to be ignored. */
function acceptNullTreatment(cursor: Cursor): boolean {
  cursor.accept('RESPECT', 'NULLS');
  return cursor.accept('IGNORE', 'NULLS');
}

function readOver(cursor: Cursor, grammar: Grammar): SqlWindow | 'unknown' {
  const isNamed = cursor.seesName() || (cursor.sees('(') && cursor.seesName(1) && cursor.peek(2).key === ')');
  if (!isNamed) return readWindow(cursor, grammar);
  const name = cursor.sees('(') ? cursor.parenthesized(() => cursor.name()) : cursor.name();
  const [definition, another] = cursor.definitionsOf(name);
  const isDefinedLater = definition !== undefined && another === undefined && definition > cursor.index;
  return (isDefinedLater && cursor.lookAt(definition, () => readWindow(cursor, grammar))) || 'unknown';
}

function readWindow(cursor: Cursor, grammar: Grammar): SqlWindow {
  return cursor.parenthesized(() => {
    const first = cursor.peek();
    const isPartitioned = ['PARTITION', 'DISTRIBUTE', 'CLUSTER'].some((word) => cursor.accept(word, 'BY'));
    const partition = isPartitioned ? readExpressions(cursor, grammar) : [];
    const order = cursor.sees('ORDER') || cursor.sees('SORT') ? readOrder(cursor, grammar) : [];
    return { partition, order, frame: acceptFrame(cursor, grammar), ...cursor.spanFrom(first) };
  });
}

/** Reads from `ORDER BY` or `SORT BY`. */
export function readOrder(cursor: Cursor, grammar: Grammar): SqlSortKey[] {
  if (!cursor.accept('SORT', 'BY')) cursor.expect('ORDER', 'BY');
  return cursor.commaSeparated(() => {
    const first = cursor.peek();
    const expression = grammar.readExpression(cursor);
    const isDescending = cursor.acceptAny(['ASC', 'DESC']) === 'DESC';
    const placesNulls = cursor.accept('NULLS', 'FIRST') || cursor.accept('NULLS', 'LAST');
    return { expression, isDescending, placesNulls, ...cursor.spanFrom(first) };
  });
}

function acceptFrame(cursor: Cursor, grammar: Grammar): SqlExpression[] | undefined {
  if (!cursor.acceptAny(['ROWS', 'RANGE'])) return undefined;
  if (!cursor.accept('BETWEEN')) return readBound(cursor, grammar);
  const lower = readBound(cursor, grammar);
  cursor.expect('AND');
  return [...lower, ...readBound(cursor, grammar)];
}

function readBound(cursor: Cursor, grammar: Grammar): SqlExpression[] {
  if (cursor.accept('CURRENT', 'ROW')) return [];
  const offset = cursor.accept('UNBOUNDED') ? [] : [grammar.readExpression(cursor)];
  return cursor.acceptAny(['PRECEDING', 'FOLLOWING']) ? offset : cursor.fail('`PRECEDING` or `FOLLOWING`');
}

/** Skips a `WINDOW` clause: each call has read its named window for itself. */
export function acceptNamedWindows(cursor: Cursor, grammar: Grammar): void {
  if (!cursor.accept('WINDOW')) return;
  cursor.commaSeparated(() => {
    cursor.name();
    cursor.expect('AS');
    readOver(cursor, grammar);
  });
}
