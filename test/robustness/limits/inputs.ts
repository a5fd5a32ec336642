/** Code that is longer, deeper or more tangled than anybody writes. */
import { withPrelude } from '../../rules/prelude';

function lines(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join('\n');
}

export function method(body: string): string {
  return withPrelude(`def run(df: DataFrame, other: DataFrame) = {\n${body}\n}`);
}

const chain = (count: number, link: (index: number) => string) => method(`df\n${lines(count, link)}`);

/** `v0`, then `count` vals that are each made from the one before. */
function vals(count: number, first: string, next: (previous: string, index: number) => string): string {
  return `val v0 = ${first}\n${lines(count, (index) => `val v${index + 1} = ${next(`v${index}`, index)}`)}`;
}

export const LENGTH = 5000;

export const CHAINS = {
  withColumn: chain(LENGTH, (index) => `  .withColumn("c${index}", col("a") + ${index})`),
  union: chain(LENGTH, () => '  .union(other)'),
  // With one to a line, they would be left as they are.
  filter: chain(LENGTH / 2, (index) => `  .filter(col("a") > ${index}).filter(col("a") > -${index})`),
  '+': method(`df.filter(\n${lines(LENGTH, (index) => `  col("c${index}") +`)}\n  lit(1) === null)`),
  vals: method(`${vals(LENGTH, 'df', (last, index) => `${last}.withColumn("c${index}", lit(1))`)}\nv${LENGTH}.show()`),
};

/** Written out in full, each of these has 2 to the power of this many parts. */
const DOUBLINGS = 60;
const LAST = `v${DOUBLINGS}`;
const doubled = (first: string, next: (previous: string) => string, use: string) =>
  method(`${vals(DOUBLINGS, first, next)}\n${use}`);
const readsTwice = (index: number) => `  .withColumn("c${index + 1}", col("c${index}") + col("c${index}"))`;

export const DOUBLING = {
  'columns that read the last one twice': chain(DOUBLINGS, readsTwice),
  'such columns before a select': method(`df\n${lines(DOUBLINGS, readsTwice)}\n  .select("c${DOUBLINGS}")`),
  'Column vals': doubled(
    'col("a")',
    (last) => `${last} + ${last}`,
    `df.withColumn("a", ${LAST}).withColumn("b", ${LAST}).orderBy(${LAST}).limit(1)`,
  ),
  conditions: doubled(
    'other("a") > 0',
    (last) => `${last} && ${last}`,
    `df.join(other, Seq("id"), "left").filter(${LAST}).filter(${LAST})`,
  ),
  unions: doubled('spark.range(1).toDF("a").cache()', (last) => `${last}.union(${last})`, `${LAST}.show()`),
  joins: doubled('spark.range(1).toDF("a")', (last) => `${last}.crossJoin(${last})`, `${LAST}.select("b").show()`),
  'joins on a name': doubled('df', (last) => `${last}.join(${last}, "id")`, `${LAST}.select("b").show()`),
  structs: doubled(
    'spark.range(1).toDF("a")',
    (last) => `${last}.withColumn("a", struct(col("a").as("x"), map(col("a"), col("a")).as("y")))`,
    `${LAST}.union(${LAST}).select(col("a") + 1).show()`,
  ),
  branches: doubled('df.cache()', (last) => `if (df.isLocal) ${last} else ${last}`, `${LAST}.show()\n${LAST}.count()`),
  strings: doubled('"mm"', (last) => `${last} + ${last}`, `df.select(date_format(col(${LAST}), ${LAST}))`),
  interpolations: doubled('"a"', (last) => `s"$${last} + $${last}"`, `df.selectExpr(${LAST}).filter(${LAST})`),
  lists: doubled('Seq("a")', (last) => `${last} ++ ${last}`, `${LAST}.foldLeft(df)(_.withColumn(_, lit(1)))`),
  tuples: doubled('df', (last) => `(${last}, ${last})`, `Seq(${LAST}).toDF().union(other)`),
  schemas: doubled(
    'StructType(Seq(StructField("a", LongType)))',
    (last) => `new StructType().add("a", ${last}).add("b", ${last})`,
    `spark.read.schema(${LAST}).json("in").select("c")`,
  ),
  methods: withPrelude(`def f0(df: DataFrame) = df.withColumn("a", lit(1))
${lines(DOUBLINGS, (index) => `def f${index + 1}(df: DataFrame) = f${index}(f${index}(df))`)}
f${DOUBLINGS}(spark.range(1).toDF("id").cache()).select("b").foreach(_ => f${DOUBLINGS}(null))`),
  'type aliases': withPrelude(`type T0 = DataFrame
${lines(DOUBLINGS, (index) => `type T${index + 1} = (T${index}, T${index})`)}
def run(pair: T${DOUBLINGS}, ds: Dataset[T${DOUBLINGS}]) = ds.union(ds).select("a").union(pair._1)`),
  'case classes': withPrelude(`case class C0(a: Int)
${lines(DOUBLINGS, (index) => `case class C${index + 1}(a: C${index}, b: C${index})`)}
def run(all: Seq[C${DOUBLINGS}]) = all.toDS().select("c")`),
  parents: withPrelude(`trait A0; trait B0
${lines(DOUBLINGS, (n) => `trait A${n + 1} extends A${n} with B${n}; trait B${n + 1} extends A${n} with B${n}`)}
object Last extends A${DOUBLINGS} { def run(spark: SparkSession, df: DataFrame) = df.union(missing) }`),
};

