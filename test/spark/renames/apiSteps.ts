/** Steps on one frame, through the Dataset API. Each leaves a column of numbers. */
import { chained, type Frame, NAMES, numbersOf, type Script, type Step } from './script';
import { anyNumber, columnOf, inSql, nameOf, namesOf, sqlString, sqlValueOn, valueOn } from './spelling';

function added(frame: Frame, value: string, script: Script, column = script.newColumn(frame.columns)): Frame {
  return chained(frame, `withColumn(${nameOf(column, script)}, ${value})`, [...frame.columns, column]);
}

const add: Step = (frame, script) => added(frame, valueOn(frame, script), script);

const overwrite: Step = (frame, script) => {
  return chained(frame, `withColumn(${nameOf(anyNumber(frame, script), script)}, ${valueOn(frame, script)})`);
};

const dropAndRemake: Step = (frame, script) => {
  const old = anyNumber(frame, script);
  const dropped = script.dice.chance(50) ? `col(${nameOf(old, script)})` : nameOf(old, script);
  const others = frame.columns.filter((column) => column !== old);
  return added(chained(frame, `drop(${dropped})`, others), 'lit(3)', script, script.namesakeOf(old));
};

const rename: Step = (frame, script) => {
  const old = script.dice.pick(frame.columns);
  const next = script.columnNamed(script.newColumn(frame.columns).name, old.field);
  const columns = frame.columns.with(frame.columns.indexOf(old), next);
  return chained(frame, `withColumnRenamed(${namesOf([old, next], script)})`, columns);
};

const select: Step = (frame, script) => {
  const kept = script.dice.some(numbersOf(frame), 3);
  const made = script.newColumn(frame.columns);
  const call = script.dice.either(
    () => {
      const reads = kept.map((column) => columnOf(column, frame, script));
      return `select(${reads.join(', ')}, ${valueOn(frame, script)}.as(${nameOf(made, script)}))`;
    },
    () => {
      const items = kept.map((column) => inSql(column, script));
      items.push(`${sqlValueOn(frame, script)} AS ${inSql(made, script)}`);
      return `selectExpr(${items.map((item) => sqlString([item], script)).join(', ')})`;
    },
    () => {
      const reads = `Seq(${namesOf(kept, script)}).map(col)`;
      return `select(${reads} :+ ${valueOn(frame, script)}.alias(${nameOf(made, script)}): _*)`;
    },
  );
  return chained(frame, call, [...kept, made]);
};

/** Spark looks behind a projection for what a filter reads. */
const selectThenFilter: Step = (frame, script) => {
  const kept = script.dice.some(numbersOf(frame), 2);
  const selected = chained(frame, `select(${namesOf(kept, script)})`, kept);
  const read = anyNumber(frame, script);
  read.isReadFromBehind ||= !kept.includes(read);
  return chained(selected, `filter(${columnOf(read, selected, script)} =!= 1)`);
};

const keepColumns: Step = (frame, script) => {
  const column = anyNumber(frame, script);
  const call = script.dice.either(
    () => `filter(${valueOn(frame, script)} =!= 2)`,
    () => `where(${sqlString([`${sqlValueOn(frame, script)} <> 2`], script)})`,
    () => `orderBy(desc(${nameOf(column, script)}))`,
    () => `sort(${nameOf(column, script)})`,
    () => `dropDuplicates(${nameOf(column, script)})`,
    () => `na.fill(0, Seq(${nameOf(column, script)}))`,
    () => `na.drop(Seq(${nameOf(column, script)}))`,
  );
  return chained(frame, call);
};

const window: Step = (frame, script) => {
  const order = columnOf(anyNumber(frame, script), frame, script);
  const spec = `Window.partitionBy(${nameOf(anyNumber(frame, script), script)}).orderBy(${order}.desc)`;
  const call = script.dice.chance(50) ? 'rank()' : `sum(${nameOf(anyNumber(frame, script), script)})`;
  return added(frame, `${call}.over(${script.dice.chance(50) ? script.local('window', spec) : spec})`, script);
};

const explode: Step = (frame, script) => {
  const array = script.newColumn(frame.columns);
  const packed = added(frame, `array(${valueOn(frame, script)}, lit(9))`, script, array);
  const made = script.newColumn(packed.columns);
  const exploded = `explode(${columnOf(array, packed, script)}).as(${nameOf(made, script)})`;
  return chained(packed, `select($"*", ${exploded}).drop(${nameOf(array, script)})`, [...frame.columns, made]);
};

/** The field has the name of a column, and has to keep it. */
const struct: Step = (frame, script) => {
  const packed = anyNumber(frame, script);
  const other = script.dice.pick(NAMES);
  const [field, value] = script.dice.either(
    () => [packed.name, `struct(${columnOf(packed, frame, script)})`],
    () => [packed.name, `struct(${nameOf(packed, script)})`],
    () => [packed.name, `expr(${sqlString([`struct(${inSql(packed, script)})`], script)})`],
    () => [other, `struct(${valueOn(frame, script)}.as("${other}"))`],
  );
  const column = script.columnNamed(script.newColumn(frame.columns).name, field);
  const withStruct = added(frame, value, script, column);
  const read = script.dice.either(
    () => `col("${script.mark(column)}.${field}")`,
    () => `${columnOf(column, withStruct, script)}.getField("${field}")`,
  );
  return added(withStruct, read, script);
};

const aggregate: Step = (frame, script) => {
  const keys = script.dice.some(numbersOf(frame), 2);
  const grouped = chained(frame, `groupBy(${namesOf(keys, script)})`);
  const [input, made] = [anyNumber(frame, script), script.newColumn(keys)];
  const call = script.dice.either(
    () => `agg(sum(${nameOf(input, script)}).as(${nameOf(made, script)}))`,
    () => `agg(max(${valueOn(frame, script)}).as(${nameOf(made, script)}))`,
    () => {
      input.isInMadeUpName = true;
      return `sum("${script.mark(input)}").withColumnRenamed("sum(${input.name})", ${nameOf(made, script)})`;
    },
  );
  return chained(grouped, call, [...keys, made]);
};

const count: Step = (frame, script) => {
  const key = anyNumber(frame, script);
  if (key.name === 'count') return frame;
  const made = script.columnNamed('count');
  const counted = chained(frame, `groupBy(${columnOf(key, frame, script)}).count()`, [key, made]);
  return chained(counted, `filter(${columnOf(made, counted, script)} > 0)`);
};

export const API_STEPS = [
  ...[add, overwrite, dropAndRemake, rename, select, selectThenFilter],
  ...[keepColumns, window, explode, struct, aggregate, count],
];
