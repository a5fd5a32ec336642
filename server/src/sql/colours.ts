/** What each piece of a SQL text is. It works on half-typed text too. */
import type { Span } from '../text/span';
import { setOf } from '../text/words';
import { Cursor } from './cursor';
import { TYPE_NAMES } from './ddl';
import { BARE_FUNCTIONS, CLAUSE_STARTS, INTERVAL_UNITS, NOT_A_COLUMN, TYPED_LITERAL_STARTS } from './keywords';
import { parseSqlExpression, parseSqlStatement } from './statements';
import { isHole, type Token, tokenize } from './tokens';

/** These are also the names of LSP's semantic tokens. */
export const SQL_COLOURS = ['keyword', 'function', 'string', 'number', 'comment', 'operator'] as const;

export type SqlColour = (typeof SQL_COLOURS)[number];

export interface ColouredSql extends Span {
  readonly colour: SqlColour;
}

export type SqlForm = 'statement' | 'expression';

/** Each is a keyword unless the parser takes it for a name. */
const KEYWORDS = new Set([
  ...NOT_A_COLUMN,
  ...CLAUSE_STARTS,
  ...setOf(`ADD ALL ALTER ANALYZE ANY ASC BETWEEN BOTH BY CACHE CASCADE CASE CAST CLONE CLUSTERED COLLATE COLUMN COLUMNS
    COMMENT COMPUTE CREATE CUBE CURRENT DATABASE DATABASES DBPROPERTIES DELETE DESC DESCRIBE DIV DROP END ESCAPE EXISTS
    EXPLAIN EXTENDED EXTERNAL FALSE FILTER FIRST FOLLOWING FOR FUNCTION GLOBAL GROUPING IF IGNORE ILIKE INTERVAL INTO
    LAST LEADING LIKE LOCATION MATCHED MERGE MSCK NULL NULLS OF OPTIMIZE OPTIONS OUTER OVER OVERWRITE PARTITION
    PARTITIONED PARTITIONS PRECEDING RANGE RECURSIVE REFRESH REGEXP RENAME REPAIR REPLACE RESPECT RLIKE ROLLUP ROW ROWS
    SCHEMA SETS SHOW STATISTICS STORED TABLE TABLES TBLPROPERTIES TEMP TEMPORARY TO TRAILING TRUE TRUNCATE TRY_CAST
    UNBOUNDED UNCACHE UPDATE USE VACUUM VALUES VIEW WITH WITHIN ZORDER`),
]);
const ALSO_FUNCTIONS = setOf('FIRST GROUPING IF LAST LEFT REPLACE RIGHT');
/** After these, a name and a parenthesis are a table and its columns. */
const BEFORE_A_TABLE_WITH_COLUMNS = setOf('AS EXISTS INTO TABLE VIEW WITH )');
const PUNCTUATION = setOf('( ) [ ] , . ;');

/** Spark reserves no word, so only the parser can tell that `end` is a column. */
class NameNotingCursor extends Cursor {
  readonly names = new Set<Token>();

  override name(): string {
    const name = super.name();
    this.names.add(this.peek(-1));
    return name;
  }
}

/** Names and punctuation get no colour. */
export function sqlColoursIn(source: string, form: SqlForm): ColouredSql[] {
  const text = withoutUnclosedQuote(source);
  const cursor = new NameNotingCursor(text);
  const isUnderstood = form === 'statement' ? parseSqlStatement(cursor) : parseSqlExpression(cursor);
  if (!isUnderstood && cursor.stop) {
    // Where an operand is still missing, as in `WHERE GROUP BY`, the next keyword was taken for it.
    cursor.index = cursor.stop.index;
    if (cursor.peek().kind === 'word' && CLAUSE_STARTS.has(cursor.peek(-1).key)) cursor.names.delete(cursor.peek(-1));
  }
  const pieces = commentsBetween(cursor.tokens, text);
  for (const [index, { start, end }] of cursor.tokens.entries()) {
    cursor.index = index;
    const colour = colourAt(cursor);
    if (colour) pieces.push({ start, end, colour });
  }
  return pieces;
}

/** A quote that was just typed would turn all that follows inside out. It is most likely the first that outlasts its line. */
function withoutUnclosedQuote(text: string): string {
  const tokens = tokenize(text);
  const last = tokens.at(-1);
  if (last?.kind !== 'invalid' || !/^['"`]/.test(last.text)) return text;
  const { start } = tokens.find((token) => token.text.includes('\n')) ?? last;
  return `${text.slice(0, start)} ${text.slice(start + 1)}`;
}

function commentsBetween(tokens: readonly Token[], text: string): ColouredSql[] {
  const gapStarts = [0, ...tokens.map(({ end }) => end)];
  return gapStarts.flatMap((gapStart, index): ColouredSql[] => {
    const gap = text.slice(gapStart, tokens[index]?.start);
    const start = gapStart + gap.search(/\S/);
    return gap.trim() === '' ? [] : [{ start, end: start + gap.trim().length, colour: 'comment' }];
  });
}

function colourAt(cursor: NameNotingCursor): SqlColour | undefined {
  const token = cursor.peek();
  switch (token.kind) {
    case 'string':
    case 'number':
      return token.kind;
    case 'symbol':
      return PUNCTUATION.has(token.key) ? undefined : 'operator';
    case 'word':
      return isHole(token) ? undefined : colourOfWord(cursor);
    default:
      return undefined;
  }
}

function colourOfWord(cursor: NameNotingCursor): SqlColour | undefined {
  const [before, word, after] = [cursor.peek(-1), cursor.peek(), cursor.peek(1)];
  const isInDottedName = (before.key === '.' && before.end === word.start) || after.key === '.';
  if (isInDottedName) return undefined;
  if (seesType(cursor)) return 'keyword';
  const isName = cursor.names.has(word);
  const isKeyword = !isName && (KEYWORDS.has(word.key) || seesPartOfLiteral(cursor));
  const isCalled = after.key === '(' && !BEFORE_A_TABLE_WITH_COLUMNS.has(before.key);
  if (isKeyword) return isCalled && ALSO_FUNCTIONS.has(word.key) ? 'function' : 'keyword';
  return isCalled || BARE_FUNCTIONS.has(word.key) ? 'function' : undefined;
}

/** In a cast or a column's definition. The parser reads a type as a name. */
function seesType(cursor: NameNotingCursor): boolean {
  const [before, word, after] = [cursor.peek(-1), cursor.peek(), cursor.peek(1)];
  if (!TYPE_NAMES.includes(word.text.toLowerCase())) return false;
  if (before.key === 'AS') return [')', '(', '<'].includes(after.key);
  return before.key === '::' || (cursor.tokens[0]?.key === 'CREATE' && cursor.names.has(before));
}

/** The `DATE` of `DATE '2024-01-01'` and the `DAY` of `INTERVAL 1 DAY`. Elsewhere these are common names. */
function seesPartOfLiteral(cursor: Cursor): boolean {
  const [before, word, after] = [cursor.peek(-1), cursor.peek(), cursor.peek(1)];
  if (TYPED_LITERAL_STARTS.has(word.key)) return after.kind === 'string';
  return INTERVAL_UNITS.includes(word.key) && (before.kind === 'number' || before.kind === 'string' || isHole(before));
}
