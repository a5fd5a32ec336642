/** Runs generated programs, and shrinks the ones that fail. */
import type { Rule } from '../../../server/src/rules/rule';
import { inBatches, type Suite } from '../suite';
import type { Claim, Failure, Trial } from '../trial';
import { programOf, type Recipe, sampleRecipes, smallerThan } from './program';
import { type ProgramTrial, ProgramTrials } from './programTrial';
import { hasSafeFix } from './safeRules';

const PROGRAMS_PER_BATCH = 50;
const CANDIDATES_PER_BATCH = 20;
const MOST_SHRUNK = 8;
/** Some programs are invalid on purpose; if many are, the run proves little. */
const LEAST_VALID_SHARE = 0.8;
const FEWEST_FOR_A_SHARE = 100;
const FEWEST_FOR_EVERY_RULE = 300;

export interface GeneratedOptions {
  readonly programs: number;
  readonly seed: number;
  readonly shrink: boolean;
  /** Each program runs on only one of the versions. */
  readonly isSplit: boolean;
}

export async function runGenerated(suites: readonly Suite[], rules: readonly Rule[], options: GeneratedOptions) {
  const trials = new ProgramTrials(rules);
  const runs = suites.map((suite) => new GeneratedRun(suite, trials, options.shrink));
  const ids = rules.map((rule) => rule.id);
  const batches = inBatches([...sampleRecipes(options.programs, options.seed, ids).entries()], PROGRAMS_PER_BATCH);
  // Each version goes at its own pace. Whichever comes to a batch first has the engine work out its fixes.
  const made = new Map<number, Generated[]>();
  const batchAt = (position: number) => {
    const batch = made.get(position) ?? batches[position].map(([index, recipe]) => generate(index, recipe));
    made.set(position, batch);
    return batch;
  };
  const generate = (index: number, recipe: Recipe): Generated => {
    const name = `program ${index + 1} of seed ${options.seed}`;
    return { name, recipe, trial: trials.trialOf(name, programOf(recipe)) };
  };
  await Promise.all(
    runs.map(async (run, turn) => {
      const own = [...batches.keys()].filter((position) => !options.isSplit || position % runs.length === turn);
      for (const position of own) await run.judge(batchAt(position));
      run.finish();
    }),
  );
  const untested = reportSafeFixes(rules.filter(hasSafeFix), [...new Set(runs.flatMap(({ valid }) => valid))]);
  if (options.programs < FEWEST_FOR_EVERY_RULE || untested.length === 0) return;
  const message = `No program that runs got a safe fix from ${untested.join(', ')}. See generated/scenes/.`;
  suites[0].record({ name: 'the generator', claims: [] }, { message });
}

/** Gives the rules whose safe fix no program got, and which were therefore not put to the test at all. */
function reportSafeFixes(rules: readonly Rule[], valid: readonly ProgramTrial[]): string[] {
  console.log('Programs that run and got a safe fix, by rule:');
  const counts = rules.map(({ id }) => ({
    id,
    count: valid.filter((trial) => trial.safelyFixedBy.includes(id)).length,
  }));
  for (const { id, count } of counts) console.log(`${String(count).padStart(6)} ${id}`);
  return counts.filter(({ count }) => count === 0).map(({ id }) => id);
}

interface Generated {
  readonly name: string;
  readonly recipe: Recipe;
  readonly trial: ProgramTrial;
}

class GeneratedRun {
  private total = 0;
  readonly valid: ProgramTrial[] = [];
  private readonly shrunk = new Set<string>();

  constructor(
    private readonly suite: Suite,
    private readonly trials: ProgramTrials,
    private readonly shrinks: boolean,
  ) {}

  async judge(batch: readonly Generated[]): Promise<void> {
    const failures = await this.suite.judge(batch.map(({ trial }) => trial));
    for (const [position, generated] of batch.entries()) {
      const failure = failures[position];
      this.total++;
      if (failure?.claim?.kind === 'runs') continue;
      this.valid.push(generated.trial);
      if (failure) this.suite.record(...(await this.shrink(generated, failure)));
      else this.suite.passed++;
    }
    if (this.total % 500 === 0) console.log(`Spark ${this.suite.target.spark}: ${this.total} programs so far.`);
  }

  finish(): void {
    const { total, valid, suite } = this;
    const count = (fact: keyof ProgramTrial) => valid.filter((trial) => trial[fact]).length;
    const fixes = `${count('hasFix')} got a fix, ${count('hasSafeFix')} a safe fix`;
    const summary = `${valid.length} of ${total} generated programs run`;
    console.log(
      `Spark ${suite.target.spark}: ${summary}; ${fixes}, ${count('hasCompleteColumns')} a complete column list.`,
    );
    if (total < FEWEST_FOR_A_SHARE || valid.length >= LEAST_VALID_SHARE * total) return;
    suite.record({ name: 'the generator', claims: [] }, { message: `Only ${summary}.` });
  }

  /** Shrinking is slow, so only the first failure of each kind is shrunk. */
  private async shrink({ name, recipe, trial }: Generated, failure: Failure): Promise<[Trial, Failure]> {
    let smallest = { recipe, trial: trial as Trial, failure };
    const kind = kindOf(failure.claim);
    if (!this.shrinks || this.shrunk.has(kind) || this.shrunk.size >= MOST_SHRUNK) return [trial, failure];
    this.shrunk.add(kind);
    for (;;) {
      const smaller = await this.firstThatFails(`${name}, shrunk`, smallerThan(smallest.recipe), failure);
      if (!smaller) return [smallest.trial, smallest.failure];
      smallest = smaller;
    }
  }

  private async firstThatFails(name: string, recipes: readonly Recipe[], like: Failure) {
    for (let start = 0; start < recipes.length; start += CANDIDATES_PER_BATCH) {
      const batch = recipes.slice(start, start + CANDIDATES_PER_BATCH);
      const trials = batch.map((recipe) => narrowed(this.trials.trialOf(name, programOf(recipe)), like));
      const failures = await this.suite.judge(trials);
      const position = failures.findIndex((failure) => failure && kindOf(failure.claim) === kindOf(like.claim));
      if (position >= 0) {
        return { recipe: batch[position], trial: trials[position], failure: failures[position] as Failure };
      }
    }
    return undefined;
  }
}

/** The claim's kind, the rule and the safety. */
function kindOf(claim: Claim | undefined): string {
  return claim ? `${claim.kind}, ${claim.label.split(':')[0]}` : 'a fault of the engine';
}

/** Keeps only the claims and the input that could fail in the same way. */
function narrowed(trial: Trial, { claim, input }: Failure): Trial {
  const alike = trial.claims.filter((other) => kindOf(other) === kindOf(claim));
  const claims = alike.map((other) => {
    if (!('inputs' in other) || !input || other.inputs.length === 1) return other;
    return { ...other, inputs: other.inputs.filter(({ name }) => name === input.name) };
  });
  return { ...trial, claims };
}
