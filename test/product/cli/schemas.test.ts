import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project, sparktidy } from '../../support/command';

const SNAPSHOT = '.sparktidy-schemas.json';
const JOB = `import org.apache.spark.sql.SparkSession

object Job {
  def run(spark: SparkSession) = spark.table("shop.orders").select("note")
}
`;

test('import writes a sorted snapshot at the root, merges into it, and --check says when it is stale', () => {
  const shop = project({
    'build.sbt': '',
    'src/Job.scala': JOB,
    'in/a.txt': 'CREATE TABLE shop.orders (id INT); CREATE TABLE a (b INT)',
  });
  const run = (...args) => sparktidy(['schemas', 'import', ...args], { cwd: shop.path('in') });
  expect(run('a.txt', '--check')).toMatchObject({ status: 1, stdout: expect.stringContaining('is stale') });
  expect(existsSync(shop.path(SNAPSHOT))).toBe(false);
  expect(shop.places('--select', 'unknown-column')).toEqual([]);

  expect(run('a.txt')).toMatchObject({ status: 0, stdout: expect.stringContaining('+ table shop.orders: 1 column\n') });
  expect(Object.keys(JSON.parse(shop.read(SNAPSHOT)).tables)).toEqual(['a', 'shop.orders']);
  expect(run('a.txt', '--check')).toMatchObject({ status: 0, stdout: expect.stringContaining('is up to date') });
  expect(shop.places('--select', 'unknown-column')).toEqual(['src/Job.scala:4']);

  shop.write('in/b.txt', 'CREATE TABLE shop.orders (id BIGINT, note STRING)');
  expect(run('b.txt').stdout).toContain('~ table shop.orders: new `note`; `id` is bigint, was int\n');
  expect(Object.keys(JSON.parse(shop.read(SNAPSHOT)).tables)).toEqual(['a', 'shop.orders']);
  expect(shop.places('--select', 'unknown-column')).toEqual([]);
  expect(run('gone.txt')).toMatchObject({ status: 2, stdout: '', stderr: 'error: gone.txt: no such file or folder\n' });
});

test('the cache does not outlive a change to a script', () => {
  const shop = project({ 'Job.scala': JOB, 'orders.sql': 'CREATE TABLE shop.orders (id INT)' });
  expect(shop.places('--select', 'unknown-column')).toEqual(['Job.scala:4']);
  shop.write('orders.sql', 'CREATE TABLE shop.orders (note INT)');
  expect(shop.places('--select', 'unknown-column')).toEqual([]);
});

test('check refuses a snapshot with a merge conflict', () => {
  const { status, stderr } = project({ 'Job.scala': JOB, [SNAPSHOT]: '{\n<<<<<<< HEAD\n' }).check();
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining(`${SNAPSHOT}:2:1: The file holds an unresolved merge conflict.`),
  ]);
});

test('probe gives the jar, and the flags that use it', () => {
  const jar = sparktidy(['probe', '--path']).stdout.trim();
  expect(existsSync(jar)).toBe(true);
  expect(sparktidy(['probe']).stdout).toContain(`--jars "${jar}"`);
});
