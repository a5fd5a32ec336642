import { expect, test } from 'vitest';
import { Range, type SemanticTokens } from 'vscode-languageserver';
import type { ColouredRange } from '../../../server/src/lsp/protocol';
import type { Client } from '../../support/languageClient';
import { startIndexed } from './setup';
import { FILE, openCells, opened, viewOf } from './views';

/** For each colour, its pieces with blanks between them. */
function byColour(client: Client, file: string, pieces: ColouredRange[]): Record<string, string> {
  const texts: Record<string, string> = {};
  for (const { range, colour } of pieces) {
    texts[colour] = `${texts[colour] ?? ''} ${client.document(file).getText(range)}`.trim();
  }
  return texts;
}

async function coloursIn(client: Client, file = FILE, snippet?: string): Promise<Record<string, string>> {
  return byColour(client, file, await client.request('sparktidy/sqlColours', viewOf(client, file, snippet)));
}

function decoded(client: Client, { data }: SemanticTokens): ColouredRange[] {
  const { tokenTypes } = client.initializeResult.capabilities.semanticTokensProvider.legend;
  const pieces = [];
  let [line, character] = [0, 0];
  for (let index = 0; index < data.length; index += 5) {
    const [lines, characters, length, type] = data.slice(index);
    line += lines;
    character = lines > 0 ? characters : character + characters;
    pieces.push({ range: Range.create(line, character, line, character + length), colour: tokenTypes[type] });
  }
  return pieces;
}

test.each([
  {
    name: 'each kind of piece',
    body: `spark.sql("select count(*), 'a' /* all */ from t where n >= 1.5 -- big")`,
    colours: {
      keyword: 'select from where',
      function: 'count',
      operator: '* >=',
      string: "'a'",
      number: '1.5',
      comment: '/* all */ -- big',
    },
  },
  {
    name: 'expressions, filters, lists and branches',
    body: `val items = Seq("a AS b", "max(c)")
      unknown.selectExpr(items: _*).where(if (isFull) "a IS NULL" else "NOT b").select(expr("a OR b"))`,
    colours: { keyword: 'AS IS NULL NOT OR', function: 'max' },
  },
  {
    name: 'margins, holes, sums and templates, with CRLF',
    body: `val today = "2024"
      val source = "FROM t "
      spark.sql(s"""SELECT a /* one\r\n  |two */ $source\r\n  |WHERE d IN ('$day', '$today') """.stripMargin + "LIMIT 1")
      spark.sql("DROP TABLE @name".replace("@name", day))`,
    colours: {
      keyword: 'FROM SELECT WHERE IN LIMIT DROP TABLE',
      comment: '/* one two */',
      string: "' ' ' '",
      number: '1',
    },
  },
  {
    name: 'no keyword that is a name',
    body: `spark.sql("SELECT end, t.order, first, left(a, b) AS desc, CAST(date AS date) FROM t LEFT JOIN u ORDER BY end DESC")`,
    colours: { keyword: 'SELECT AS CAST AS date FROM LEFT JOIN ORDER BY DESC', function: 'left' },
  },
  {
    name: 'the words of literals and definitions',
    body: `spark.sql("CREATE TABLE t (day DATE) USING delta")
      unknown.filter("day BETWEEN DATE '1' AND INTERVAL 2 DAYS")`,
    colours: { keyword: 'CREATE TABLE DATE USING BETWEEN DATE AND INTERVAL DAYS', string: "'1'", number: '2' },
  },
  {
    name: 'half-typed SQL',
    body: `spark.sql("SELECT end, sum(a) FROM t WHERE GROUP BY day")
      spark.sql("""SELECT 'a\n FROM t WHERE b LIKE 'c'""")`,
    colours: { keyword: 'SELECT FROM WHERE GROUP BY SELECT FROM WHERE LIKE', function: 'sum', string: "'c'" },
  },
  {
    name: "nothing in strings that are not Spark's SQL",
    body: `def sql(text: String) = println(text)
      sql("SELECT 1")
      val unused = "SELECT 2"
      unknown.select("a AND b").filter(col("order") === "NOT 3").filter(row => row.getString(0) == "NOT 4")`,
    colours: {},
  },
])('colours $name', async ({ body, colours }) => {
  expect(await coloursIn(await opened(body))).toEqual(colours);
});

test('only the range is coloured, and once, also where its SQL is run elsewhere', async () => {
  const client = await opened('val query = "SELECT a"\nspark.sql(query + " FROM t")\nspark.sql(query)');
  expect(await coloursIn(client, FILE, 'val query = "SELECT a"')).toEqual({ keyword: 'SELECT' });
});

test("a notebook's cell is coloured because of a later one", async () => {
  const client = await startIndexed({});
  const [, middle] = openCells(client, 'spark.sql("USE db")', 'val query = "SELECT a"', 'spark.sql(query)');
  expect(await coloursIn(client, middle)).toEqual({ keyword: 'SELECT' });
});

test('other clients get semantic tokens, until the setting turns them off', async () => {
  const client = await opened('spark.sql("SELECT 1")\nunknown.filter("NOT a")');
  const { textDocument, range } = viewOf(client, FILE, '"NOT a"');
  const tokens = async (kind: string, params: object) =>
    byColour(client, FILE, decoded(client, await client.request(`textDocument/semanticTokens/${kind}`, params)));
  expect(await tokens('full', { textDocument })).toEqual({ keyword: 'SELECT NOT', number: '1' });
  expect(await tokens('range', { textDocument, range })).toEqual({ keyword: 'NOT' });
  client.settings = { sqlColours: false };
  client.notify('workspace/didChangeConfiguration', { settings: null });
  expect(await tokens('full', { textDocument })).toEqual({});
});

test('a client that draws the colours itself is offered no semantic tokens', async () => {
  const client = await startIndexed({}, { initializationOptions: { drawsSqlColours: true } });
  expect(client.initializeResult.capabilities.semanticTokensProvider).toBeUndefined();
});
