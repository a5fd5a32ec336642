/** Frames of local rows, whose columns the program names. */
import type { Column, Frame, Script } from './script';
import { allInSql, inSql, nameOf, namesOf, sqlString } from './spelling';

const ROW_COUNT = 5;

/** There must be two columns at least. */
export function localRows(columns: readonly Column[], script: Script): Frame {
  const { dice } = script;
  // The rows are the same but for their order in each column, so that joins match, and a mix-up shows.
  const shift = dice.below(ROW_COUNT);
  const rows = Array.from({ length: ROW_COUNT }, (_, row) => {
    return columns.map((_column, position) => (row * (position + 1) + shift + position) % ROW_COUNT);
  });
  const tuples = rows.map((row) => `(${row.join(', ')})`).join(', ');
  const code = dice.either(
    () => `Seq(${tuples}).toDF(${namesOf(columns, script)})`,
    () => `Seq(${tuples}).toDF(Seq(${namesOf(columns, script)}): _*)`,
    () => `spark.sql(${sqlString(['SELECT *', `FROM VALUES ${tuples} AS t(${allInSql(columns, script)})`], script)})`,
    () => {
      const items = columns.map((column, position) => `(id + ${position}) % 4 AS ${inSql(column, script)}`);
      return `spark.range(${ROW_COUNT}).selectExpr(${items.map((item) => sqlString([item], script)).join(', ')})`;
    },
    () => {
      const fields = columns.map((column) => `StructField(${nameOf(column, script)}, IntegerType)`);
      const schema = script.local('schema', `StructType(Seq(${fields.join(', ')}))`);
      return `spark.createDataFrame(java.util.Arrays.asList(${tuples.replaceAll('(', 'Row(')}), ${schema})`;
    },
  );
  return { code, columns };
}
