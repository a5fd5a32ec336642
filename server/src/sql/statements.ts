/** Whole statements: queries, those that write or define a table, and commands. */
import type { Field } from '../spark/dataTypes';
import { isOneSlipApart } from '../text/nearest';
import { type Span, spanOf } from '../text/span';
import { setOf, wordsOf } from '../text/words';
import type { SelectItem, SqlExpression, SqlRelation, SqlStatement } from './ast';
import { type Cursor, readWhole } from './cursor';
import { readDataType } from './ddl';
import { readExpressions, seesSubquery } from './grammar';
import { readSelectItem } from './items';
import { QUERY_STARTS } from './keywords';
import { acceptCommonTables, GRAMMAR, readQuery } from './queries';
import { readAliased, readTable } from './relations';
import { acceptCondition, selectAll } from './select';
import { isHole } from './tokens';

const READ_VERBS = wordsOf('SELECT INSERT CREATE UPDATE DELETE');
/** One slip away from one of those. */
const OTHER_VERBS = setOf('UPSERT');
const KINDS_OF_TABLE = wordsOf('GLOBAL TEMPORARY TEMP EXTERNAL');
const LAYOUT_CLAUSES = wordsOf('PARTITIONED LOCATION OPTIONS');
const CONSTRAINTS = wordsOf('CONSTRAINT PRIMARY FOREIGN UNIQUE CHECK');

/** One expression with an optional alias, as `expr`, `selectExpr` and `filter` take it. */
export function parseSqlExpression(text: string | Cursor): SelectItem | undefined {
  return readWhole(text, (cursor) => readSelectItem(cursor, GRAMMAR));
}

/** Undefined unless the whole text is understood. */
export function parseSqlStatement(text: string | Cursor): SqlStatement | undefined {
  return readWhole(text, (cursor) => {
    const statement = readStatement(cursor);
    while (cursor.accept(';'));
    return statement;
  });
}

function readStatement(cursor: Cursor): SqlStatement {
  const at = spanOf(cursor.peek());
  const withTables = cursor.nested(() => acceptCommonTables(cursor));
  if (cursor.accept('INSERT')) {
    const head = cursor.loosely(() => readInsertionHead(cursor));
    return { kind: 'insert', ...head, query: withTables(readQuery(cursor)), ...at };
  }
  const change = acceptChange(cursor);
  if (change) return { kind: 'change', ...change, query: withTables(change.query), ...at };
  const isQuery = cursor.index > 0 || QUERY_STARTS.has(cursor.peek().key) || !cursor.seesName();
  if (isQuery) return { kind: 'query', query: withTables(readQuery(cursor)), ...at };
  return acceptCreation(cursor, at) ?? readCommand(cursor, at);
}

function readCommand(cursor: Cursor, at: Span): SqlStatement {
  const { key: verb } = cursor.peek();
  const meant = OTHER_VERBS.has(verb) ? undefined : READ_VERBS.find((known) => isOneSlipApart(verb, known));
  if (meant ?? verb === '') cursor.fail(meant && `\`${meant}\``);
  cursor.index = cursor.tokens.length;
  return { kind: 'command', verb, ...at };
}

function seesQuery(cursor: Cursor, ahead = 0): boolean {
  return QUERY_STARTS.has(cursor.peek(ahead).key) || seesSubquery(cursor, ahead);
}

export function skipOne(cursor: Cursor): void {
  if (cursor.sees('(')) cursor.skipParentheses();
  else cursor.next();
}

type Parts<Kind> = Omit<SqlStatement & { kind: Kind }, 'kind' | keyof Span>;

function readInsertionHead(cursor: Cursor): Omit<Parts<'insert'>, 'query'> {
  const overwrites = (cursor.acceptAny(['INTO', 'OVERWRITE']) ?? cursor.fail()) === 'OVERWRITE';
  cursor.accept('TABLE');
  const target = cursor.sees('LOCAL') || cursor.sees('DIRECTORY') ? undefined : readTable(cursor);
  const partitions = cursor.accept('PARTITION') ? readPartitions(cursor) : [];
  const isByPosition = seesQuery(cursor);
  while (!seesQuery(cursor) || cursor.sees('WITH', '(')) skipOne(cursor);
  return { target, overwrites, isByPosition, partitions };
}

