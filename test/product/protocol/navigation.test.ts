import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { DocumentHighlightKind, type Location, type WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Lineage } from '../../../server/src/lsp/protocol';
import { PLAIN_CLIENT } from '../../support/clientCapabilities';
import type { Client, ClientOptions } from '../../support/languageClient';
import { applyWorkspaceEdit } from './edits';
import { startIndexed } from './setup';
import { openCells } from './views';

const JOB = 'Job.scala';
const IMPORTS = 'import org.apache.spark.sql._\nimport org.apache.spark.sql.functions._\n';
const SNAPSHOT = {
  version: 1,
  tables: {
    shops: { from: 'declaration', complete: true, columns: [{ name: 'shop' }, { name: 'city', type: 'string' }] },
  },
};
const FILES = {
  'db/orders.sql': 'CREATE TABLE orders (shop INT, price DOUBLE, home STRUCT<zip: INT>)',
  '.sparktidy-schemas.json': JSON.stringify(SNAPSHOT, null, 1),
  'src/main/resources/event.json': '{"type":"struct","fields":[{"name":"clicks","type":"long","nullable":true}]}',
  'Steps.scala': `${IMPORTS}object Steps {
  def priced(orders: DataFrame) = orders.withColumn("gross", col("price") * 1.2)
}`,
  [JOB]: `${IMPORTS}import org.apache.spark.sql.types._
object Job {
  def run(spark: SparkSession): Unit = {
    val orders = Steps.priced(spark.table("orders"))
    orders.drop("home").createOrReplaceTempView("priced")
    val totals = spark.sql("SELECT shop, sum(gross) AS total FROM priced GROUP BY shop")
    totals.join(spark.table("shops"), "shop").sort("total", "city").write.parquet("totals")
    spark.range(9).toDF("gross").filter("gross > 1").show()
    spark.table("orders").filter("price > 2").show()
    val schema = DataType.fromJson(scala.io.Source.fromResource("event.json").mkString).asInstanceOf[StructType]
    spark.read.schema(schema).json("events").select("clicks")
  }
}`,
};

async function opened(options?: ClientOptions): Promise<Client> {
  const client = await startIndexed(FILES, options);
  client.open(JOB);
  return client;
}

/** At the start of the snippet. */
function askAt<Result>(client: Client, method: string, snippet: string, more = {}, file = JOB): Promise<Result> {
  const position = client.rangeOf(file, snippet).start;
  const name = method.includes('/') ? method : `textDocument/${method}`;
  return client.request(name, { textDocument: { uri: client.uri(file) }, position, ...more });
}

async function hoverOn(client: Client, snippet: string): Promise<string> {
  return (await askAt<{ contents: { value: string } }>(client, 'hover', snippet)).contents.value;
}

function shown({ uri, range }: Location): string {
  const text = TextDocument.create(uri, '', 0, readFileSync(fileURLToPath(uri), 'utf8')).getText(range);
  return `${uri.split('/').at(-1)}:${range.start.line + 1} ${text}`;
}

test('a hover tells of a column, a step, a view and a function', async () => {
  const client = await opened({ capabilities: PLAIN_CLIENT });
  expect(await hoverOn(client, 'total", "city')).toBe(`Column 'total': 'double'

total = sum(gross)                 line 8
└ gross = col("price") * 1.2       Steps.scala:4
  └ price read by table("orders")  orders.sql:1`);
  expect(await hoverOn(client, 'priced(spark')).toMatch(
    /^4 columns\n\nshop +int\nprice +double\nhome +struct\n {2}zip +int\ngross/,
  );
  expect(await hoverOn(client, 'drop(')).toMatch(/^Removes 'home'.\n\n3 columns/);
  expect(await hoverOn(client, 'join(')).toMatch(/^Adds 'city'.\n/);
  expect(await hoverOn(client, 'priced GROUP')).toMatch(/^3 columns\n\nshop/);
  expect(await hoverOn(client, 'sum(')).toBe(
    "'sum': Spark's aggregate function, since 1.0.0. It takes 1 argument. Here it gives 'double'.",
  );
});

test("a column's name and its code stay text in a hover", async () => {
  const client = await opened();
  client.replace(JOB, 'toDF("gross").filter("gross > 1")', 'select(lit("```[a](b)").as("[go](command:x)<b>"))');
  const html = await marked.parse(await hoverOn(client, '[go]'));
  expect(new Set(html.match(/<\w+/g))).toEqual(new Set(['<p', '<code', '<pre']));
});

test('a definition may be in Scala, SQL, a script, the snapshot or a resource', async () => {
  const client = await opened();
  const expected = {
    'gross) AS': 'Steps.scala:4 gross',
    'total", "city': 'Job.scala:8 total',
    'shop, sum': 'orders.sql:1 shop',
    'city")': '.sparktidy-schemas.json:12 city',
    'clicks")': 'event.json:1 clicks',
    'priced GROUP': 'Job.scala:7 "priced"',
  };
  for (const [snippet, place] of Object.entries(expected)) {
    expect((await askAt<Location[]>(client, 'definition', snippet)).map(shown)).toEqual([place]);
  }
});

