import { describe, expect, test } from 'vitest';
import { definitionsAt, occurrencesAt } from '../../../server/src/navigation/locations';
import { PATH } from '../../support/analysis';
import { marked } from './marked';
import { MADE_COLUMNS } from './samples';

const DECLARED_COLUMNS = {
  'a field': [
    `val a = df.select(array(struct($"id".as("⟦n⟧"))).as("all")).select(explode($"all").as("one"))
  val b = a.filter($"one.«n»" > $"one".getField("«n»"))`,
  ],
  'a case class': [
    `case class Person(⟦name⟧: String)
  val a = Seq(Person("name")).toDF().select("«name»")`,
  ],
  'the type of a read': [
    `case class Person(⟦name⟧: String)
  val a = spark.read.parquet("p").as[Person].filter($"«name»" > "")`,
  ],
  'the type of a parameter': [
    `case class Place(⟦city⟧: String)
  case class Person(homes: Seq[Place])
  def f(people: Dataset[Person]) = people.select("homes.«city»")`,
  ],
  'a StructField': [
    `val schema = StructType(Seq(StructField("id", LongType), StructField("⟦name⟧", StringType)))
  val a = spark.read.schema(schema).csv("p").select("«name»")`,
  ],
  'a nested StructField': [
    `val schema = new StructType().add("city", "string").add("home", new StructType().add("⟦city⟧", "string"))
  val a = spark.read.schema(schema).json("p").filter($"city" === $"home.«city»")`,
  ],
  DDL: [`val a = spark.read.schema("home STRUCT<date: DATE>, since DATE, ⟦date⟧ DATE").json("p").select("«date»")`],
  from_json: [
    `val a = df.select(from_json($"value", new StructType().add("⟦n⟧", "int")).as("j")).filter($"j.«n»" > 0)`,
  ],
  'CREATE TABLE': [
    `def make() = spark.sql("CREATE TABLE orders (id INT, ⟦note⟧ STRING) USING parquet")
  def read() = spark.sql("SELECT «note» FROM orders")`,
  ],
};

describe.each(Object.entries({ ...MADE_COLUMNS, ...DECLARED_COLUMNS }))('%s', (_, [members, others]) => {
  const { uses, makers, semanticsOf, shown } = marked(members, others);

  test('each use leads to the maker', () => {
    for (const use of uses) {
      expect([shown([use]), shown(definitionsAt(use.start, semanticsOf(use)))]).toEqual([shown([use]), shown(makers)]);
    }
  });

  test('each use has all the others as its references', () => {
    for (const use of uses) {
      const found = occurrencesAt(use.end, semanticsOf(use));
      expect(shown(found.filter(({ isMaking }) => !isMaking))).toEqual(shown(uses));
      expect(shown(found.filter(({ isMaking }) => isMaking))).toEqual(shown(makers));
    }
  });
});

function definitionsIn(members, others) {
  const { caret, project, semanticsOf } = marked(members, others);
  return definitionsAt(caret.start, semanticsOf(caret)).map(({ path, start, end }) =>
    project.textOf(path).slice(start, end),
  );
}

test.each([
  ['val a = df.withColumn("n", lit(1)).withColumn("N", $"n" + 1).select("‸n")', ['N']],
  ['val Total = "n"; val a = df.withColumn(Total, lit(1)).select("‸n")', ['Total']],
  ['val names = Seq("N"); val a = df.toDF(names: _*).select("‸n")', ['N']],
  ['def f() = df.toDF("N").write.saveAsTable("u"); def g() = spark.table("u").sort("‸n")', ['N']],
  ['val a = df.withColumn("s", struct($"id".as("N")).as("t")).select("s.‸n")', ['N']],
  ['val a = df.groupBy("id").count().sort("‸count")', ['count()']],
  ['val a = spark.read.parquet("p").filter($"‸n" > 0)', ['parquet("p")']],
  ['def f(b: Boolean) = (if (b) df.toDF("n") else df.toDF("N")).select("‸n")', ['n', 'N']],
  ['val a = df.join(spark.read.orc("p").filter($"n" > 0), "id").select("‸n")', ['orc("p")']],
  ['def f() = { df.createOrReplaceTempView("v"); spark.sql("SELECT * FROM ‸v") }', ['"v"']],
  ['def f() = df.createOrReplaceTempView("v"); def g() = spark.table("‸v")', ['"v"']],
])('the definition in %s', (members, expected) => {
  expect(definitionsIn(members)).toEqual(expected);
});

