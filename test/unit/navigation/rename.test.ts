import { describe, expect, test } from 'vitest';
import { renameAt } from '../../../server/src/navigation/rename/rename';
import { applyEdits } from '../../../server/src/text/edits';
import { inSparkObject, PATH } from '../../support/analysis';
import { inOtherObject, marked } from './marked';
import { MADE_COLUMNS } from './samples';

const TIED_COLUMNS = {
  'an overwritten column': ['val a = Seq(1).toDF("«n»").withColumn("«n»", lit(2)).select("«n»")'],
  'the keys of a join': ['val a = Seq(1).toDF("«n»").join(Seq(2).toDF("«n»"), Seq("«n»")); val b = Seq(3).toDF("n")'],
  'the sides of a union by name': ['val a = Seq(1).toDF("«n»").unionByName(Seq(2).toDF("«n»"))'],
  'a union by position': ['val a = Seq(1).toDF("«n»").union(Seq(2).toDF("n")).sort("«n»")'],
  'two callers of one helper': [
    'def f(frame: DataFrame) = frame.sort("«n»"); val a = f(Seq(1).toDF("«n»")); val b = f(Seq(2).toDF("«n»"))',
  ],
  constants: [
    'val a = spark.range(9).withColumn(Names.N, lit(1)).where(s"${Names.N} > 0").select(Names.Keys.map(col): _*)',
    { Names: 'val N = "«n»"; val Keys = Seq("id", N)' },
  ],
};

describe.each(Object.entries({ ...MADE_COLUMNS, ...TIED_COLUMNS }))('%s', (_, [members, others]) => {
  test('is renamed from any of its places, and nothing else is', () => {
    const { uses, makers, project, texts, semanticsOf } = marked(members, others);
    for (const place of [...makers, ...uses]) {
      const { edits, doubts } = renameAt(place.start, 'fresh', semanticsOf(place));
      for (const [path, text] of Object.entries(texts)) {
        expect(applyEdits(project.textOf(path), edits.get(path) ?? [])).toBe(text.replace(/[«⟦].*?[»⟧]/g, 'fresh'));
      }
      expect(doubts.filter((doubt) => !doubt.startsWith('Code that is not seen'))).toEqual([]);
    }
  });
});

function renamed(members, newName = 'fresh', aliasesReads = false) {
  const { caret, project, semanticsOf } = marked(members);
  const rename = renameAt(caret.start, newName, semanticsOf(caret), aliasesReads);
  const text = applyEdits(project.textOf(PATH), rename.edits.get(PATH));
  return { ...rename, members: text.slice(inSparkObject('‸').indexOf('‸'), -2) };
}

test.each([
  ['a b', 'toDF("a b").select($"a b", Symbol("a b"), expr(s"`a b` + `a b`"))'],
  ['a.b', 'toDF("a.b").select($"`a.b`", Symbol("`a.b`"), expr(s"`a.b` + `a.b`"))'],
  ['select', 'toDF("select").select($"select", \'select, expr(s"`select` + `select`"))'],
  ['a`b', 'toDF("a`b").select($"`a``b`", Symbol("`a``b`"), expr(s"`a``b` + `a``b`"))'],
  ['$\\', 'toDF("$\\\\").select($"$$\\\\", Symbol("$\\\\"), expr(s"`$$\\\\` + `$$\\\\`"))'],
  ['"', `toDF("\\"").select($"\${'"'}", Symbol("\\""), expr(s"\`\${'"'}\` + \`\${'"'}\`"))`],
])('the name %s is quoted as each place needs', (name, expected) => {
  expect(renamed('df.toDF("‸n").select($"n", \'n, expr(s"n + `n`"))', name).members).toBe(`df.${expected}`);
});

