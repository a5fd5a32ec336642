/** Subjects of the fixes that change when, how often or how much of a frame is computed. */
import { frame, frameToCompute, readParquet, storedFrame } from './frames';
import { frameResult, type Result, type Scene, type Subject, type SubjectsByRule } from './scene';
import { condition, flag, held, int, intSource } from './values';

const SOURCE = 'dir + "/source"';

function action(scene: Scene, on: string): Result {
  const count = () => `${on}.filter(${condition(scene)}).count()`;
  const expecting = (type: string, text: string) => ({ type, text, needsExpectedType: true });
  return scene.dice.either(
    () => ({ type: 'Long', text: `${on}.count()` }),
    () => ({ type: 'Long', text: count() }),
    () => ({ type: 'Int', text: `${on}.select("k").collect().mkString.length` }),
    () => ({ type: 'Long', text: `${on}.filter(input_file_name() === "").count()` }),
    () => ({ type: 'Unit', text: `${on}.write.format("noop").mode("append").save()` }),
    () => ({ type: 'Unit', text: `${on}.foreach((_: Row) => ())` }),
    () => expecting('Predef.Map[String, Long]', `if (${count()} > 1) Predef.Map("rows" -> 2L) else Predef.Map.empty`),
    () => expecting('Option[Double]', `Some(${on}.count().toInt)`),
  );
}

function cached(scene: Scene, source: string): string {
  const call = scene.dice.pick(['cache()', 'persist()', 'cache']);
  if (!scene.dice.chance(25)) return scene.define('val', 'kept', `${source}.${call}`);
  const kept = scene.define('val', 'kept', source);
  scene.statements.push(`${kept}.${call}`);
  return kept;
}

/** The write succeeds only because it reads a filled cache. */
const cacheBeforeOverwrite: Subject = (scene, dice) => {
  const source = storedFrame(scene, SOURCE);
  const kept = cached(scene, source);
  scene.statements.push(`${kept}.count()`);
  scene.statements.push(`${dice.pick([source, kept])}.limit(2).write.mode("overwrite").parquet(${SOURCE})`);
  return frameResult(readParquet(SOURCE));
};

const cacheUnused: Subject = (scene, dice) => {
  if (scene.isHostile && dice.chance(15)) return cacheBeforeOverwrite(scene, dice);
  const source = frameToCompute(scene);
  const kept = cached(scene, source);
  const result = action(scene, kept);
  if (!dice.chance(50)) return result;
  const first = scene.define('val', 'first', result.text);
  // Spark finds a cache by its plan, so it also serves the frame under another name.
  const last = dice.pick([`${kept}.storageLevel.useMemory`, `${source}.collect().mkString.length`, '0']);
  const second = scene.define('val', 'second', last);
  scene.statements.push(`${kept}.unpersist()`);
  return { type: 'Any', text: `(${first}, ${second})` };
};

const cacheNotReleased: Subject = (scene, dice) => {
  const source = frameToCompute(scene);
  const kept = cached(scene, source);
  scene.statements.push(`${kept}.count()`);
  const result = action(scene, kept);
  if (!dice.chance(40)) return result;
  const first = scene.define(dice.pick(['val', 'val', 'lazy val', 'def']), 'first', result.text);
  return { type: 'Any', text: `(${dice.pick(['0', `${source}.collect().mkString.length`])}, ${first})` };
};

const collectThenAggregate: Subject = (scene, dice) => {
  const rows = `${frameToCompute(scene)}.${dice.pick(['collect()', 'collect', 'collect().toList'])}`;
  if (dice.chance(30)) return { type: 'Boolean', text: `${rows}.${dice.pick(['isEmpty', 'nonEmpty'])}` };
  return { type: 'Int', text: `${rows}.${dice.pick(['length', 'size'])}` };
};

const countForEmptiness: Subject = (scene, dice) => {
  const call = `${frameToCompute(scene)}.${dice.pick(['count()', 'count'])}`;
  const count = dice.chance(30) ? scene.define('val', 'rows', call) : call;
  const test = dice.pick([`${count} > 0`, `${count} == 0`, `0 < ${count}`, `${count} != 0L`, `${count} >= 1`]);
  return { type: 'Boolean', text: count !== call && dice.chance(50) ? `${flag(scene)} && ${test}` : test };
};

const redundantRepartition: Subject = (scene, dice) => {
  const source = frame(scene);
  const first = dice.pick([`${int(scene)} + 1`, scene.column('k'), `${scene.column('id')} + ${intSource(scene)}`]);
  return frameResult(`${source}.repartition(${first}).repartition(${dice.pick([scene.column('id'), '2'])})`);
};

const repeatedWrites: Subject = (scene, dice) => {
  const rows = () => scene.define('val', 'rows', frame(scene));
  const written = () => held(scene, 'DataFrame', readParquet('dir + "/a"'));
  const frames = [rows(), scene.choose([rows], [() => frame(scene), written])(), rows()];
  const paths = ['a', 'b', 'c'].map((name) => {
    const isDrawn = name === 'c' && dice.chance(40);
    return isDrawn ? `s"$dir/c\${${int(scene)}}"` : `s"$dir/${name}"`;
  });
  if (scene.isHostile) storedFrame(scene, 'dir + "/a"');
  scene.statements.push(...frames.map((each, at) => `${each}.write.mode("append").parquet(${paths[at]})`));
  return frameResult(readParquet('dir + "/*"'));
};

export const ACTION_SUBJECTS: SubjectsByRule = {
  'cache-unused': cacheUnused,
  'cache-not-released': cacheNotReleased,
  'collect-then-aggregate': collectThenAggregate,
  'count-for-emptiness': countForEmptiness,
};

/** These are slow to run. */
export const SHUFFLE_AND_WRITE_SUBJECTS: SubjectsByRule = {
  'redundant-repartition': redundantRepartition,
  'repeated-writes': repeatedWrites,
};