test('references and highlights leave out a namesake', async () => {
  const client = await opened();
  const referencesTo = async (includeDeclaration: boolean) => {
    return (await askAt<Location[]>(client, 'references', 'gross) AS', { context: { includeDeclaration } })).map(shown);
  };
  expect(await referencesTo(true)).toEqual(['Job.scala:8 gross', 'Steps.scala:4 gross']);
  expect(await referencesTo(false)).toEqual(['Job.scala:8 gross']);
  expect(await askAt(client, 'documentHighlight', 'gross > 1')).toMatchObject([
    { kind: DocumentHighlightKind.Write, range: { start: client.rangeOf(JOB, 'gross").filter').start } },
    { kind: DocumentHighlightKind.Read, range: { start: client.rangeOf(JOB, 'gross > 1').start } },
  ]);
});

test("nothing is answered on Scala's own names, or in other strings", async () => {
  const client = await opened();
  const more = { context: { includeDeclaration: true }, newName: 'other' };
  for (const method of [
    'definition',
    'references',
    'documentHighlight',
    'prepareRename',
    'rename',
    'sparktidy/lineage',
  ]) {
    for (const snippet of ['totals.join', 'Steps.priced', 'events")', 'SELECT']) {
      expect(await askAt(client, method, snippet, more)).toBeNull();
    }
  }
  expect(await askAt(client, 'hover', 'events")')).toBeNull();
});

test('a rename goes through SQL and other files, and asks only if there is something to see', async () => {
  const client = await opened();
  expect(await askAt(client, 'prepareRename', 'gross) AS')).toMatchObject({ placeholder: 'gross' });
  const local = await askAt<WorkspaceEdit>(client, 'rename', 'gross > 1', { newName: 'n' });
  expect(local.changeAnnotations).toBeUndefined();
  const written = await askAt<WorkspaceEdit>(client, 'rename', 'total", "city', { newName: 'n' });
  expect(Object.values(written.changeAnnotations)).toContainEqual({
    label: "Rename 'total' to 'n'",
    description: 'The new name is written out at Job.scala:9.',
    needsConfirmation: true,
  });
  expect((await client.until(() => client.paramsOf('window/showMessageRequest')[0])).message).toContain('written out');
  applyWorkspaceEdit(client, await askAt(client, 'rename', 'gross) AS', { newName: 'with tax' }));
  expect(client.document(JOB).getText()).toBe(FILES[JOB].replace('sum(gross)', 'sum(`with tax`)'));
  expect(readFileSync(join(client.root, 'Steps.scala'), 'utf8')).toContain('withColumn("with tax"');
});

test('an editor without a preview is asked in a message', async () => {
  const renameWith = async (answer: object | null) => {
    const client = await opened({
      capabilities: { ...PLAIN_CLIENT, window: { showMessage: {} } },
      answers: { 'window/showMessageRequest': answer },
    });
    return askAt(client, 'rename', 'total", "city', { newName: 'n' });
  };
  await expect(renameWith(null)).rejects.toThrow('not renamed');
  expect(await renameWith({ title: 'Rename' })).toHaveProperty('changes');
});

test('a collision is refused, and so is a stored column, with an offer to alias it', async () => {
  const client = await opened({ answers: { 'window/showMessageRequest': { title: 'Alias It at the Read' } } });
  await expect(askAt(client, 'rename', 'total", "city', { newName: 'city' })).rejects.toThrow(
    "a column 'city' already",
  );
  expect(client.paramsOf('window/showMessageRequest')).toEqual([]);
  await expect(askAt(client, 'rename', 'price > 2', { newName: 'net' })).rejects.toThrow("'price' is a stored column");
  const { edit } = await client.until(() => client.paramsOf('workspace/applyEdit')[0]);
  applyWorkspaceEdit(client, edit);
  expect(client.document(JOB).getText()).toContain(
    'table("orders").withColumnRenamed("price", "net").filter("net > 2")',
  );
});

test('a lineage leads from the stored column to the write', async () => {
  const { nodes, edges } = await askAt<Lineage>(await opened(), 'sparktidy/lineage', 'gross) AS');
  const nameOf = (position: number) => `${nodes[position].kind} ${nodes[position].name}`;
  expect(edges.map(({ from, to }) => `${nameOf(from)} > ${nameOf(to)}`)).toEqual([
    'stored price > made gross',
    'made gross > made total',
    'made total > write "totals"',
  ]);
  expect(nodes.filter(({ isChosen }) => isChosen).map(({ location }) => shown(location))).toEqual([
    'Steps.scala:4 gross',
  ]);
});

test("a notebook's column is followed across its cells", async () => {
  const client = await startIndexed({});
  const [first, second] = openCells(client, 'val a = spark.range(9).toDF("key")', 'a.sort("key").show()');
  expect(await askAt(client, 'definition', 'key', {}, second)).toEqual([
    { uri: first, range: client.rangeOf(first, 'key') },
  ]);
  applyWorkspaceEdit(client, await askAt(client, 'rename', 'key', { newName: 'n' }, second));
  expect([first, second].map((cell) => client.document(cell).getText())).toEqual([
    'val a = spark.range(9).toDF("n")',
    'a.sort("n").show()',
  ]);
});
