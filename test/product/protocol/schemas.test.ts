import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FileChangeType } from 'vscode-languageserver';
import { announce, CLIENTS, startIndexed, take, untilFindings, write } from './setup';

const SNAPSHOT = '.sparktidy-schemas.json';
const HELP = "Show how to record this read's columns";
const FILES = {
  'Job.scala': `import org.apache.spark.sql._

object Job {
  def load(spark: SparkSession, name: String): DataFrame = spark.table(name)
  def run(spark: SparkSession) = load(spark, "orders").select("note")
}
`,
  'export.txt': 'CREATE TABLE orders (id INT)',
};

test.each(CLIENTS)('findings follow an import, and the snapshot as it goes, for $name', async ({ capabilities }) => {
  const client = await startIndexed(FILES, { capabilities });
  client.open('Job.scala');
  await untilFindings(client, 'Job.scala', 0, 'unknown-column');
  const result = await client.request('sparktidy/importSchemas', { uris: [client.uri('export.txt')] });
  expect(result).toEqual({
    snapshotUri: client.uri(SNAPSHOT),
    changes: ['+ table orders: 1 column'],
    notes: [],
    errors: [],
  });
  await untilFindings(client, 'Job.scala', 1, 'unknown-column');
  rmSync(join(client.root, SNAPSHOT));
  announce(client, [SNAPSHOT], FileChangeType.Deleted);
  await untilFindings(client, 'Job.scala', 0, 'unknown-column');
});

test('the lightbulb shows how to record a read, until its columns are known', async () => {
  const client = await startIndexed(FILES);
  client.open('Job.scala');
  const helpOn = async (text) =>
    (await client.actions('Job.scala', client.rangeOf('Job.scala', text))).find(({ title }) => title === HELP);
  expect(await helpOn('select')).toBeUndefined();
  await take(client, await helpOn('load(spark, "orders")'));
  expect(client.paramsOf('window/showDocument')[0].uri).toMatch(/stored-columns\.md$/);

  write(client.root, { 'orders.sql': FILES['export.txt'] });
  announce(client, ['orders.sql'], FileChangeType.Created);
  await untilFindings(client, 'Job.scala', 1, 'unknown-column');
  expect(await helpOn('load(spark, "orders")')).toBeUndefined();
});
