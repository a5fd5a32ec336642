import { expect, test } from 'vitest';
import { project, sparktidy } from '../../support/command';

const JOB = `import org.apache.spark.sql._
import org.apache.spark.sql.functions._

class Job(spark: SparkSession) {
  lazy val orders = spark.read.parquet("orders")
  def run(): Unit = {
    val totals = orders.filter(col("paid")).groupBy("shop").agg(count("id").as("n"))
    var latest = totals
    totals.orderBy("n").show()
  }
}
`;

function columns(...args) {
  return sparktidy(['columns', ...args], { cwd: project({ 'Job.scala': JOB }).root });
}

test('JSON has each val that holds a frame, and only the types that are certain', () => {
  const { status, stdout } = columns('--format', 'json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual([
    { file: 'Job.scala', line: 5, name: 'orders', complete: false, columns: [] },
    {
      file: 'Job.scala',
      line: 7,
      name: 'totals',
      complete: true,
      columns: [{ name: 'shop' }, { name: 'n', type: 'bigint' }],
    },
  ]);
});

test('the text ends with the share of uses that could be checked, and the read that hides the rest', () => {
  expect(columns('Job.scala').stdout).toBe(`Job.scala:5 orders: no column is known
Job.scala:7 totals: 2 columns
  shop
  n bigint

1 of 4 uses of a column could be checked (25%).
These hide the most. \`sparktidy schemas import\` can record their columns:
  Job.scala:5 \`parquet\`: 3 uses
`);
});

test('a path that is not there is named', () => {
  const { status, stderr } = columns('Missing.scala');
  expect(status).toBe(2);
  expect(stderr).toContain('Missing.scala');
});
