/** What the statements of a script do to tables' columns. */
import type { Field } from '../spark/dataTypes';
import { wordsOf } from '../text/words';
import { Cursor, readWhole } from './cursor';
import { readDataType } from './ddl';
import { parseSqlStatement, skipOne } from './statements';
import { isHole, type Token, tokenize } from './tokens';

export interface TableDeclaration {
  readonly columns: readonly Field[];
  readonly partitions: readonly string[];
  readonly format: string | undefined;
}

export type ColumnChange =
  | { readonly kind: 'add'; readonly column: Field; readonly after?: string | null }
  | { readonly kind: 'remove'; readonly name: string }
  /** It gets a new name, a new type, or both. A type that is given but not known is null. */
  | {
      readonly kind: 'change';
      readonly name: string;
      readonly to: string;
      readonly dataType?: Field['dataType'] | null;
    };

/** `table` is in lower case, and `start` is the statement's offset. */
export type TableChange = { readonly table: string; readonly start: number } & (
  | { readonly kind: 'create'; readonly declared: TableDeclaration; readonly replaces: boolean }
  | { readonly kind: 'alter'; readonly columns: readonly ColumnChange[] }
  | { readonly kind: 'drop' }
  /** It leaves the columns unknown. */
  | { readonly kind: 'unread' }
);

const HEAD_WORDS = wordsOf('OR REPLACE GLOBAL TEMPORARY TEMP EXTERNAL MATERIALIZED STREAMING LIVE');
const HARMLESS_CLAUSES = wordsOf('SET UNSET RECOVER PARTITION OWNER CLUSTER CLUSTERED WRITE ENABLE DISABLE');
const OTHER_PARTS = wordsOf('PARTITION CONSTRAINT PRIMARY FOREIGN UNIQUE INDEX FEATURE');

