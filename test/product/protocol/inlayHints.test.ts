import { expect, test } from 'vitest';
import { type InlayHint, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { FULL_CLIENT, PLAIN_CLIENT } from '../../support/clientCapabilities';
import type { Client } from '../../support/languageClient';
import { announce, startIndexed, write } from './setup';
import { classWith, FILE, openCells, opened, viewOf } from './views';

const SHUFFLES_ONLY = { inlayHints: { columnCounts: false, shuffles: true } };
const REFRESH = 'workspace/inlayHint/refresh';
const REFRESHING_CLIENT = {
  ...FULL_CLIENT,
  workspace: { ...FULL_CLIENT.workspace, inlayHint: { refreshSupport: true } },
};

function hintsIn(client: Client, file = FILE, snippet?: string): Promise<InlayHint[]> {
  return client.request('textDocument/inlayHint', viewOf(client, file, snippet));
}

async function hinted(client: Client, file = FILE, snippet?: string): Promise<string> {
  const hints = await hintsIn(client, file, snippet);
  const edits = hints.map(({ position, label }) => TextEdit.insert(position, `«${label}»`));
  return TextDocument.applyEdits(client.document(file), edits);
}

const withoutHints = (marked: string) => marked.replace(/«.*?»/g, '');

async function expectHints(marked: string, settings?: object): Promise<void> {
  expect(await hinted(await opened(withoutHints(marked), { settings }))).toBe(classWith(marked));
}

test('a val that holds a frame has its count of columns, unless that tells nothing', async () => {
  await expectHints(`
    val orders«2 columns» = unknown.select("id", "city")
    val ids: DataFrame«1 column» = orders.select("id")
    val flagged«2+ columns» = unknown.withColumn("a", lit(1)).withColumn("b", lit(2))
    val (left«2 columns», right«1 column») = (orders.distinct(), ids.limit(1))
    val barelyKnown = unknown.withColumn("a", lit(1))
    val notKnown = unknown.distinct()
    val sameOrders = orders
    var changing = orders.limit(1)
    val size = orders.count()`);
});

test('the tooltip lists the columns', async () => {
  const client = await opened('val ids = spark.range(9).toDF("id")', { capabilities: PLAIN_CLIENT });
  expect(await hintsIn(client)).toMatchObject([{ tooltip: { kind: 'plaintext', value: '1 column\n\nid  bigint' } }]);
});

test('steps that shuffle are marked, except for a join that is broadcast', async () => {
  const body = `
    unknown.filter("a > 1").groupBy("a")«shuffle».agg(sum("b")).orderBy("a")«shuffle».coalesce(1)
    unknown.join(other, "id")«shuffle».repartition(9)«shuffle»
    unknown.join(broadcast(other).select("id"), "id")
    unknown.hint("broadcast").join(other, "id")
    broadcast(unknown).join(other, Seq("id"), "left")«shuffle»
    spark.sql("SELECT a FROM t «shuffle»JOIN u USING (a) «shuffle»GROUP BY a")
    spark.sql("SELECT /*+ BROADCAST(u) */ a FROM t JOIN u USING (a)")`;
  await expectHints(body, SHUFFLES_ONLY);
});

test('only the range is answered for, also where its SQL is run elsewhere', async () => {
  const query = 'val query = "SELECT a FROM t «shuffle»ORDER BY a"\nval ids«1 column» = unknown.select("id")';
  const body = `val before = unknown.select("id").distinct()\n${query}\nval after = spark.sql(query).distinct()`;
  const client = await opened(withoutHints(body), { settings: { inlayHints: { shuffles: true } } });
  expect(await hinted(client, FILE, withoutHints(query))).toBe(classWith(body));
});

test("a notebook's cell has its own hints, which rest on earlier cells", async () => {
  const client = await startIndexed({});
  const [, last] = openCells(client, 'val all = spark.range(9)', '// Few.\nval few = all.limit(1)');
  expect(await hinted(client, last)).toBe('// Few.\nval few«1 column» = all.limit(1)');
});

test('a client that cannot be asked gives the settings at the start, and they are no mistake', async () => {
  const options = { capabilities: PLAIN_CLIENT, initializationOptions: { ...SHUFFLES_ONLY, sqlColours: false } };
  const client = await opened('val ids = unknown.select("id").distinct()', options);
  expect(await hintsIn(client)).toMatchObject([{ label: 'shuffle' }]);
  expect(client.paramsOf('window/showMessage')).toEqual([]);
});

test('a change of the settings or of a file on disk refreshes the hints', async () => {
  const source = (columns: string) =>
    `object Source { def of(all: org.apache.spark.sql.DataFrame) = all.select(${columns}) }`;
  const client = await startIndexed({ 'Source.scala': source('"a"') }, { capabilities: REFRESHING_CLIENT });
  client.open(FILE, classWith('val rows = Source.of(unknown)'));
  await client.until(() => client.paramsOf(REFRESH).length === 1);

  write(client.root, { 'Source.scala': source('"a", "b"') });
  announce(client, ['Source.scala']);
  await client.until(() => client.paramsOf(REFRESH).length === 2);
  expect(await hintsIn(client)).toMatchObject([{ label: '2 columns' }]);

  client.settings = SHUFFLES_ONLY;
  client.notify('workspace/didChangeConfiguration', { settings: null });
  await client.until(() => client.paramsOf(REFRESH).length === 3);
  expect(await hintsIn(client)).toEqual([]);
});
