/** Frames that have the columns `id`, `k` and `x`. */
import type { Scene } from './scene';
import { held, intSource } from './values';

const LOCAL = 'List((1L, "a", 10), (2L, "b", -3), (5L, null, 2)).toDF("id", "k", "x")';
const SCHEMA = 'schema("id BIGINT, k STRING, x INT")';

function range(scene: Scene): string {
  return `spark.range(0, 5, 1, 1).select(${scene.column('id')}, lit("a").as("k"), lit(3).as("x"))`;
}

/** Computing it does nothing but give rows, though making it may draw a value. */
export function frame(scene: Scene, usual = LOCAL): string {
  const { dice } = scene;
  const source = dice.pick([usual, usual, usual, LOCAL, range(scene), 'df', 'df.select("id", "k", "x")']);
  const filter = dice.chance(40) ? `.filter(${scene.column('id')} > ${intSource(scene)})` : '';
  return held(scene, 'DataFrame', source + filter);
}

/** For a subject that runs an action on it, since what a hostile one does shows only then. */
export function frameToCompute(scene: Scene): string {
  // Rules about cost are silent on a local collection.
  if (!scene.isHostile || !scene.dice.chance(65)) return frame(scene, range(scene));
  const write = scene.dice.weighted([
    [2, observed],
    [4, counted],
    [2, fromCsv],
  ]);
  scene.isWatched = true;
  return write(scene);
}

function observed(scene: Scene): string {
  scene.state.add('val metrics = new Observation()');
  // `get` would wait for ever if a fix dropped the action.
  scene.members.add('import scala.concurrent.{blocking, duration, Await, ExecutionContext, Future}');
  const waiting = 'Future(blocking(metrics.get))(ExecutionContext.global)';
  scene.witnesses.add(`Await.result(${waiting}, duration.Duration(10, "s"))`);
  return scene.define('val', 'watched', `${range(scene)}.observe(metrics, count(lit(1)).as("rows"))`);
}

function counted(scene: Scene): string {
  scene.state.add('val seen = spark.sparkContext.longAccumulator');
  scene.witnesses.add('seen.value');
  const step = scene.dice.pick([
    `withColumn("x", udf { (id: Long) => seen.add(1); id.toInt }.apply(${scene.column('id')}))`,
    'filter { (_: Row) => seen.add(1); true }',
    'as[(Long, String, Int)].map { row => seen.add(1); row }.toDF("id", "k", "x")',
  ]);
  return held(scene, 'DataFrame', `${range(scene)}.${step}`);
}

function fromCsv(scene: Scene): string {
  scene.state.add('val folder = java.nio.file.Files.createDirectories(java.nio.file.Paths.get(dir, "csv"))');
  scene.state.add('java.nio.file.Files.write(folder.resolve("in.csv"), "1,a,1\\n4,b,oops\\n5,c,3\\n".getBytes)');
  const rows = `spark.read.${SCHEMA}.option("mode", "DROPMALFORMED").csv(dir + "/csv")`;
  return held(scene, 'DataFrame', rows);
}

export function readParquet(path: string): string {
  return `spark.read.${SCHEMA}.parquet(${path})`;
}

/** Reads a folder that has been filled before the scene's statements. */
export function storedFrame(scene: Scene, path: string): string {
  scene.isWatched = true;
  scene.state.add(`${LOCAL}.coalesce(1).write.parquet(${path})`);
  return held(scene, 'DataFrame', readParquet(path));
}
