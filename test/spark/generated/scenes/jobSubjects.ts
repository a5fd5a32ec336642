/** Subjects of the job rules. */
import { frame } from './frames';
import { frameResult, type Scene, type Subject, type SubjectsByRule } from './scene';
import { condition, int } from './values';

function setting(name: string, type: string, value: string, doc = '/** A setting. */\n'): string {
  return `${doc}@PropertyInfo(defaultValue = "${value}") def ${name}: ${type}`;
}

function makeJob(scene: Scene, job: Partial<NonNullable<Scene['job']>> = {}): void {
  const settings = [setting('least', 'Int', '2'), setting('keys', 'Array[String]', 'x,id'), ...(job.settings ?? [])];
  scene.job = { file: 'SalesJob.scala', comment: '/** Copies the orders. */\n', ...job, settings };
}

function filtered(scene: Scene, least = 'settings.least') {
  return frameResult(`${frame(scene)}.filter(${scene.column('id')} > ${least})`);
}

const settingsAlias: Subject = (scene, dice) => {
  makeJob(scene);
  if (dice.chance(40)) {
    // Each read of the setting gives a new array.
    const keys = scene.define('val', 'keys', 'settings.keys');
    const changes = [`${keys}(0) = "k"`, `${keys}.update(0, "k")`, `scala.util.Sorting.quickSort(${keys})`];
    scene.statements.push(scene.choose([`println(${keys}.length)`], changes));
    return frameResult(`${frame(scene)}.select(${keys}(0))`);
  }
  const least = scene.define(dice.pick(['val', 'lazy val']), 'least', 'settings.least');
  const uses = [least, `s"$${least}".toInt`, `List(1).map(settings => settings + ${least}).head`];
  return filtered(scene, dice.pick(uses));
};

const structureComment: Subject = (scene, dice) => {
  makeJob(scene);
  let current = scene.define('val', 'orders', frame(scene));
  for (const heading of ['Keep the paid orders', 'Add totals', 'Keep the large orders']) {
    const write = () =>
      heading.startsWith('Add') ? `withColumn("total", lit(${int(scene)}))` : `filter(${condition(scene)})`;
    // What the step needs is defined either above the heading or inside its section.
    const early = dice.chance(50) ? write() : undefined;
    scene.statements.push('', `// ${heading}`);
    scene.droppable.push(heading);
    current = scene.define('val', 'orders', `${current}.${early ?? write()}`);
  }
  scene.statements.push('', '// Save');
  return frameResult(current);
};

const jobScaladoc: Subject = (scene, dice) => {
  // Block comments nest, so a path's `/*` or `*/` matters inside one.
  const comments = ['// Copies the orders.', '/* Copies the orders. */', '// Reads in/*.csv.', '// Reads */part.'];
  makeJob(scene, { comment: `${dice.pick(comments)}\n`, settings: [`${setting('days', 'Int', '1', '')} // In days`] });
  return filtered(scene);
};

const jobFileName: Subject = (scene, dice) => {
  makeJob(scene, { file: dice.pick(['Sales.scala', 'salesjob.scala', 'SalesJobSettings.scala']) });
  return filtered(scene);
};

const longSettingsTrait: Subject = (scene, dice) => {
  const settings = Array.from({ length: 7 }, (_, at) => setting(`limit${at}`, 'Int', String(at)));
  // These need the file's imports, or another of its definitions.
  const derived = ['2', 'lit(least)', 'Window.currentRow + least', 'classOf[In].getSimpleName.length'];
  makeJob(scene, { settings: [...settings, `/** Derived. */\ndef derived = ${dice.pick(derived)}`] });
  return filtered(scene, 'settings.derived');
};

export const JOB_SUBJECTS: SubjectsByRule = {
  'settings-alias': settingsAlias,
  'structure-comment': structureComment,
  'job-scaladoc': jobScaladoc,
  'job-file-name': jobFileName,
  'long-settings-trait': longSettingsTrait,
};
