import { expect, test } from 'vitest';
import { lineageAt } from '../../../server/src/navigation/lineage';
import { marked } from './marked';

function lineageIn(members) {
  const { caret, semanticsOf } = marked(members);
  return lineageAt(caret.start, semanticsOf(caret));
}

test.each([
  ['df.withColumn("‸b", $"a" + $"x").withColumnRenamed("b", "c").select($"x".as("y"))', ['a > b', 'x > b', 'b > c']],
  ['df.select("a", "x").toDF("‸b", "y").agg(max("b"))', ['a > b', 'b > max(b)']],
  ['df.select($"x".as("a")).union(spark.table("u").select("y")).select($"a".as("‸b"))', ['a > b', 'y > b', 'x > a']],
  ['df.withColumn("‸b", lit(1)).drop("b").write.orc("p")', []],
  [
    'def f() = df.select($"x".as("a")).write.saveAsTable("u"); def g() = spark.table("u").select($"a".as("‸b"))',
    ['a > b', 'a > a', 'x > a'],
  ],
])('the lineage in %s', (members, expected) => {
  const { stops, edges } = lineageIn(members);
  expect(edges.map(({ from, to }) => `${stops[from].name} > ${stops[to].name}`)).toEqual(expected);
});

test('a long lineage is cut on both sides of the chosen column', () => {
  const steps = Array.from({ length: 100 }, (_, n) => `.withColumn("${n === 50 ? '‸' : ''}c${n + 1}", $"c${n}")`);
  const { stops, isCut } = lineageIn(`df${steps.join('')}`);
  expect(isCut).toBe(true);
  expect(stops.map(({ name }) => name)).toEqual(expect.arrayContaining(['c25', 'c75']));
  expect(stops.length).toBeLessThan(65);
});
