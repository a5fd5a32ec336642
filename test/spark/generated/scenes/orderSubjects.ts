/** Subjects of the fixes that move, repeat or drop Scala expressions. */
import { frame } from './frames';
import { frameResult, type Scene, type Subject, type SubjectsByRule } from './scene';
import { condition, flag, int, intSource, newName } from './values';

function sum(scene: Scene, column: string): string {
  return `${scene.column(column)} + lit(${int(scene)})`;
}

function link(scene: Scene): string {
  return scene.dice.either(
    () => `filter(${condition(scene)})`,
    () => `withColumn(${newName(scene)}, ${sum(scene, 'id')})`,
    () => 'drop("k")',
  );
}

function twoColumns(scene: Scene): string {
  const start = frame(scene) + scene.dice.pick(['', '.select("id", "x")']);
  const [first, second] = [sum(scene, 'id'), sum(scene, scene.dice.pick(['x', 'a']))];
  return `${start}.withColumn("a", ${first}).withColumn("b", ${second})`;
}

const withColumnChain: Subject = (scene) => {
  return frameResult(`${twoColumns(scene)}.withColumn(${newName(scene)}, ${sum(scene, 'x')})`);
};

const withColumnThenSelect: Subject = (scene, dice) => {
  const start = twoColumns(scene);
  const fields = dice.pick(['id a b', 'b a', 'b', 'a b a']).split(' ');
  const extra = dice.chance(30) ? [`(${sum(scene, 'id')}).as("c")`] : [];
  return frameResult(`${start}.select(${[...extra, ...fields.map((name) => scene.column(name))].join(', ')})`);
};

const withColumnInLoop: Subject = (scene, dice) => {
  const start = frame(scene);
  const names = dice.chance(25) ? `List(${newName(scene)}, ${newName(scene)})` : 'List("a", "b")';
  const call = `withColumn(name, ${sum(scene, 'id')})`;
  if (!dice.chance(25)) return frameResult(`${names}.foldLeft(${start})((acc, name) => acc.${call})`);
  const grown = scene.define('var', 'grown', start);
  scene.statements.push(`for (name <- ${names}) ${grown} = ${grown}.${call}`);
  return frameResult(grown);
};

const chainedFilter: Subject = (scene, dice) => {
  const start = frame(scene);
  const filters = ['filter', dice.pick(['filter', 'where']), 'filter'].map((name) => `.${name}(${condition(scene)})`);
  return frameResult(start + filters.join(''));
};

/** A number that depends on what the var holds when it is evaluated. */
function widthOf(scene: Scene, variable: string): string {
  const width = `${variable}.columns.length`;
  return scene.dice.either(
    () => scene.define('def', 'width', width),
    () => scene.define('lazy val', 'width', width),
    () => `${scene.define('val', 'width', `() => ${width}`)}()`,
    () => width,
  );
}

const conditionalTransforms: Subject = (scene, dice) => {
  const start = frame(scene);
  const form = dice.pick(['vals', 'var', 'var', 'links']);
  let current = scene.define(form === 'var' ? 'var' : 'val', 'out', start);
  const onWidth = () => `${widthOf(scene, current)} % 2 == 1`;
  const steps = [0, 1, 2].map(() => [scene.choose([flag], [flag, onWidth])(scene), link(scene)]);
  for (const [test, call] of steps) {
    if (form === 'links') current += `\n  .transform(d => if (${test}) d.${call} else d)`;
    else if (form === 'var') scene.statements.push(`if (${test}) ${current} = ${current}.${call}`);
    else current = scene.define('val', 'out', `if (${test}) ${current}.${call} else ${current}`);
  }
  // Spark 4 cannot infer these links' types where `Any` is expected.
  return frameResult(form === 'links' ? scene.define('val', 'out', current) : current);
};

const mutableDataset: Subject = (scene, dice) => {
  const out = scene.define('var', 'out', frame(scene));
  // A method may be defined after its use.
  const later = scene.isHostile && dice.chance(40) ? scene.freshName('later') : undefined;
  const calls = [link(scene), later ? `withColumn("width", lit(${later}))` : link(scene)];
  for (const assignment of calls.map((call) => `${out} = ${out}.${call}`)) {
    const hidden = [assignment, assignment, `scala.util.Try { ${assignment} }`, `Some(1).foreach(_ => ${assignment})`];
    scene.statements.push(scene.choose([assignment], hidden));
  }
  if (later) scene.statements.push(`def ${later}: Int = ${out}.columns.length`);
  return frameResult(out);
};

