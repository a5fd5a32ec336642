/** npm run test:fuzz. docs/limits.md says what it checks. */
import { Command, InvalidArgumentError } from 'commander';
import { printFiles } from '../../rules/engine';
import { runBursts } from './bursts';
import { type Result, runWatched } from './watchdog';

const SERVER_SHARE = 0.1;
/** So that a faster machine does not reach inputs that a slower one never tried. */
const USUAL_CAPS = { bursts: 15, inputs: 800 };

function numberFrom(text: string): number {
  if (!(Number(text) >= 0)) throw new InvalidArgumentError('Give a number, 0 or more.');
  return Number(text);
}

const options = new Command('test:fuzz')
  .option('--minutes <number>', 'how long to run, with no cap on the inputs (default: 1, with a cap)', numberFrom)
  .option('--seed <text>', 'decides every input', '1')
  .option('--folder <path...>', 'more Scala to start from', [])
  .option('--input <number>', 'run just this input of the seed', numberFrom)
  .option('--burst <number>', 'run just this burst of the seed', numberFrom)
  .parse()
  .opts();

const inputsByTarget = new Map<string, number>();
const failuresBySignature = new Map<string, number>();
const totals = { passed: 0, failed: 0, findings: 0, fixes: 0 };

function report({ index, target, input, failure, findings = 0, fixes = 0 }: Result): void {
  inputsByTarget.set(target, (inputsByTarget.get(target) ?? 0) + 1);
  totals.findings += findings;
  totals.fixes += fixes;
  totals[failure ? 'failed' : 'passed']++;
  if (!failure) return;
  const earlier = failuresBySignature.get(failure.signature) ?? 0;
  failuresBySignature.set(failure.signature, earlier + 1);
  if (earlier > 0) return;
  const folders = options.folder.map((folder: string) => ` --folder ${folder}`).join('');
  console.log(`FAIL ${target}: ${failure.signature}`);
  console.log(
    `npm run test:fuzz -- --seed ${options.seed} --${target === 'server' ? 'burst' : 'input'} ${index}${folders}`,
  );
  console.log(`${JSON.stringify(input.settings ?? {})}\n${printFiles(input.files)}\n--- ${failure.detail}\n`);
}

const work = { seed: options.seed, folders: options.folder, first: 0 };
const milliseconds = (options.minutes ?? 1) * 60_000;
const caps = options.minutes === undefined ? USUAL_CAPS : { bursts: Infinity, inputs: Infinity };
if (options.input !== undefined) {
  await runWatched({ ...work, first: options.input, count: 1, milliseconds }, report);
} else if (options.burst !== undefined) {
  await runBursts({ ...work, first: options.burst, count: 1, milliseconds }, report);
} else {
  await runBursts({ ...work, count: caps.bursts, milliseconds: milliseconds * SERVER_SHARE }, report);
  await runWatched({ ...work, count: caps.inputs, milliseconds: milliseconds * (1 - SERVER_SHARE) }, report);
}

for (const [signature, count] of failuresBySignature) console.log(`${count} times: ${signature}`);
console.log([...inputsByTarget].map(([target, count]) => `${target} ${count}`).join(', '));
console.log(`${totals.findings} findings, ${totals.fixes} fixes applied`);
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