const usingBoth = (members: string) =>
  withPrelude(
    `${members}\ndef use(df: DataFrame) = df.union(a).withColumn("x", b).withColumn("y", a).filter(b).show()`,
  );

export const CIRCLES = {
  types: usingBoth('type A = B\ntype B = A\ntype C = Seq[C]\nval a: A = null\nval b: C = null'),
  bounds: usingBoth('def f[A <: B, B <: A](x: A): B = x.union(x)\nval a = f(b)\nval b = f(a)'),
  'case classes': usingBoth('case class A(b: B)\ncase class B(a: A)\nval a = Seq(A(null)).toDF()\nval b = a("c")'),
  vals: usingBoth('val a = b\nval b = a'),
  frames: usingBoth('val a: DataFrame = c.union(c).cache()\nval c: DataFrame = a.join(a).sort(b)\nval b = a("x")'),
  Columns: usingBoth('val a: Column = b + b\nval b: Column = when(a, a).over(w)\nval w = Window.orderBy(b)'),
  strings: usingBoth('val s: String = t + t\nval t: String = s"$s"\nval a = spark.sql(s)\nval b = to_date(col(s), t)'),
  parents: usingBoth(`trait A extends B { def f(spark: SparkSession, df: DataFrame) = df.union(g) }
trait B extends A\nobject C extends C.D with A\nval a = C.g\nval b = C.f(spark, a)`),
  imports: usingBoth(
    'object A { import B.x._; val y = z }\nobject B { import A.y._; val x = z }\nimport a._\nimport b._',
  ),
  methods: usingBoth(`def f(spark: SparkSession, df: DataFrame): DataFrame = g(spark, df.cache()).transform(f(spark, _))
def g(spark: SparkSession, df: DataFrame): DataFrame = f(spark, df).union(g(spark, df))
def a = f(spark, b)\ndef b = g(spark, a)\nspark.range(1).foreach(_ => a.show())`),
};

export const CIRCLE_OF_FILES = {
  'A.scala': 'package p\nimport q.B._\nobject A extends q.T { val a = b; type X = Y }\ntrait S extends q.T\n',
  'B.scala': 'package q\nimport p.A._\nobject B extends p.S { val b = a; type Y = X }\ntrait T extends p.S\n',
  'Example.scala': `import p.A._\nimport q.B._\n${usingBoth('def typed(x: X) = x.union(missing)')}`,
};
