/** Steps that put the frame into a view, and query that. */
import { type Column, type Frame, numbersOf, type Script, type Step } from './script';
import { localRows } from './sources';
import { allInSql, anyNumber, inSql, sqlString, sqlValueOn } from './spelling';

function viewOf(frame: Frame, script: Script): string {
  const view = script.freshName('view');
  script.statement(`${frame.code}.createOrReplaceTempView("${view}")`);
  return view;
}

function query(clauses: readonly string[], columns: readonly Column[], script: Script): Frame {
  return { code: `spark.sql(${sqlString(clauses, script)})`, columns };
}

const project: Step = (frame, script) => {
  const made = script.newColumn(frame.columns);
  const read = () => inSql(anyNumber(frame, script), script);
  const value = script.dice.either(
    () => sqlValueOn(frame, script),
    () => `sum(${read()}) OVER (PARTITION BY ${read()} ORDER BY ${read()})`,
    () => `explode(array(${read()}, 9))`,
  );
  const clauses = [
    `SELECT *, ${value} ${script.dice.pick(['AS ', ''])}${inSql(made, script)}`,
    `FROM ${viewOf(frame, script)} v WHERE v.${read()} <> 1`,
    `ORDER BY ${inSql(made, script)}`,
  ];
  return query(clauses, [...frame.columns, made], script);
};

const groupByAlias: Step = (frame, script) => {
  const [key, made] = script.newColumns(2, frame.columns);
  key.isGroupingAlias = true;
  const input = anyNumber(frame, script);
  const clauses = [
    `SELECT ${sqlValueOn(frame, script)} AS ${inSql(key, script)},`,
    `sum(${inSql(input, script)}) AS ${inSql(made, script)}`,
    `FROM ${viewOf(frame, script)}`,
    `GROUP BY ${inSql(key, script)} HAVING ${inSql(script.dice.pick([key, made]), script)} <> 1`,
    `ORDER BY ${inSql(made, script)} DESC, ${inSql(key, script)}`,
  ];
  return query(clauses, [key, made], script);
};

/** The sum is called what it adds up. Inside an aggregate the name means the input, and in ORDER BY the sum. */
const aliasOverInput: Step = (frame, script) => {
  const input = anyNumber(frame, script);
  const [key, made] = [script.newColumn(frame.columns), script.namesakeOf(input)];
  const clauses = [
    `SELECT ${inSql(input, script)} % 2 AS ${inSql(key, script)},`,
    `-sum(${inSql(input, script)}) AS ${inSql(made, script)}`,
    `FROM ${viewOf(frame, script)} GROUP BY 1`,
    `HAVING sum(${inSql(input, script)}) > 0 ORDER BY ${inSql(made, script)}`,
  ];
  return query(clauses, [key, made], script);
};

/** A common table or a subquery, which names its columns by aliases or in a list. */
const nested: Step = (frame, script) => {
  const kept = anyNumber(frame, script);
  const inner = `SELECT ${inSql(kept, script)}, ${sqlValueOn(frame, script)}`;
  const from = `FROM ${viewOf(frame, script)}`;
  const hasList = script.dice.chance(40);
  const columns = hasList ? script.newColumns(2) : [kept, script.newColumn(frame.columns)];
  const table = hasList ? `w(${allInSql(columns, script)})` : 'w';
  const body = hasList ? `(${inner} ${from})` : `(${inner} AS ${inSql(columns[1], script)} ${from})`;
  const outer = `SELECT w.${allInSql(columns, script)}`;
  const clauses = script.dice.pick([
    [`WITH ${table} AS ${body}`, `${outer} FROM w`],
    [outer, `FROM ${body} ${table}`],
  ]);
  return query(clauses, columns, script);
};

/** The inner table has a namesake of the outer one's column, which hides that. */
const correlated: Step = (frame, script) => {
  const outer = anyNumber(frame, script);
  const namesake = script.namesakeOf(outer);
  const other = viewOf(localRows([namesake, script.newColumn([namesake])], script), script);
  const [inside, outside] = [inSql(namesake, script), inSql(outer, script)];
  const condition = script.dice.pick([
    `${outside} IN (SELECT ${inside} + 1 FROM ${other})`,
    `EXISTS (SELECT 1 FROM ${other} WHERE ${inside} + 1 = v.${outside})`,
    `${outside} < (SELECT max(${inside}) FROM ${other})`,
  ]);
  return query([`SELECT * FROM ${viewOf(frame, script)} v`, `WHERE ${condition}`], frame.columns, script);
};

const joinUsing: Step = (frame, script) => {
  const key = anyNumber(frame, script);
  const brought = script.newColumn(frame.columns);
  const tables = `${viewOf(frame, script)} LEFT JOIN ${viewOf(localRows([key, brought], script), script)}`;
  const columns = [...numbersOf(frame), brought];
  const clauses = [`SELECT ${allInSql(columns, script)}`, `FROM ${tables} USING (${inSql(key, script)})`];
  return query(clauses, columns, script);
};

export const SQL_STEPS = [project, groupByAlias, aliasOverInput, nested, correlated, joinUsing];
