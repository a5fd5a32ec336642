/** Renames columns of generated programs, and compares the results before and after. */
import fc from 'fast-check';
import { Dice } from '../generated/dice';
import { inBatches, type Suite } from '../suite';
import { programOf } from './program';
import { type RenameTrial, renameTrialOf } from './renameTrial';
import { requestOn } from './requests';

const NUMBERS_PER_PROGRAM = 400;
/** They share the cost of compiling and running the original. */
const RENAMES_PER_PROGRAM = 3;

export interface RenameOptions {
  readonly renames: number;
  readonly seed: number;
}

export async function runRenames(suites: readonly Suite[], options: RenameOptions): Promise<void> {
  const trials = sampleTrials(options);
  await Promise.all(suites.map((suite) => runOn(suite, trials)));
}

function sampleTrials({ renames, seed }: RenameOptions): RenameTrial[] {
  const numbers = fc.array(fc.nat(9999), { minLength: NUMBERS_PER_PROGRAM, maxLength: NUMBERS_PER_PROGRAM });
  const samples = fc.sample(numbers, { numRuns: Math.ceil(renames / RENAMES_PER_PROGRAM), seed, unbiased: true });
  const requests = samples.flatMap((sample) => {
    const dice = new Dice(sample);
    const program = programOf(dice);
    return Array.from({ length: RENAMES_PER_PROGRAM }, () => requestOn(program, dice));
  });
  return requests.slice(0, renames).map((request, index) => {
    return renameTrialOf(`rename ${index + 1} of seed ${seed}`, request);
  });
}

/** A refusal counts neither as passed nor as failed. */
async function runOn(suite: Suite, trials: readonly RenameTrial[]): Promise<void> {
  const counts = { passed: 0, failed: 0 };
  for (const batch of inBatches(trials.filter(({ refusal }) => !refusal))) {
    for (const [position, failure] of (await suite.judge(batch)).entries()) {
      counts[failure ? 'failed' : 'passed']++;
      suite.record(batch[position], failure);
    }
  }
  const refusals = trials.flatMap(({ refusal }) => refusal ?? []);
  const summary = `${counts.passed} hold, ${counts.failed} fail, and ${refusals.length} are refused with reason`;
  console.log(`Spark ${suite.target.spark}: of ${trials.length} renames, ${summary}.`);
  for (const reason of new Set(refusals.toSorted())) {
    const count = refusals.filter((each) => each === reason).length;
    console.log(`${String(count).padStart(6)} ${reason}`);
  }
}
