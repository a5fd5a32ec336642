/** Puts trials to one version of Spark. */
import type { Files } from '../rules/format';
import { describeOutcome, differenceOf, disagreementOf, underNames } from './compare';
import type { Input } from './inputs';
import { isolate } from './isolate';
import type { Compiled, Jvm, Outcome } from './jvm';
import { type Claim, type Failure, isRun, programsOf, type Trial } from './trial';

/** Compiles all the trials' programs together, then gives each trial's first failure. */
export async function judge(jvm: Jvm, trials: readonly Trial[]): Promise<(Failure | undefined)[]> {
  const batch = new Batch(jvm);
  await batch.compile(trials.flatMap((trial) => trial.claims));
  const failures: (Failure | undefined)[] = [];
  for (const trial of trials) {
    const failure = await firstFailure(trial, batch).catch((cause) => {
      throw new Error(`While running "${trial.name}": ${cause.message}`, { cause });
    });
    failures.push(failure);
  }
  return failures;
}

/** Identical programs are compiled once, and called once on each input. */
class Batch {
  private readonly compiled = new Map<string, Compiled>();
  private readonly outcomes = new Map<string, Outcome>();

  constructor(private readonly jvm: Jvm) {}

  /** An error makes the compiler start over with the rest, so the programs that should have one go apart. */
  async compile(claims: readonly Claim[]): Promise<void> {
    const ofKind = (kind: Claim['kind']) => claims.filter((claim) => claim.kind === kind);
    await this.compileNew(claims.filter(isRun), true);
    await this.compileNew(ofKind('compiles'), false);
    await this.compileNew(ofKind('does not compile'), false);
  }

  errorsIn(files: Files): readonly string[] {
    return this.compiledFrom(files).errors;
  }

  async call(files: Files, method: string, input: Input): Promise<Outcome> {
    const { main } = this.compiledFrom(files);
    if (!main) return { table: null, value: null, error: 'nothing: there is no object Example' };
    const key = JSON.stringify([main, method, input]);
    const outcome = this.outcomes.get(key) ?? (await this.jvm.call(main, method, input));
    this.outcomes.set(key, outcome);
    return outcome;
  }

  private compiledFrom(files: Files): Compiled {
    return this.compiled.get(JSON.stringify(files)) as Compiled;
  }

  private async compileNew(claims: readonly Claim[], emit: boolean): Promise<void> {
    const distinct = new Map(claims.flatMap(programsOf).map((files) => [JSON.stringify(files), files]));
    const pending = [...distinct].filter(([key]) => !this.compiled.has(key));
    if (pending.length === 0) return;
    const programs = pending.map(([, files]) => isolate(files));
    const results = await this.jvm.compile(programs, emit);
    pending.forEach(([key], position) => this.compiled.set(key, results[position]));
  }
}

async function firstFailure(trial: Trial, batch: Batch): Promise<Failure | undefined> {
  if (trial.fault) return { message: trial.fault };
  for (const claim of trial.claims) {
    const failure = await failureOf(claim, batch);
    if (failure) return { ...failure, claim };
  }
  return undefined;
}

async function failureOf(claim: Claim, batch: Batch): Promise<Failure | undefined> {
  const errors = batch.errorsIn(claim.files);
  if (claim.kind === 'does not compile') {
    return errors.length > 0 ? undefined : { message: 'It compiles, but should not.' };
  }
  if (errors.length > 0) return { message: `It does not compile.\n${errors.join('\n')}` };
  switch (claim.kind) {
    case 'compiles':
      return undefined;
    case 'runs':
      return failureOnAll(claim, batch);
    case 'keeps':
      return firstOn(claim.inputs, async (input) => {
        const wanted = await batch.call(claim.original, 'run', input);
        if (wanted.error) return undefined;
        return differenceOf(underNames(wanted, claim.names), await batch.call(claim.files, 'run', input));
      });
    case 'mends':
      return firstOn([claim.input], async (input) => {
        const wanted = await batch.call(claim.original, 'expected', input);
        if (wanted.error) return `The method expected ${describeOutcome(wanted)}`;
        const original = await batch.call(claim.original, 'run', input);
        if (!differenceOf(wanted, original, false)) return 'The original already gives what is expected.';
        return differenceOf(wanted, await batch.call(claim.files, 'run', input), false);
      });
    case 'answers':
      return firstOn([claim.input], async (input) => {
        const outcome = await batch.call(claim.files, claim.method, input);
        if (outcome.value === String(claim.answer)) return undefined;
        return `The method ${claim.method} should give ${claim.answer}, not: ${describeOutcome(outcome)}`;
      });
    case 'has columns':
      return firstOn(claim.inputs, async (input) => {
        const { table } = await batch.call(claim.files, 'run', input);
        return table ? disagreementOf(claim.known, table) : undefined;
      });
  }
}

async function failureOnAll({ files, inputs }: Extract<Claim, { kind: 'runs' }>, batch: Batch) {
  for (const input of inputs) {
    if (!(await batch.call(files, 'run', input)).error) return undefined;
  }
  const first = await batch.call(files, 'run', inputs[0]);
  return { input: inputs[0], message: `It runs on no input that counts. On this one it ${describeOutcome(first)}` };
}

async function firstOn(inputs: readonly Input[], check: (input: Input) => Promise<string | undefined>) {
  for (const input of inputs) {
    const message = await check(input);
    if (message) return { input, message };
  }
  return undefined;
}
