/** Values on the driver. Where one comes from and what holds it are chosen apart. */
import type { Scene } from './scene';

/** A small Int, written with nothing but the scene's state. */
export function intSource(scene: Scene): string {
  const literal = () => String(1 + scene.dice.below(3));
  const traced = (text: string) => {
    scene.state.add('var trace = ""');
    scene.state.add('def noted(tag: String): Int = { trace += tag; trace.length % 4 }');
    scene.state.add('def soFar: Int = trace.length');
    scene.witnesses.add('trace');
    return text;
  };
  const drawn = (definition: string, text: string) => {
    scene.state.add(definition);
    scene.witnesses.add(text);
    return text;
  };
  const noted = () => traced(`noted("${scene.freshName('t')}.")`);
  return scene.choose(
    [literal],
    [
      noted,
      noted,
      noted,
      () => traced('trace.length'),
      () => traced('soFar'),
      () => drawn('val numbers = Iterator.from(0)', 'numbers.next()'),
      () => drawn('val dice = new scala.util.Random(7)', 'dice.nextInt(5)'),
    ],
  )();
}

/** The text itself, or a name for it. The text may use only the scene's state. */
export function held(scene: Scene, type: string, text: string): string {
  const stem = type === 'DataFrame' ? 'frame' : 'value';
  const byName = () => {
    const name = scene.freshName(stem);
    scene.byName.push({ name, type, text });
    return name;
  };
  return scene.dice.weighted<() => string>([
    [4, () => text],
    [3, () => scene.define('val', stem, text)],
    [2, () => scene.define('def', stem, text)],
    [1, () => scene.define('lazy val', stem, text)],
    [1, byName],
  ])();
}

export function int(scene: Scene): string {
  return held(scene, 'Int', intSource(scene));
}

export function flag(scene: Scene): string {
  return held(scene, 'Boolean', `${intSource(scene)} != 2`);
}

/** The name of a new column. */
export function newName(scene: Scene): string {
  const stem = scene.freshName('n');
  const source = intSource(scene);
  return held(scene, 'String', /^\d$/.test(source) ? `"${stem}"` : `"${stem}_" + ${source}`);
}

export function condition(scene: Scene): string {
  return `${scene.column(scene.dice.pick(['id', 'x']))} > ${int(scene)}`;
}