function readPartitions(cursor: Cursor): Parts<'insert'>['partitions'] {
  return cursor.parenthesized(() => {
    return cursor.commaSeparated(() => {
      const partition = { name: cursor.name(), isFixed: cursor.sees('=') };
      while (!cursor.sees(',') && !cursor.sees(')')) skipOne(cursor);
      return partition;
    });
  });
}

/** Table formats and vendors add to these statements, so none is ever called wrong. */
function acceptChange(cursor: Cursor): Parts<'change'> | undefined {
  const at = spanOf(cursor.peek());
  const verb = cursor.acceptAny(['DELETE', 'UPDATE', 'MERGE']);
  if (!verb) return undefined;
  return cursor.loosely(() => {
    if (verb === 'MERGE') return readMerge(cursor, at);
    if (verb === 'DELETE') cursor.expect('FROM');
    const target = readAliased(cursor, GRAMMAR);
    const values = verb === 'UPDATE' ? readAssignedValues(cursor) : [];
    const rows = { ...evaluating(values, target, at), where: acceptCondition(cursor, GRAMMAR, 'WHERE') };
    return cursor.isAtEnd || cursor.sees(';') ? { query: rows } : cursor.fail();
  });
}

/** `DEFAULT` is no column. */
function evaluating(values: SqlExpression[], rows: SqlRelation, at: Span): ReturnType<typeof selectAll> {
  const isDefault = (value: SqlExpression): boolean => value.kind === 'column' && /^default$/i.test(value.parts.join());
  return selectAll(rows, at, ...values.filter((value) => !isDefault(value)).map((expression) => ({ expression })));
}

function readAssignedValues(cursor: Cursor): SqlExpression[] {
  cursor.expect('SET');
  if (cursor.sees('*')) return [GRAMMAR.readValue(cursor)];
  return cursor.commaSeparated(() => {
    cursor.dottedName();
    cursor.expect('=');
    return GRAMMAR.readExpression(cursor);
  });
}

function readMerge(cursor: Cursor, at: Span): Parts<'change'> {
  cursor.accept('WITH', 'SCHEMA', 'EVOLUTION');
  cursor.expect('INTO');
  const left = readAliased(cursor, GRAMMAR);
  cursor.expect('USING');
  const right = readAliased(cursor, GRAMMAR);
  cursor.expect('ON');
  const on = GRAMMAR.readExpression(cursor);
  const values: SqlExpression[] = [];
  let needsOneMatch = false;
  while (cursor.accept('WHEN')) {
    needsOneMatch ||= cursor.sees('MATCHED') && !cursor.sees('MATCHED', 'THEN', 'DELETE');
    values.push(...readMergeClause(cursor));
  }
  if (!cursor.isAtEnd && !cursor.sees(';')) cursor.fail();
  const join = { kind: 'join', type: 'full', isNatural: false, isLateral: false, left, right, on, ...at } as const;
  return { query: evaluating(values, { ...join, isMerge: true }, at), merge: { needsOneMatch } };
}

/** Its condition and its values. A clause that sees one side only is not ambiguous, so its bare names are left out. */
function readMergeClause(cursor: Cursor): SqlExpression[] {
  const seesBothSides = !cursor.accept('NOT');
  cursor.expect('MATCHED');
  if (cursor.accept('BY')) cursor.name();
  const values = cursor.accept('AND') ? [GRAMMAR.readExpression(cursor)] : [];
  cursor.expect('THEN');
  const action = cursor.next().key;
  if (action === 'UPDATE') values.push(...readAssignedValues(cursor));
  if (action === 'INSERT' && !cursor.accept('*')) {
    cursor.skipParentheses();
    cursor.expect('VALUES');
    values.push(...cursor.parenthesized(() => readExpressions(cursor, GRAMMAR)));
  }
  return values.filter((value) =>
    seesBothSides ? value.kind !== 'star' : value.kind === 'column' && value.parts.length > 1,
  );
}