test.each([
  'val a = df.join(spark.read.orc("p"), "id").select("‸n")',
  'val a = com.acme.Library.clean(df.withColumn("n", lit(1))).toDF().select("‸n")',
  'def f(frame: DataFrame) = frame.select("‸n")',
  'val a = df.select("id").select("‸n")',
  'val a = df.withColumn("n", lit("‸n"))',
  'val N = "n"; val a = df.withColumn(N, lit(1)).select(‸N)',
  'val a = Seq("n").foldLeft(df)((d, name) => d.withColumn(name, lit(1))).select("‸n")',
  'println("‸n")',
])('there is no definition in %s', (members) => {
  expect(definitionsIn(members)).toEqual([]);
});

test.each([
  ['a column that is overwritten', 'val a = df.filter($"«n»" > 0).withColumn("«n»", $"«n»" + 1).select("«n»")'],
  [
    'a table that one instance of a class reads',
    `class Table(name: String) { def rows = spark.table(name) }
  val (users, orders) = (new Table("users"), new Table("orders"))
  val a = users.rows.filter($"«n»" > 0).select("«n»"); val b = orders.rows.select("n"); val c = users.rows.sort("«n»")`,
  ],
  [
    'a frame that a helper hides, as it does another',
    `def hide(frame: DataFrame) = com.acme.Library.clean(frame).toDF().mapPartitions(rows => rows)(frame.encoder)
  val a = hide(df); val b = hide(spark.table("u")).select("n"); val c = a.filter($"«n»" > 0); val d = a.sort("«n»")`,
  ],
  [
    'a field of one of the values that a function of Columns computes',
    `def both(a: Column, b: Column) = array_union(a, b)
  val d = df.withColumn("p", both($"a", $"b")).withColumn("q", both($"c", $"d"))
  val e = d.select($"p.«n»", $"q.n"); val f = d.filter($"p.«n»".isNull)`,
  ],
  [
    'a view that each job registers by a helper',
    'def view(name: String) = df.createTempView(name); view("v"); spark.sql("SELECT «n» FROM v WHERE «n» > 0")',
    { Other: 'def view(name: String) = df.createTempView(name); view("v"); spark.sql("SELECT n FROM v")' },
  ],
  [
    'a frame that is looked up twice',
    'def f(in: Map[String, DataFrame]) = { in("a").toDF().sort("«n»"); in("b").toDF().sort("n"); in("a").toDF().drop("«n»") }',
  ],
  [
    'a table that two jobs read',
    'val a = df.select("«n»"); val b = spark.table("u").select("n")',
    { Other: 'val c = spark.sql("SELECT «n» FROM t")' },
  ],
  [
    'a wrapper that reads several tables',
    `def load(name: String) = spark.read.format("delta").load(name)
  val a = load("a"); val b = load("b").select("n"); val c = a.select("«n»").sort("«n»"); val d = a.drop("«n»")`,
  ],
])('the references of %s', (_, members, others = {}) => {
  const { uses, semanticsOf, shown } = marked(members, others);
  for (const use of uses) expect(shown(occurrencesAt(use.start, semanticsOf(use)))).toEqual(shown(uses));
});

test('a constant is listed where it is used, and highlights stay in their file', () => {
  const { uses, caret, semanticsOf, shown } = marked(
    'val a = df.withColumn(«Names.N», lit(1)).filter(col(«Names.N») > 0).select("«‸n»")',
    { Names: 'val N = "«n»"' },
  );
  expect(shown(occurrencesAt(caret.start, semanticsOf(caret)))).toEqual(shown(uses));
  expect(shown(occurrencesAt(caret.start, semanticsOf(caret), [PATH]))).toEqual(shown(uses.slice(0, 3)));
});

test('a chain that is too long to follow has no definition at its end, and does not overflow the stack', () => {
  const chainOf = (length) =>
    `val a = df.toDF("n")${'\n.join(df, "id").withColumn("m", $"id")'.repeat(length)}.sort("‸n")`;
  expect(definitionsIn(chainOf(250))).toEqual(['n']);
  expect(definitionsIn(chainOf(1000))).toEqual([]);
});