test.each([
  [
    'df.toDF("‸n").select(struct($"n").as("s"), expr("struct(n)")).select("s.n")',
    'df.toDF("fresh").select(struct($"fresh".as("n")).as("s"), expr("struct(fresh AS n)")).select("s.n")',
  ],
  [
    'df.toDF("‸n", "m").select(struct("m", "n"))',
    'df.toDF("fresh", "m").select(struct(col("m"), col("fresh").as("n")))',
  ],
  [
    'df.toDF("‸n").agg(sum("n")).withColumnRenamed("sum(n)", "total")',
    'df.toDF("fresh").agg(sum("fresh")).withColumnRenamed("sum(fresh)", "total")',
  ],
  ['df.toDF("‸n").select($"n" + 1).sort("(n + 1)")', 'df.toDF("fresh").select($"fresh" + 1).sort("(fresh + 1)")'],
  ['df.toDF("‸a b").agg(sum("a b")).drop("sum(a b)")', 'df.toDF("fresh").agg(sum("fresh")).drop("sum(fresh)")'],
  [
    'df.groupBy("id").count().sort($"‸COUNT".desc, $"count")',
    'df.groupBy("id").count().withColumnRenamed("count", "fresh").sort($"fresh".desc, $"fresh")',
  ],
])('what Spark names in %s goes along', (members, expected) => {
  expect(renamed(members).members).toBe(expected);
});

test.each([
  ['df.toDF("‸n", "fresh")', 'There is a column `fresh` already, at Main.scala:10.'],
  ['df.toDF("‸n").withColumn("FRESH", lit(1))', 'already'],
  ['df.toDF("‸n").drop("fresh")', 'already'],
  ['df.filter($"fresh" > 0).withColumn("‸n", lit(1))', 'already'],
  ['df.toDF("‸n").join(df.toDF("fresh"), $"n" > 0, "semi")', 'already'],
  ['df.filter($"‸n" > 0)', '`n` is a stored column, read by `table` at Main.scala:9.'],
  ['df.withColumn("‸n", $"n" + 1)', 'stored'],
  ['Seq(1).toDF("‸n").join(df, "n")', 'stored'],
  ['def f(frame: DataFrame) = frame.sort("‸n")', 'not seen'],
  ['case class A(n: Int); df.toDF("‸n").as[A]', 'case class'],
  ['case class A(n: Int); Seq(A(1)).toDS().sort("‸n").map(_.n)', 'case class'],
  ['df.toDF("‸n").selectExpr("transform(array(1), fresh -> fresh + n)")', "function's parameter"],
  ['df.toDF("‸s").as("fresh").select("s.id")', 'name of a frame'],
  ['df.select(struct($"id".as("‸n")).as("s"))', 'only columns'],
  ['spark.range(3).filter($"‸id" > 0).map(_ + 1).show()', 'alias there first'],
  ['spark.conf.set("spark.sql.caseSensitive", "true"); df.toDF("‸n", "N").sort("n")', 'may tell'],
  ['val p = "a"; df.toDF(s"${p}b").sort("‸ab")', 'put together'],
])('%s is refused', (members, reason) => {
  expect(() => renamed(members)).toThrow(reason);
});

test('a name does not run into the Scala around it', () => {
  expect(renamed('df.toDF("‸n").where(f"n < 9")', '50%').members).toBe('df.toDF("50%").where(f"`50%%` < 9")');
  expect(renamed(`df.toDF("‸n").select('n+1)`, 'a_').members).toBe('df.toDF("a_").select(Symbol("a_")+1)');
});

test('a test with data of its own is a doubt, and no reason to refuse', () => {
  const { project, caret, semanticsOf } = marked('def f(d: DataFrame) = d.sort("‸n").show(); f(df.toDF("n"))');
  project.setFile('/project/src/test/scala/Spec.scala', inOtherObject('Spec', 'Main.f(spark.table("sample"))'));
  expect(renameAt(caret.start, 'fresh', semanticsOf(caret)).doubts).toEqual([
    "A test's data keeps the old name, at Spec.scala:10.",
  ]);
});

