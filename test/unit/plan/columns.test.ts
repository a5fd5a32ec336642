import { describe, expect, test } from 'vitest';
import { factsAbout, schemaOf } from '../../../server/src/lowering/plan';
import { printType } from '../../../server/src/spark/dataTypes';
import { analyse, inSparkObject } from '../../support/analysis';

describe('what a Column reads', () => {
  function factsIn(members) {
    const { semantics, expression } = analyse(inSparkObject(members));
    return factsAbout(expression, semantics);
  }

  test.each([
    ['a b', 'val c = «$"a" + col("b.field") + lit("c")»'],
    ['a b', 'val c = «sum("a").over(Window.partitionBy("b"))»'],
    ['a b', 'val c = «expr("transform(a, item -> item + b)")»'],
    ['a b', 'val names = Seq("a", "b"); val c = «concat(names.map(col): _*)»'],
    ['a b', 'def both(first: String, rest: Column*) = coalesce(col(first) +: rest: _*); val c = «both("a", $"b")»'],
    ['a b', 'val c = «Seq($"a", $"b").map(_.isNull).reduce(_ || _)»'],
    ['a', 'val c = «transform($"a", item => item + 1)»'],
    ['a', 'def f(field: String) = «col(s"a.$field")»'],
  ])('%s: %s', (names, members) => {
    const facts = factsIn(members);
    expect([...new Set(facts.reads.map(({ parts }) => parts[0]))].sort().join(' ')).toBe(names);
    expect(facts.readsEverything).toBe(false);
  });

  test.each([
    'val c = «struct("*")»',
    'def f(other: Column) = «other + 1»',
    'def f(sql: String) = «expr(sql)»',
    'val c = «hash(df.columns.map(col): _*)»',
    'var c = $"a"; c = $"b"; val d = «c + 1»',
    'class A { def c = $"a"; val d = «c» }; class B extends A { override def c = $"b" }',
    'def grow(c: Column): Column = grow(c + 1) + grow(c); val d = «grow($"a")»',
  ])('anything: %s', (members) => {
    expect(factsIn(members).readsEverything).toBe(true);
  });

  test.each([
    ['aggregate', '«max("a") + 1»'],
    ['window', '«max("a").over(Window.partitionBy("b"))»'],
    ['generator', '«expr("explode(a)")»'],
    ['nondeterministic', '«rand() * 2»'],
    ['udf', '«udf((a: Int) => a)($"a")»'],
  ])('%s: %s', (trait, column) => {
    expect([...factsIn(`val c = ${column}`).traits]).toEqual([trait]);
  });
});

describe("a frame's columns", () => {
  function columnsIn(members) {
    const { semantics, expression } = analyse(inSparkObject(members));
    const { columns, complete } = schemaOf(expression, semantics);
    const shown = columns.map(({ name, dataType }) => (dataType ? `${name}:${printType(dataType)}` : name));
    return [...shown, ...(complete ? [] : ['...'])].join(' ');
  }

  test.each([
    ['a:int b:string', 'val f = «Seq((1, "x")).toDF("a", "b")»'],
    [
      'id:bigint tags:array<string>',
      'case class Post(id: Long, tags: Seq[String]); val f = «Seq(Post(1, Nil)).toDS()»',
    ],
    ['id:? ...', 'case class Post(id: Long); val f = «df.as[Post]»'],
    ['a:int ...', 'val f = «spark.read.schema("a INT").parquet("p")»'],
    [
      'a:bigint b:string',
      'val f = «spark.createDataFrame(df.rdd, new StructType().add("a", LongType).add("b", "string"))»',
    ],
    ['a n:bigint', 'val f = «spark.sql("select t.a, count(*) as n from t group by 1")»'],
    ['A:int c', 'val f = «df.select("a", "b", "z").withColumn("A", lit(1)).withColumnRenamed("b", "c").drop("z")»'],
    ['k a b', 'val f = «df.select("a", "k").join(df.select("b", "k"), "k")»'],
    ['a k', 'val f = «df.select("a", "k").join(df, $"a" > 1, "left_anti")»'],
    ['k n:bigint', 'val f = «df.groupBy("k").agg(count("*").as("n"))»'],
    ['k sum(a)', 'val f = «df.groupBy("k").agg(sum("a"))»'],
    ['k ...', 'val f = «df.groupBy("k").agg(countDistinct("a"))»'],
    [
      'a b:int',
      'def add(name: String)(in: DataFrame) = in.withColumn(name, lit(1)); val f = «df.select("a").transform(add("b"))»',
    ],
    ['a ...', 'def f(wide: Boolean) = «if (wide) df.select("a", "b") else df.select("a")»'],
    ['...', 'def f(name: String) = «df.select("a").drop(name)»'],
  ])('%s: %s', (columns, members) => {
    expect(columnsIn(members)).toBe(columns);
  });
});
