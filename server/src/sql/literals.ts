/** Literals, each with its type where the text settles that. */
import { INTERVAL_FIELDS } from '../spark/dataTypes';
import type { SqlLiteral } from './ast';
import type { Cursor } from './cursor';
import { INTERVAL_UNITS, TYPED_LITERAL_STARTS } from './keywords';
import { HOLE } from './tokens';

type Literal = Pick<SqlLiteral, 'type' | 'dataType'>;

const NUMBER_SUFFIXES = new Map(Object.entries({ y: 'tinyint', s: 'smallint', l: 'bigint', f: 'float', d: 'double' }));
const LITERAL_TYPES = new Map(Object.entries({ X: 'binary', TIMESTAMP_LTZ: 'timestamp', TIME: undefined }));
const MOST_DIGITS = 38;

export function acceptLiteral(cursor: Cursor): SqlLiteral | undefined {
  const first = cursor.peek();
  const literal = acceptPlain(cursor) ?? acceptInterval(cursor);
  return literal && { kind: 'literal', ...literal, ...cursor.spanFrom(first) };
}

function acceptPlain(cursor: Cursor): Literal | undefined {
  const { kind, key, text } = cursor.peek();
  if (kind === 'number' || seesNegativeNumber(cursor)) {
    const isNegative = cursor.accept('-');
    return { type: 'number', dataType: typeOfNumber(cursor.next().text.toLowerCase(), isNegative) };
  }
  if (kind === 'string') {
    // Adjacent strings are one literal.
    while (cursor.peek().kind === 'string') cursor.next();
    return { type: 'string', dataType: /^x/i.test(text) ? 'binary' : 'string' };
  }
  if (cursor.accept('NULL')) return { type: 'null', dataType: 'void' };
  if (cursor.acceptAny(['TRUE', 'FALSE'])) return { type: 'boolean', dataType: 'boolean' };
  if (cursor.accept('?') || (cursor.seesName(1) && cursor.accept(':') && cursor.next())) {
    return { type: 'parameter', dataType: undefined };
  }
  if (!TYPED_LITERAL_STARTS.has(key) || cursor.peek(1).kind !== 'string') return undefined;
  cursor.index += 2;
  return { type: 'typed', dataType: LITERAL_TYPES.has(key) ? LITERAL_TYPES.get(key) : key.toLowerCase() };
}

export function seesNegativeNumber(cursor: Cursor): boolean {
  return cursor.sees('-') && cursor.peek(1).kind === 'number';
}

function typeOfNumber(text: string, isNegative: boolean): string | undefined {
  if (text.endsWith('bd')) return text.includes('e') ? undefined : decimalHolding(text.slice(0, -2));
  const suffixed = NUMBER_SUFFIXES.get(text.slice(-1));
  if (suffixed ?? text.includes('e')) return suffixed ?? 'double';
  if (text.includes('.')) return decimalHolding(text);
  const value = BigInt(text) - (isNegative ? 1n : 0n);
  return value < 2n ** 31n ? 'int' : value < 2n ** 63n ? 'bigint' : decimalHolding(text);
}

function decimalHolding(text: string): string | undefined {
  const [whole = '', fraction = ''] = text.split('.');
  const precision = Math.max((whole + fraction).replace(/^0+/, '').length, fraction.length, 1);
  return precision > MOST_DIGITS ? undefined : `decimal(${precision},${fraction.length})`;
}

/** `INTERVAL 1 DAY 2 HOURS`, `INTERVAL '1-2' YEAR TO MONTH` or `INTERVAL '1 day'`. A column may be named `interval`. */
function acceptInterval(cursor: Cursor): Literal | undefined {
  if (!cursor.sees('INTERVAL')) return undefined;
  if (lengthOfAmountAndUnit(cursor, 1) === 0) {
    if (cursor.peek(1).kind !== 'string') return undefined;
    cursor.next();
    return intervalOf(cursor.next().text.match(/[a-z]+/gi) ?? []);
  }
  cursor.next();
  const units: string[] = [];
  while (lengthOfAmountAndUnit(cursor, 0) > 0) {
    cursor.index += lengthOfAmountAndUnit(cursor, 0);
    units.push(cursor.peek(-1).key);
  }
  if (cursor.accept('TO')) units.push(cursor.acceptAny(INTERVAL_UNITS) ?? cursor.fail('a unit'));
  return intervalOf(units);
}

function lengthOfAmountAndUnit(cursor: Cursor, ahead: number): number {
  const signs = ['+', '-'].includes(cursor.peek(ahead).key) ? 1 : 0;
  const { kind, text } = cursor.peek(ahead + signs);
  const isAmount = kind === 'number' || kind === 'string' || text.includes(HOLE);
  return isAmount && INTERVAL_UNITS.includes(cursor.peek(ahead + signs + 1).key) ? signs + 2 : 0;
}

function intervalOf(units: readonly string[]): Literal {
  const places = units.map((unit) => {
    const field = unit.toLowerCase().replace(/^(milli|micro)|s$/g, '');
    return INTERVAL_FIELDS.indexOf(field === 'week' ? 'day' : field);
  });
  const [from, to] = [Math.min(...places), Math.max(...places)];
  const isOfOneKind =
    from >= 0 && from <= to && from < INTERVAL_FIELDS.indexOf('day') === to < INTERVAL_FIELDS.indexOf('day');
  const range = from === to ? INTERVAL_FIELDS[from] : `${INTERVAL_FIELDS[from]} to ${INTERVAL_FIELDS[to]}`;
  return { type: 'typed', dataType: isOfOneKind ? `interval ${range}` : undefined };
}
