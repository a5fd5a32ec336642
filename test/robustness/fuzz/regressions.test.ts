/** Inputs that once failed. */
import { expect, test } from 'vitest';
import { importEdits } from '../../../server/src/fixes/imports';
import { applyEdits } from '../../../server/src/text/edits';
import { withPrelude } from '../../rules/prelude';
import { parser } from '../../support/parser';
import { checkEngine, tally } from './engine';
import { failureOf } from './target';
import { baseline } from './targets/configuration';

test.each([
  [
    'a method that passes its session to itself',
    'private def again(spark: SparkSession, df: DataFrame): DataFrame = again(spark, df)',
  ],
  [
    'an extracted parameter whose name ends in an operator',
    'def run(df: DataFrame) = Seq("a").foldLeft(df)((frame, a_+) => frame.withColumn(a_+, lit(1)))',
  ],
  [
    "a comment among the parameters of a loop's function",
    'def run(df: DataFrame) = df.columns.foldLeft(df)((frame, name // why\n) => frame.withColumn(name, lit(1)))',
  ],
  [
    "a comment before the braces of a loop's body",
    'def run(df: DataFrame) = df.columns.foldLeft(df)((frame, name) => /* why */ { frame.withColumn(name, lit(1)) })',
  ],
  [
    "a comment in a UDF's declared type",
    'def shout: expressions. // why\nUserDefinedFunction = udf((text: String) => text.toUpperCase)',
  ],
])('%s', (_, members) => {
  const fixesBefore = tally.fixes;
  checkEngine({ files: { 'Example.scala': withPrelude(members) } });
  expect(tally.fixes).toBeGreaterThan(fixesBefore);
});

test('an import that goes on in a line which starts with the name of a val', () => {
  const text = 'import org.apache.\nspark.sql.Row\nobject Example { val spark = 1 }';
  const edits = importEdits(parser.parse('Example.scala', text), ['scala.util.Try']);
  expect(applyEdits(text, edits)).toBe(`import scala.util.Try\n${text}`);
});

test('a baseline entry with a field of the wrong type', () => {
  const entry = { file: null, rule: '', in: '', code: '', statement: '' };
  const files = { '.sparktidy-baseline.json': JSON.stringify({ version: 1, findings: [entry] }) };
  expect(failureOf(baseline, { files })).toBeUndefined();
});
