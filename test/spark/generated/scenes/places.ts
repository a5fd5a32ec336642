/** Where a subject stands: what takes its result, and what encloses its statements. */
import { block, frameResult, type Result, type Scene } from './scene';

const OVERLOADS = ['Int', 'Long', 'Boolean', 'Dataset[_]', 'Any']
  .map((type) => `def typed(value: ${type}): Any = ("${type}", value)`)
  .join('\n');

export function used(scene: Scene, result: Result): Result {
  const { text, type } = result;
  if (type === 'Unit' || result.needsExpectedType || !scene.dice.chance(55)) return result;
  const anywhere = [
    () => ({ type, text: scene.define('val', 'outcome', text) }),
    () => ({ type, text: scene.using('def same[A](value: A): A = value', `same(value=${text})`) }),
    () => ({ type: 'Any', text: scene.using(OVERLOADS, `typed(${text})`) }),
  ];
  const forNumbers = [
    () => frameResult(`List("3000000000").toDF("big").select((${scene.column('big')} > ${text}).as("more"))`),
    () => frameResult(`List(1).toDF("one").select(lit(${text}).as("number"))`),
    () => ({ type, text: `${text} * 2000000000` }),
    () => ({ type: 'Boolean', text: `${text} > 2` }),
  ];
  return scene.dice.pick(type === 'Int' ? [...anywhere, ...forNumbers] : anywhere)();
}

/** Statements, of which the last gives the value. */
export function enclosed(scene: Scene, { text, type }: Result): string[] {
  const { statements, dice } = scene;
  const whole = [...statements, text];
  const asStatement = [...statements, type === 'Unit' ? text : `println(${text})`];
  const fields = statements.map((statement) => statement.replace(/^(?=var )/, 'private '));
  const round = [...statements, `if (left == 0) ${text} else again(left - 1)`];
  const again = `@scala.annotation.tailrec\ndef again(left: Int): ${type} = ${block(round)}`;
  const method = `private def work(df: DataFrame, dir: String): ${type} = ${block(whole)}`;
  const runningOnce = [
    () => whole,
    () => whole,
    () => [`val value: ${type} = ${block(whole)}`, 'value'],
    () => [`def work(): ${type} = ${block(whole)}`, 'work()'],
    () => [again, `again(${scene.isWatched ? 0 : 1})`],
  ];
  const others = [
    () => [`class Report ${block([...fields, `def value: ${type} = ${text}`])}`, 'new Report().value'],
    // Starting a stream is slow, so this one is only compiled.
    () => [
      `def sink = df.writeStream.foreachBatch { (batch: DataFrame, n: Long) =>${block(asStatement).slice(1)}`,
      '0',
    ],
  ];
  // The job rules look at the statements of `run` itself.
  if (scene.job && !dice.chance(25)) return withArguments(scene, whole);
  const needsRun = scene.state.size > 0 || scene.byName.length > 0 || scene.job;
  const asMember = needsRun ? [] : [() => [scene.using(method, 'work(df, dir)')]];
  return withArguments(scene, dice.pick([...runningOnce, ...(scene.isWatched ? [] : others), ...asMember])());
}

function withArguments({ byName }: Scene, body: string[]): string[] {
  if (byName.length === 0) return body;
  const parameters = byName.map(({ name, type }) => `${name}: => ${type}`).join(', ');
  return [`def deferring(${parameters}) = ${block(body)}`, `deferring(${byName.map(({ text }) => text).join(', ')})`];
}