function acceptCreation(cursor: Cursor, at: Span): SqlStatement | undefined {
  const head = cursor.attempt(0, () => readCreationHead(cursor));
  if (!head) cursor.index = 0;
  return head && { kind: 'create', ...head, query: cursor.isAtEnd ? undefined : readQuery(cursor), ...at };
}

/** Up to its query, if it has one. */
function readCreationHead(cursor: Cursor): Omit<Parts<'create'>, 'query'> {
  const isCache = (cursor.acceptAny(['CREATE', 'REPLACE', 'CACHE']) ?? cursor.fail()) === 'CACHE';
  cursor.accept('OR', 'REPLACE');
  cursor.accept('LAZY');
  const isGlobal = cursor.sees('GLOBAL');
  while (cursor.acceptAny(KINDS_OF_TABLE));
  const isView = (cursor.acceptAny(['VIEW', 'TABLE']) ?? cursor.fail()) === 'VIEW' || isCache;
  const mayKeepOld = cursor.accept('IF', 'NOT', 'EXISTS');
  const table = readTable(cursor);
  const columns = cursor.sees('(') && !seesQuery(cursor) ? readColumnDefinitions(cursor) : undefined;
  const partitions: ColumnDefinition[] = [];
  let hasLayout = false;
  let format: string | undefined;
  while (!cursor.isAtEnd && !seesDefiningQuery(cursor)) {
    // Its columns follow those of its tables.
    if (cursor.sees('WITH', 'SCHEMA')) cursor.fail();
    hasLayout ||= LAYOUT_CLAUSES.includes(cursor.peek().key) || isHole(cursor.peek());
    if (cursor.sees('USING') || cursor.sees('STORED')) {
      format = cursor.sees('USING') ? cursor.peek(1).text.toLowerCase() : 'hive';
    }
    if (cursor.accept('PARTITIONED', 'BY')) partitions.push(...readColumnDefinitions(cursor));
    else skipOne(cursor);
  }
  cursor.accept('AS');
  if (isCache && cursor.isAtEnd) cursor.fail();
  return {
    target: isGlobal ? { ...table, name: ['global_temp', ...table.name] } : table,
    isView,
    mayKeepOld,
    hasLayout,
    format,
    // A partition column without a type is one of the table's own.
    columns: columns && [...columns, ...partitions.filter(({ hasType }) => hasType)].map(({ field }) => field),
    partitions: partitions.map(({ field }) => field.name),
  };
}

/** Without `AS`, only a `SELECT` is told from the clauses of a table. */
function seesDefiningQuery(cursor: Cursor): boolean {
  return cursor.sees('AS') ? seesQuery(cursor, 1) : cursor.sees('SELECT') || cursor.sees('(', 'SELECT');
}

interface ColumnDefinition {
  readonly field: Field;
  readonly hasType: boolean;
}

function readColumnDefinitions(cursor: Cursor): ColumnDefinition[] {
  const definitions = cursor.parenthesized(() => {
    return cursor.commaSeparated((): ColumnDefinition[] => {
      const isConstraint = CONSTRAINTS.includes(cursor.peek().key);
      if (isConstraint && !['KEY', '('].includes(cursor.peek(1).key) && !cursor.sees('CONSTRAINT')) cursor.fail();
      const name = cursor.name();
      const hasType = !isConstraint && cursor.seesName() && !cursor.sees('COMMENT');
      const dataType = hasType ? readDataType(cursor).dataType : undefined;
      while (!isHole(cursor.peek(-1)) && !cursor.sees(',') && !cursor.sees(')')) skipOne(cursor);
      // Further columns may hide in it.
      if (isHole(cursor.peek(-1))) cursor.fail();
      return isConstraint ? [] : [{ field: { name, dataType }, hasType }];
    });
  });
  return definitions.flat();
}
