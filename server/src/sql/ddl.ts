/** Data types and schemas written as text. */
import { arrayOf, type DataType, type Field, mapOf, partsOfType, SOME_PLAIN, structOf } from '../spark/dataTypes';
import type { Span } from '../text/span';
import { entriesOf, wordsOf } from '../text/words';
import type { SqlType } from './ast';
import { type Cursor, readWhole } from './cursor';
import { inBackticks, isPlainName } from './names';
import { HOLE, isHole } from './tokens';

const PLAIN_TYPES = new Map<string, string | undefined>([
  ...wordsOf(
    'boolean tinyint smallint int bigint float double date timestamp timestamp_ntz string binary void variant',
  ).map((name): [string, string] => [name, name]),
  ['byte', 'tinyint'],
  ['short', 'smallint'],
  ['integer', 'int'],
  ['long', 'bigint'],
  ['real', 'float'],
  ['timestamp_ltz', 'timestamp'],
  ...entriesOf('time geometry geography object', undefined),
]);
const DECIMALS = wordsOf('decimal dec numeric');
/** A frame's column of one of these is a string. */
const SIZED_TEXTS = wordsOf('varchar char character');
const INTERVAL_FIELDS = wordsOf('YEAR MONTH DAY HOUR MINUTE SECOND');

export const TYPE_NAMES = [...PLAIN_TYPES.keys(), ...DECIMALS, ...wordsOf('array map struct interval')];

/** `a INT, b STRING` as a struct, or any one type. */
export function parseSchema(text: string): SqlType | undefined {
  const fields = readWhole(text, (cursor) => {
    return typeRead(cursor, (reader) => structOf(cursor.commaSeparated(() => reader.field())));
  });
  return fields ?? parseDataType(text);
}

export function parseDataType(text: string): SqlType | undefined {
  return readWhole(text, readDataType);
}

export function readDataType(cursor: Cursor): SqlType {
  return typeRead(cursor, (reader) => reader.type());
}

function typeRead(cursor: Cursor, read: (reader: TypeReader) => DataType | undefined): SqlType {
  const reader = new TypeReader(cursor);
  return { dataType: read(reader), stranger: reader.stranger };
}

class TypeReader {
  stranger: Span | undefined;

  constructor(private readonly cursor: Cursor) {}

  type(): DataType | undefined {
    const { cursor } = this;
    const word = cursor.peek();
    const name = cursor.name().toLowerCase();
    if (name === 'struct' && cursor.accept('<>')) return structOf([]);
    if (cursor.sees('<') && ['array', 'map', 'struct'].includes(name)) return cursor.nested(() => this.complex(name));
    if (name === 'interval') return this.interval();
    const sizes = cursor.sees('(') ? cursor.parenthesized(() => cursor.commaSeparated(() => cursor.next().text)) : [];
    if (cursor.accept('COLLATE')) return void cursor.dottedName();
    if (name === 'time' || name === 'timestamp') cursor.accept('WITHOUT', 'TIME', 'ZONE');
    if (cursor.peek(-1).key === 'ZONE' || [name, ...sizes].some((text) => text.includes(HOLE))) return undefined;
    if (DECIMALS.includes(name)) return `decimal(${Number(sizes[0] ?? 10)},${Number(sizes[1] ?? 0)})`;
    if (SIZED_TEXTS.includes(name) && sizes.length === 1) return 'string';
    if (!PLAIN_TYPES.has(name)) this.stranger ??= word;
    return PLAIN_TYPES.get(name);
  }

  field(): Field {
    const { cursor } = this;
    const name = cursor.name();
    cursor.accept(':');
    const dataType = this.type();
    // Further fields may hide in it.
    if (isHole(cursor.peek(-1))) cursor.giveUp();
    cursor.accept('NOT', 'NULL');
    if (cursor.accept('COMMENT')) cursor.take('string');
    return name.includes(HOLE) ? cursor.giveUp() : { name, dataType };
  }

  private complex(name: string): DataType {
    const { cursor } = this;
    cursor.expect('<');
    const type = name === 'struct' ? this.fields() : name === 'array' ? arrayOf(this.type()) : this.entry();
    cursor.expect('>');
    return type;
  }

  private fields(): DataType {
    return structOf(this.cursor.sees('>') ? [] : this.cursor.commaSeparated(() => this.field()));
  }

  private entry(): DataType {
    const key = this.type();
    this.cursor.expect(',');
    return mapOf(key, this.type());
  }

  private interval(): string {
    const { cursor } = this;
    const from = cursor.acceptAny(INTERVAL_FIELDS);
    if (from === undefined) return 'interval';
    const range = cursor.accept('TO') ? `${from} to ${cursor.acceptAny(INTERVAL_FIELDS) ?? cursor.fail()}` : from;
    return `interval ${range.toLowerCase()}`;
  }
}

/** So that `parseDataType` gives it back. What is not known is `unknown`, which names no type. */
export function ddlOf(type: DataType | undefined): string {
  if (typeof type !== 'object') return type === undefined || type === SOME_PLAIN ? 'unknown' : type;
  if (type.kind !== 'struct') return `${type.kind}<${partsOfType(type).map(ddlOf).join(',')}>`;
  const quoted = (name: string): string => (isPlainName(name) ? name : inBackticks(name));
  const fields = type.columns.map(({ name, dataType }) => `${quoted(name)}:${ddlOf(dataType)}`);
  return type.complete ? `struct<${fields.join(',')}>` : 'unknown';
}