test('a name is refused if it is blank, or if some place cannot spell it', () => {
  for (const name of ['current_date', 'a.b']) {
    expect(() => renamed('spark.sql("SELECT id + 1 AS ‸n FROM range(9) GROUP BY n")', name)).toThrow('would not find');
  }
  expect(() => renamed('df.toDF("‸n").where("n > 1")', '${x}')).toThrow('cannot hold');
  expect(() => renamed('df.toDF("‸n")', ' ')).toThrow('blank');
  expect(() => renamed('val N = "‸n"; df.toDF(N).select(N)', 'a.b')).toThrow('backticks');
});

test.each([
  [
    'val a = spark.read.orc("p").filter($"‸n" > 0); val b = spark.read.orc("p").select("n")',
    'val a = spark.read.orc("p").withColumnRenamed("n", "fresh").filter($"fresh" > 0); val b = spark.read.orc("p").select("n")',
  ],
  [
    'def load(t: String) = spark.table(t); val a = load("a").sort("‸n")',
    'def load(t: String) = spark.table(t); val a = load("a").withColumnRenamed("n", "fresh").sort("fresh")',
  ],
  [
    'val a = spark.sql("SELECT n FROM u").sort("‸n")',
    'val a = spark.sql("SELECT n FROM u").withColumnRenamed("n", "fresh").sort("fresh")',
  ],
])('a stored column can be aliased at its read: %s', (members, expected) => {
  expect(renamed(members, 'fresh', true).members).toBe(expected);
});

test.each([
  ['df.toDF("‸n").write.parquet("p")', 'written out'],
  ['com.acme.Library.save(df.toDF("‸n"))', 'not seen'],
  ['def f() = df.toDF("‸n")', 'not seen'],
  ['val a = df.toDF("‸n"); a.select(a.colRegex("`n.*`")).show()', 'not seen'],
  ['df.toDF("‸n").createTempView(spark.version)', 'not seen'],
  ['df.toDF("‸n").collect().map(_.json)', 'not seen'],
  ['spark.sql("SELECT /*+ REPARTITION(2, n) */ n FROM (SELECT 1 AS ‸n)").show()', 'left as it is'],
  ['def f(name: String): Unit = df.toDF("‸n").select(col(name)).show()', 'not seen'],
  ['df.toDF("‸n").select(to_json(struct("*"))).show()', 'not seen'],
  ['df.toDF("‸n").select(struct(Seq("n").map(col): _*)).show()', 'its field gets the new one'],
  ['val N = "‸n"; df.toDF(N).select(lit(N)).show()', 'also used'],
  ['val N = "‸n"; df.toDF(N).where(s"$N = \'$N\'").show()', 'also used'],
  ['val a = df.toDF("‸n"); Seq("n").foreach(name => println(a.schema(name)))', 'left as it is'],
])('%s leaves a doubt', (members, doubt) => {
  expect(renamed(members).doubts.join(' ')).toContain(doubt);
});

test('a frame that is only shown leaves none, but an open one is assumed to lack the name', () => {
  expect(renamed('df.toDF("‸n").show()')).toMatchObject({ doubts: [], assumption: undefined });
  expect(renamed('df.withColumn("‸n", lit(1)).show()')).toMatchObject({
    doubts: [],
    assumption: 'It assumes that `table` at Main.scala:9 has no column `fresh`.',
  });
});

test('a name that many files have is followed by its data, also to a column that it is tied to', () => {
  const strangers = Array.from({ length: 50 }, (_, n) => [`A${n}`, 'val a = df.toDF("n").sort("n")']);
  const { caret, uses, semanticsOf } = marked('val a = Seq(1).toDF("‸«n»").join(Rates.all, Names.N).sort("«n»")', {
    ...Object.fromEntries(strangers),
    Names: 'val N = "«n»"',
    Rates: 'val all = Seq(2).toDF("«n»")',
    Report: 'Rates.all.select("«n»").show()',
  });
  const { edits } = renameAt(caret.start, 'fresh', semanticsOf(caret));
  const places = [...edits].flatMap(([path, own]) => own.map(({ start, end }) => ({ path, start, end })));
  expect(new Set(places)).toEqual(new Set(uses));
});