const preferTransform: Subject = (scene, dice) => {
  const tag = 'withColumn("tag" + in.columns.length, lit(n))';
  const around = (inner: string, isOutermost: boolean) => {
    const name = scene.freshName('step');
    const defining = (rest: string, call: string) => scene.using(`def ${name}${rest}`, name + call);
    const recursion = `if (n <= 0) in else ${name}(first(in), n - 1)`;
    const wildcard = isOutermost ? 'DataFrame = in.toDF()' : 'Dataset[_] = in.limit(9)';
    return dice.either(
      () => defining(`(in: DataFrame, n: Int): DataFrame = in.${tag}`, `(${inner}, ${int(scene)})`),
      () => defining(`(n: Int, in: DataFrame): DataFrame = in.${tag}`, `(${int(scene)}, ${inner})`),
      () => defining(`(n: Int)(in: DataFrame): DataFrame = in.${tag}`, `(${int(scene)})(${inner})`),
      () => defining(`(n: Int): DataFrame => DataFrame = in => in.${tag}`, `(${int(scene)})(${inner})`),
      () => defining('(in: => DataFrame): DataFrame = in.unionByName(in)', `(${inner})`),
      () => defining(`(in: Dataset[_]): ${wildcard}`, `(${inner})${isOutermost ? '' : '.toDF()'}`),
      () => {
        scene.members.add('def first(in: DataFrame): DataFrame = in.limit(9)');
        const method = `@scala.annotation.tailrec\ndef ${name}(in: DataFrame, n: Int): DataFrame = ${recursion}`;
        return scene.using(method, `${name}(${inner}, ${int(scene)})`);
      },
    );
  };
  if (!dice.chance(15)) return frameResult(around(around(frame(scene), false), true));
  scene.members.add('def some(in: Dataset[_]): Dataset[_] = in.limit(9)');
  return frameResult(scene.using('def ids(in: Dataset[_]): DataFrame = in.select("id")', `ids(some(${frame(scene)}))`));
};

const redundantSessionParameter: Subject = (scene, dice) => {
  const counting = () => `List(spark, spark)(${intSource(scene)} % 2)`;
  const session = scene.choose([() => 'spark'], [counting, () => 'spark.newSession()', () => 'spark'])();
  const isNull = scene.isHostile && dice.chance(30);
  const given = isNull ? scene.define('val', 'none', 'Option.empty[DataFrame].orNull') : frame(scene);
  const made = dice.pick(['session.range(2).toDF()', 'session.emptyDataFrame.withColumn("id", lit(1L))']);
  const isOwn = 'in.withColumn("own", lit(session eq Example.spark))';
  const otherwise = dice.pick([`in.join(${made}, "id")`, isOwn, 'in']);
  const body = isNull ? `if (in == null) ${made} else in` : otherwise;
  const method = `(session: SparkSession, in: DataFrame): DataFrame = ${body}`;
  const implicitly = 'private def step(in: DataFrame)(implicit session: SparkSession): DataFrame';
  const rows = 'implicit class Rows(n: Int)(implicit session: SparkSession) { def rows = session.range(n).toDF() }';
  const [definition, call] = dice.pick([
    [`private def step${method}`, `step(${session}, ${given})`],
    [`private def step${method}`, `step(in=${given}, session=${session})`],
    [`private def step${method}\nprivate def step(in: DataFrame): DataFrame = in`, `step(${session}, ${given})`],
    [
      `object Step extends ((SparkSession, DataFrame) => DataFrame) { def apply${method} }`,
      `Step(${session}, ${given})`,
    ],
    [`${implicitly} = ${body}`, `step(${given})(${session})`],
    [`${rows}\n${implicitly} = if (in == null) 3.rows else in.join(3.rows, "id")`, `step(${given})(${session})`],
  ]);
  return frameResult(scene.using(definition, call));
};

export const ORDER_SUBJECTS: SubjectsByRule = {
  'with-column-chain': withColumnChain,
  'with-column-then-select': withColumnThenSelect,
  'with-column-in-loop': withColumnInLoop,
  'chained-filter': chainedFilter,
  'conditional-transforms': conditionalTransforms,
  'mutable-dataset': mutableDataset,
  'prefer-transform': preferTransform,
  'redundant-session-parameter': redundantSessionParameter,
};
