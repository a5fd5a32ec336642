import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../server/src/config/settings';
import { completionsAt } from '../../../server/src/navigation/completion/completion';
import { applyEdits } from '../../../server/src/text/edits';
import { PATH } from '../../support/analysis';
import { marked } from './marked';

const FRAMES = `val known = Seq((1, "x")).toDF("id", "a.b")
  val other = Seq((1, 2)).toDF("id", "n")
  val nested = spark.read.schema("home STRUCT<city: STRING, zip: INT>").json("p").select("home")
  `;

function completed(members, others) {
  const { project, caret } = marked(FRAMES + members, others);
  return { text: project.textOf(PATH), ...completionsAt(project, PATH, caret.start, DEFAULT_SETTINGS) };
}

function offered(members, kinds = ['column', 'used'], others = {}) {
  const { choices = [] } = completed(members, others);
  return choices.filter(({ kind }) => kinds.includes(kind)).map(({ insertText }) => insertText);
}

const withView = (sql) => `def f() = { known.createOrReplaceTempView("v"); spark.sql(${sql}) }`;

test.each([
  'val a = known.select("‸")',
  'val a = known.filter(col("i‸") > 1)',
  'val a = known.filter($"‸")',
  'val a = known("‸")',
  'val a = known.groupBy("‸")',
  'val a = known.groupBy("id").agg(max("‸"))',
  'val a = known.groupBy("id").pivot("‸")',
  'val a = known.as("k").join(other, $"k.‸" > 0)',
  'val a = known.na.fill(0, Seq("‸"))',
  'val a = known.withColumn("r", rank().over(Window.partitionBy("‸")))',
  'val c = col("‸"); val a = known.select(c)',
  'val a = known.filter(col("‸',
  'val a = known.filter(col("‸"',
  'val a = known.selectExpr("‸")',
  'val a = known.where("id > 1 AND ‸")',
  'val a = known.where("id > abs(‸")',
  withView('"SELECT ‸ FROM v"'),
  withView('"SELECT x.‸ FROM v x JOIN range(1)"'),
  withView('s"""SELECT id\n      |FROM v WHERE ‸""".stripMargin'),
  withView('"SELECT CASE WHEN x.‸ FROM v AS x"'),
])('paths are offered in %s', (members) => {
  expect(offered(members)).toEqual(['id', '`a.b`']);
});

test.each([
  'val a = known.drop("‸")',
  'val a = known.withColumn("‸", lit(1))',
  'val a = known.withColumnRenamed("‸", "b")',
  'val a = known.write.partitionBy("‸")',
  'val a = known.head().getAs[Int]("‸")',
])('plain names are offered in %s', (members) => {
  expect(offered(members)).toEqual(['id', 'a.b']);
});

test.each([
  ['val a = known.join(other, Seq("‸"))', ['id']],
  ['val a = nested.select("home.‸")', ['city', 'zip']],
  ['val a = nested.select($"home".getField("‸"))', ['city', 'zip']],
  ['val a = nested.selectExpr("home.‸")', ['city', 'zip']],
  ['val a = df.filter($"x" > 0).select("‸"); val b = df.sort("y"); val c = spark.table("u").sort("z")', ['x', 'y']],
  ['val a = df.filter($"x" > $"y").drop("x").select("‸")', ['y']],
  ['val a = df.filter($"s.x" > 0).select("s.‸")', ['x']],
  ['def f() = spark.table("lake.sales").sort("x"); def g() = spark.sql("SELECT ‸ FROM lake.sales")', ['x']],
  ['def f(frame: DataFrame) = frame.select("‸"); val a = f(df.sort("x"))', ['x']],
])('%s offers %s', (members, names) => {
  expect(offered(members)).toEqual(names);
});

test.each([
  ['val a = known.join(other, Seq("id"), "‸")', 'left_anti', 'append'],
  ['known.write.mode("‸")', 'overwrite', 'complete'],
  ['known.writeStream.outputMode("‸")', 'complete', 'overwrite'],
  ['spark.read.format("‸")', 'parquet', 'console'],
  ['spark.read.option("‸", true).csv("p")', 'header', 'dbtable'],
  ['spark.read.format("jdbc").options(Map("‸" -> "t"))', 'dbtable', 'header'],
  ['def f() = { df.sort("x"); val unused = $"‸" }', 'x', 'id'],
  ['val a = known.as("k").select("‸")', 'k', 'sum'],
  [withView('"SELECT ‸ FROM v"'), 'date_add', 'n'],
  [withView('"WITH w AS (SELECT 1) SELECT * FROM ‸"'), 'w', 'id'],
  [withView('"SELECT ( FROM ‸"'), 'v', 'id'],
  [withView('"SELECT id + 1 AS next FROM v GROUP BY ‸"'), 'next', 'n'],
  ['known.createOrReplaceTempView("v"); val a = spark.table("‸")', 'v', 'id'],
])('%s offers %s, and not %s', (members, wanted, unwanted) => {
  const names = completed(members).choices.map(({ name }) => name);
  expect(names).toContain(wanted);
  expect(names).not.toContain(unwanted);
});

test.each([
  ['val a = nested.select("home.ci‸ty")', 'select("home.city")'],
  ['val a = known.where("1 < i‸x + 1")', 'where("1 < id + 1")'],
])('%s replaces one name', (members, expected) => {
  const { text, span, choices } = completed(members);
  expect(applyEdits(text, [{ ...span, text: choices[0].insertText }])).toContain(expected);
});

test.each([
  'val a = known.filter($"id" === "‸")',
  'val a = known.select($"id".as("‸"))',
  'val a = known.where("id = \'‸\'")',
  'val a = spark.read.csv("‸")',
  'println("‸")',
  'val a = known.‸',
])('nothing is offered in %s', (members) => {
  expect(completed(members).choices).toBeUndefined();
});