/** Comments by which migration tools set apart what undoes a change, and notebooks their cells. */
const UNDOING_PART = /^(--|#)[- \t]*(migrate:down|\+(goose|migrate) down|!downs)\b[^]*/im;
const CELL_BOUNDARY = /^-- COMMAND -+/gm;

export function tableChangesIn(script: string): TableChange[] {
  const changes: TableChange[] = [];
  let database: string[] = [];
  const ahead = script.replace(UNDOING_PART, '').replace(CELL_BOUNDARY, ({ length }) => ';'.repeat(length));
  for (const tokens of statementsIn(ahead)) {
    const cursor = new Cursor(script, tokens);
    if (cursor.accept('USE') && !cursor.sees('CATALOG')) {
      if (cursor.peek(1).kind !== 'end') cursor.acceptAny(['DATABASE', 'SCHEMA']);
      database = cursor.attempt(cursor.index, () => cursor.dottedName()) ?? [];
    }
    const change = cursor.attempt(0, () => readChange(cursor, database));
    if (change) changes.push(change);
  }
  return changes;
}

function statementsIn(script: string): Token[][] {
  const statements: Token[][] = [[]];
  const tokens = tokenize(script);
  for (const [position, token] of tokens.entries()) {
    // Some exports go without semicolons.
    const isAlteration = token.key === 'ALTER' && tokens[position + 1]?.key === 'TABLE';
    const startsAnother = isAlteration || (token.key === 'CREATE' && tokens[position - 1]?.key !== 'SHOW');
    if (token.key === ';' || startsAnother) statements.push([]);
    if (token.key !== ';') statements.at(-1)?.push(token);
  }
  return statements.filter(({ length }) => length > 0);
}

function readChange(cursor: Cursor, database: readonly string[]): TableChange {
  const { start } = cursor.peek();
  const verb = cursor.acceptAny(['CREATE', 'REPLACE', 'ALTER', 'DROP']) ?? cursor.fail();
  const replaces = verb === 'REPLACE' || cursor.sees('OR');
  while (cursor.acceptAny(HEAD_WORDS));
  const isView = (cursor.acceptAny(['TABLE', 'VIEW']) ?? cursor.fail()) === 'VIEW';
  if (!cursor.accept('IF', 'NOT', 'EXISTS')) cursor.accept('IF', 'EXISTS');
  const name = cursor.dottedName();
  const head = { table: [...(name.length === 1 ? database : []), ...name].join('.').toLowerCase(), start };
  if (verb === 'DROP') return { ...head, kind: 'drop' };
  if (verb === 'ALTER') {
    const columns = readWhole(new Cursor(cursor.text, cursor.tokens.slice(cursor.index)), readAlterations);
    return columns ? { ...head, kind: 'alter', columns } : { ...head, kind: 'unread' };
  }
  const statement = isView ? undefined : parseSqlStatement(new Cursor(cursor.text, cursor.tokens));
  if (statement?.kind !== 'create' || !statement.columns) return { ...head, kind: 'unread' };
  const { partitions, format } = statement;
  // MySQL lists its indexes among the columns.
  const columns = statement.columns.filter(({ name, dataType }) => dataType || !/^(key|index)$/i.test(name));
  return { ...head, kind: 'create', declared: { columns, partitions, format }, replaces };
}

function readAlterations(cursor: Cursor): ColumnChange[] {
  if (cursor.tokens.some(isHole) && !seesOtherClause(cursor)) cursor.giveUp();
  if (seesOtherClause(cursor)) {
    cursor.index = cursor.tokens.length;
    return [];
  }
  let verb = '';
  return cursor
    .commaSeparated(() => {
      verb = cursor.acceptAny(['ADD', 'DROP', 'RENAME', 'ALTER', 'CHANGE']) ?? verb;
      cursor.acceptAny(['COLUMN', 'COLUMNS']);
      if (!cursor.accept('IF', 'NOT', 'EXISTS')) cursor.accept('IF', 'EXISTS');
      const read = (): ColumnChange => readAlteration(verb, cursor);
      return cursor.sees('(') ? cursor.parenthesized(() => cursor.commaSeparated(read)) : [read()];
    })
    .flat();
}

function seesOtherClause(cursor: Cursor): boolean {
  const [first, second] = [cursor.peek().key, cursor.peek(1).key];
  if (first !== 'ADD' && first !== 'DROP') return HARMLESS_CLAUSES.includes(first);
  return OTHER_PARTS.includes(second) || (second === 'IF' && cursor.tokens.some(({ key }) => key === 'PARTITION'));
}

function readAlteration(verb: string, cursor: Cursor): ColumnChange {
  if (verb === '' || cursor.sees('TO')) cursor.fail();
  const [name = '', ...fields] = cursor.dottedName();
  // A struct's new fields are not followed.
  const change: ColumnChange =
    fields.length > 0 ? { kind: 'change', name, to: name, dataType: null } : readColumnChange(verb, name, cursor);
  let after: string | null | undefined;
  while (!cursor.isAtEnd && !cursor.sees(',') && !cursor.sees(')')) {
    if (cursor.accept('FIRST')) after = null;
    else if (cursor.accept('AFTER')) after = cursor.name();
    else skipOne(cursor);
  }
  if (after === undefined || fields.length > 0) return change;
  return change.kind === 'add' ? { ...change, after } : cursor.giveUp();
}

function readColumnChange(verb: string, name: string, cursor: Cursor): ColumnChange {
  if (verb === 'DROP') return { kind: 'remove', name };
  if (verb === 'ADD') return { kind: 'add', column: { name, dataType: readDataType(cursor).dataType } };
  if (verb === 'RENAME') {
    cursor.expect('TO');
    return { kind: 'change', name, to: cursor.name() };
  }
  const isRetyped = cursor.accept('TYPE') || cursor.accept('SET', 'DATA', 'TYPE');
  const keepsType = !isRetyped && (verb === 'ALTER' || ['COMMENT', 'SET', 'DROP'].includes(cursor.peek().key));
  if (keepsType) return { kind: 'change', name, to: name };
  const to = isRetyped ? name : cursor.name();
  return { kind: 'change', name, to, dataType: readDataType(cursor).dataType ?? null };
}
