/** `npm run test:spark`. docs/testing.md describes it. */
import { Command, InvalidArgumentError } from 'commander';
import { join } from 'node:path';
import { CACHE } from '../../scripts/toolCache';
import type { Rule } from '../../server/src/rules/rule';
import { rulesNamed } from '../rules/format';
import { runAnalyzer } from './analyzer/run';
import { trialsOfRule } from './caseTrials';
import { exampleTrials } from './exampleTrials';
import { runGenerated } from './generated/run';
import { runProbe } from './probe/run';
import { runRenames } from './renames/run';
import { runRuns } from './runs/run';
import { snippetTrials } from './snippetTrials';
import { Suite } from './suite';
import { SetupError, targetsNamed } from './toolchain';
import { trapFiles, trapTrials } from './trapTrials';
import type { Trial } from './trial';

const USUAL_PROGRAMS = 300;
const USUAL_QUERIES = 600;
const USUAL_RENAMES = 12;
const PROGRAMS_IN_A_LONG_RUN = 1000;
const QUERIES_IN_A_LONG_RUN = 10_000;

interface Options {
  rule?: string;
  spark?: string;
  cases: boolean;
  traps?: string;
  generated: boolean;
  probe?: true;
  runs?: true;
  programs?: number;
  queries?: number;
  renames?: number;
  misses?: true;
  seed: number;
  shrink: boolean;
  cache?: string | true;
}

const command = new Command('npm run test:spark --')
  .description('Compiles and runs the cases, the snippets, the example job and generated programs on real Spark.')
  .option('--rule <ids>', 'only the cases of these rules, separated by commas')
  .option('--spark <version>', 'only this version: 3.5 or 4.1')
  .option('--traps <file>', 'only the traps in this file')
  .option('--probe', 'only the probe, and the import of tables')
  .option('--runs', 'only the job whose event logs are read')
  .option('--no-cases', 'no cases, traps, snippets or example')
  .option('--no-generated', 'no generated programs, queries or renames')
  .option('--programs <count>', `how many to generate (default: ${USUAL_PROGRAMS}, or none with --rule)`, wholeNumber)
  .option(
    '--queries <count>',
    `how many to compare with the analyzer (default: ${USUAL_QUERIES}, or none with --rule)`,
    wholeNumber,
  )
  .option(
    '--renames <count>',
    `how many columns to rename (default: ${USUAL_RENAMES}, or none with --rule)`,
    wholeNumber,
  )
  .option('--misses', 'list the queries that Spark rejects and no rule reports')
  .option('--seed <number>', 'which programs, queries and renames to generate', wholeNumber, 1)
  .option('--no-shrink', 'print generated programs that fail as they are, which is much quicker')
  .option('--cache [folder]', 'pass over the cases that have passed before with the same text');

async function main(options: Options): Promise<boolean> {
  const cache = options.cache === true ? join(CACHE, 'passed') : options.cache;
  const isUsual =
    options.generated &&
    !options.rule &&
    !options.traps &&
    !options.probe &&
    !options.runs &&
    (options.programs ?? options.queries ?? options.renames) === undefined;
  const programs = options.programs ?? (isUsual ? USUAL_PROGRAMS : 0);
  const queries = options.queries ?? (isUsual ? USUAL_QUERIES : 0);
  const renames = options.renames ?? (isUsual ? USUAL_RENAMES : 0);
  const isLongRun = programs >= PROGRAMS_IN_A_LONG_RUN || queries >= QUERIES_IN_A_LONG_RUN;
  const suites = targetsNamed(options.spark).map((target) => new Suite(target, { cache, isLongRun }));
  const rules = rulesNamed(options.rule);
  const trials = trialsFor(options, rules);
  try {
    await Promise.all(suites.map((suite) => suite.run(trials)));
    if (programs > 0) await runGenerated(suites, rules, { ...options, programs, isSplit: isUsual });
    if (queries > 0) await runAnalyzer(suites, { queries, seed: options.seed, showsMisses: options.misses ?? false });
    if (renames > 0) await runRenames(suites, { renames, seed: options.seed });
  } finally {
    await Promise.all(suites.map((suite) => suite.stop()));
  }
  if (options.probe ?? (isUsual && options.cases)) await runProbe(suites);
  if (options.runs ?? (isUsual && options.cases)) await runRuns(suites);
  return summarize(suites);
}

function trialsFor({ cases, rule, traps, probe, runs }: Options, rules: readonly Rule[]): Trial[] {
  if (traps) return trapTrials(traps);
  if (!cases || probe || runs) return [];
  const others = rule ? [] : [...trapFiles().flatMap(trapTrials), ...snippetTrials(), ...exampleTrials()];
  return [...rules.flatMap(trialsOfRule), ...others];
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function summarize(suites: readonly Suite[]): boolean {
  for (const { target, passed, failed, remembered } of suites) {
    const fromCache = remembered > 0 ? ` (${remembered} from the cache)` : '';
    console.log(`Spark ${target.spark}, Scala ${target.scala}: ${passed} of ${passed + failed} hold${fromCache}`);
  }
  const passed = suites.reduce((sum, suite) => sum + suite.passed, 0);
  const failed = suites.reduce((sum, suite) => sum + suite.failed, 0);
  console.log(`${passed} passed, ${failed} failed`);
  return failed === 0;
}

try {
  process.exitCode = (await main(command.parse().opts())) ? 0 : 1;
} catch (error) {
  console.error(error instanceof SetupError ? error.message : error);
  process.exitCode = 2;
}
