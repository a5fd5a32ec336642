import { marked } from 'marked';
import { expect, test } from 'vitest';
import type { CompletionItem, Hover, MarkupContent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { PLAIN_CLIENT } from '../../support/clientCapabilities';
import type { Client } from '../../support/languageClient';
import { start } from './setup';

const FILE = 'Orders.scala';

async function opened(body: string, options = {}): Promise<Client> {
  const client = await start({}, options);
  client.open(
    FILE,
    `import org.apache.spark.sql.{DataFrame, SparkSession}
import org.apache.spark.sql.functions._

class Orders(spark: SparkSession, unknown: DataFrame) {
  val orders = spark.read.schema("id BIGINT, city STRING").csv("orders").select("id", "city")
  ${body}
}
`,
  );
  return client;
}

function hover(client: Client, snippet: string): Promise<(Hover & { contents: MarkupContent }) | null> {
  const position = client.rangeOf(FILE, snippet).start;
  return client.request('textDocument/hover', { textDocument: { uri: client.uri(FILE) }, position });
}

function completionsAfter(client: Client, snippet: string): Promise<CompletionItem[] | null> {
  const position = client.rangeOf(FILE, snippet).end;
  return client.request('textDocument/completion', { textDocument: { uri: client.uri(FILE) }, position });
}

test("a hover lists a frame's columns with their types", async () => {
  const client = await opened('orders.show()');
  const { contents, range } = await hover(client, 'orders.show');
  expect(client.document(FILE).getText(range)).toBe('orders');
  expect(contents.kind).toBe('markdown');
  expect(contents.value).toMatch(/^2 columns\n\n```text\nid +bigint\ncity +string\n```$/i);
});

test('a hover says when there may be more columns, in plain text if need be', async () => {
  const body = 'val flagged = unknown.withColumn("flag", lit(true))\n  flagged.show()';
  const { contents } = await hover(await opened(body, { capabilities: PLAIN_CLIENT }), 'flagged.show');
  expect(contents.kind).toBe('plaintext');
  expect(contents.value).toMatch(/^1 known column; there may be more\n\nflag/);
});

test('there is no hover where no column is known', async () => {
  const client = await opened('unknown.show()\n  val size = 1 // orders');
  for (const snippet of ['unknown.show', 'size', '// orders', 'import']) {
    expect(await hover(client, snippet)).toBeNull();
  }
});

test('odd column names stay text in a hover', async () => {
  const names = ['a|b', '$x$', '```', '[go](command:x)', '<b>', '**', 'two\n```\n# lines'];
  const literals = names.map((name) => JSON.stringify(name)).join(', ');
  const client = await opened(`val odd = unknown.toDF(${literals})\n  odd.show()`);
  const tokens = marked.lexer((await hover(client, 'odd.show')).contents.value);
  expect(tokens.filter(({ type }) => type !== 'space')).toMatchObject([
    { type: 'paragraph', text: '7 columns' },
    { type: 'code', text: names.map((name) => name.replaceAll('\n', '\\n')).join('\n') },
  ]);
});

test("column names are completed in the frame's order, over what is typed so far", async () => {
  const client = await opened('orders.select(col("ci"))');
  expect(client.initializeResult.capabilities.completionProvider.triggerCharacters).toEqual(['"', '.']);
  const items = await completionsAfter(client, 'col("ci');
  expect(items.toSorted((a, b) => a.sortText.localeCompare(b.sortText)).map(({ label }) => label)).toEqual([
    'id',
    'city',
  ]);
  expect(TextDocument.applyEdits(client.document(FILE), [items[1].textEdit])).toContain('orders.select(col("city"))');
});

test('nothing is completed elsewhere', async () => {
  const client = await opened('println("ci")\n  unknown.select("a")\n  orders.show()');
  for (const snippet of ['println("', 'unknown.select("', 'orders.sh', 'csv("']) {
    expect((await completionsAfter(client, snippet)) ?? []).toEqual([]);
  }
});
