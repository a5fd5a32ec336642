import { resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { DIST_FOLDER } from '../host/assets';
import { BaselineUpdates } from '../host/baselineUpdates';
import { DiskCache } from '../host/diskCache';
import { causeOf } from '../host/fileErrors';
import { loadParser } from '../host/loadParser';
import { documentOf } from '../host/readDocument';
import { SEVERITIES } from '../rules/rule';
import { plural } from '../text/prose';
import { type CheckOptions, overridesOf, UsageError } from './options';
import { Outcome } from './outcome';
import { printOutcome } from './output';
import { Progress } from './progress';
import { ProjectRun, type Run } from './projectRun';
import { checkOrRecall } from './savedCheck';
import { shown } from './shownPath';
import { noteSparkVersions } from './sparkVersions';
import { targetOfFile, targetsOf } from './targets';
import { EXIT } from './terminal';

const STANDARD_INPUT = '-';
const NAME_FOR_INPUT = 'stdin.scala';

export async function check(paths: readonly string[], options: CheckOptions): Promise<void> {
  const readsInput = paths.includes(STANDARD_INPUT) || options.stdinFilename !== undefined;
  rejectContradictions(paths, options, readsInput);
  const outcome = new Outcome(new BaselineUpdates(process.cwd(), overridesOf(options), options.run !== undefined));
  const onlyReports = !readsInput && !options.fix && !options.diff && !options.writeBaseline && !options.run;
  // A recalled run does not look into the sources, which may name their own Spark.
  const cache = options.cache && onlyReports && !options.showSparkVersion ? DiskCache.ofUser() : undefined;
  const progress = new Progress();
  const measured =
    options.run && (await (await import('./measuredRun')).MeasuredRun.read(options.run, outcome, progress));
  const run: Run = { options, outcome, cache, measured, parser: await loadParser(DIST_FOLDER), progress };
  const fixedInput = readsInput ? await checkInput(run) : undefined;
  if (!readsInput) await checkPaths(paths.length > 0 ? paths : ['.'], run);
  measured?.finish();
  progress.clear();
  writeBaselines(outcome);
  process.exitCode = statusOf(outcome, options);
  if (fixedInput) process.stdout.write(fixedInput);
  printOutcome(outcome, options, fixedInput ? process.stderr : process.stdout);
}

function rejectContradictions(paths: readonly string[], options: CheckOptions, readsInput: boolean): void {
  if (readsInput && paths.some((path) => path !== STANDARD_INPUT)) {
    throw new UsageError('Standard input cannot be checked together with paths.');
  }
  if (readsInput && options.writeBaseline) throw new UsageError('--write-baseline takes files, not standard input.');
  if (options.diff && options.format !== 'text') {
    throw new UsageError(`--diff prints a patch, so it cannot be used with --format ${options.format}.`);
  }
  if (paths.includes('') || options.run?.includes('')) throw new UsageError('One of the paths is empty.');
}

async function checkPaths(paths: readonly string[], run: Run): Promise<void> {
  const { outcome } = run;
  for (const target of targetsOf(paths, outcome)) await checkProject(new ProjectRun(target, run));
  if (outcome.checkedFiles === 0 && outcome.errors.size === 0) {
    outcome.notes.add(`Nothing to check in ${paths.join(', ')}: it has no Scala that is not excluded or ignored.`);
  }
}

/** Under `--fix` it gives the text to print, which is the input itself if anything goes wrong. */
async function checkInput(run: Run): Promise<Buffer | undefined> {
  const { options, outcome } = run;
  const path = resolve(options.stdinFilename ?? NAME_FOR_INPUT);
  const input = await buffer(process.stdin);
  const projectRun = new ProjectRun(targetOfFile(path), run);
  try {
    projectRun.setUnsaved(path, documentOf(path, input));
    await checkProject(projectRun);
  } catch (error) {
    outcome.fail(path, causeOf(error));
  }
  if (!options.fix || options.diff) return undefined;
  const stored = projectRun.unsaved.get(path)?.stored;
  return stored ? stored.encode(stored.text) : input;
}

async function checkProject(projectRun: ProjectRun): Promise<void> {
  if (!(await projectRun.load())) return;
  if (projectRun.run.cache) return checkOrRecall(projectRun, projectRun.run.cache);
  projectRun.index();
  await projectRun.run.measured?.placeIn(projectRun.workspace);
  if (projectRun.run.options.showSparkVersion) noteSparkVersions(projectRun);
  if (projectRun.run.options.fix || projectRun.run.options.diff) {
    const { fixProject } = await import('./fixing');
    await fixProject(projectRun);
  }
  projectRun.check();
  projectRun.run.measured?.gatherFrom(projectRun.workspace);
}

function writeBaselines(outcome: Outcome): void {
  for (const path of outcome.baselines.paths()) {
    try {
      outcome.notes.add(`${shown(path)} now holds ${plural(outcome.baselines.write(path), 'finding')}.`);
    } catch (error) {
      outcome.fail(path, `${causeOf(error)}, so it was not written`);
    }
  }
}

function statusOf({ errors, findings }: Outcome, { failOn }: CheckOptions): number {
  if (errors.size > 0) return EXIT.failed;
  const failing = failOn === 'off' ? [] : SEVERITIES.slice(0, SEVERITIES.indexOf(failOn) + 1);
  return findings.some(({ severity }) => failing.includes(severity)) ? EXIT.findings : EXIT.clean;
}
