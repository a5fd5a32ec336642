/** Runs trials on one version of Spark, in batches, and prints the failures. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Files } from '../rules/format';
import { EXAMPLE_FILE, withoutPrelude } from '../rules/prelude';
import { describeInput } from './inputs';
import { judge } from './judge';
import { Jvm } from './jvm';
import { hashOf, hashOfFiles, HERE, runnerInputs, type Target } from './toolchain';
import type { Failure, Trial } from './trial';

const TRIALS_PER_BATCH = 100;

/** A passed result holds only as long as the code that judged it is the same. */
const JUDGING_CODE = ['judge.ts', 'compare.ts', 'isolate.ts', 'jvm.ts'].map((name) => join(HERE, name));

export interface SuiteOptions {
  /** A folder of the trials that have passed. */
  readonly cache: string | undefined;
  readonly isLongRun: boolean;
}

export class Suite {
  passed = 0;
  failed = 0;
  /** How many of the passed were taken from the cache. */
  remembered = 0;

  private jvm: Promise<Jvm> | undefined;
  private readonly judgeHash = hashOfFiles([...runnerInputs(), ...JUDGING_CODE]);

  constructor(
    readonly target: Target,
    private readonly options: SuiteOptions,
  ) {}

  async run(trials: readonly Trial[]): Promise<void> {
    const own = trials.filter((trial) => trial.sparks?.includes(this.target.spark) ?? true);
    const pending = own.filter((trial) => !this.hasPassed(trial));
    this.passed += own.length - pending.length;
    this.remembered += own.length - pending.length;
    for (const batch of inBatches(pending)) {
      const failures = await this.judge(batch);
      batch.forEach((trial, position) => this.record(trial, failures[position]));
    }
  }

  /** Judges without counting or printing. */
  async judge(trials: readonly Trial[]): Promise<(Failure | undefined)[]> {
    return judge(await this.started(), trials);
  }

  /** The JVM starts when it is first needed. */
  started(): Promise<Jvm> {
    const { cache, isLongRun } = this.options;
    return (this.jvm ??= Jvm.start(this.target, { isLongRun, keepsClasses: cache !== undefined }));
  }

  /** For a test that asserts by itself. */
  async check(name: string, test: () => unknown): Promise<void> {
    try {
      await test();
      this.record({ name, claims: [] }, undefined);
    } catch (error) {
      this.record({ name, claims: [] }, { message: error instanceof Error ? error.message : String(error) });
    }
  }

  record(trial: Trial, failure: Failure | undefined): void {
    if (failure) {
      this.failed++;
      console.log(`\nFAILED on Spark ${this.target.spark}: ${trial.name}\n${indent(describeFailure(failure))}\n`);
      return;
    }
    this.passed++;
    if (!this.options.cache) return;
    mkdirSync(this.options.cache, { recursive: true });
    writeFileSync(join(this.options.cache, this.keyOf(trial)), '');
  }

  async stop(): Promise<void> {
    // A JVM that never started has already said why.
    const jvm = await this.jvm?.catch(() => undefined);
    await jvm?.stop();
  }

  private hasPassed(trial: Trial): boolean {
    const { cache } = this.options;
    return cache !== undefined && !trial.fault && existsSync(join(cache, this.keyOf(trial)));
  }

  private keyOf({ claims }: Trial): string {
    const unlabelled = claims.map((claim) => ({ ...claim, label: undefined }));
    return hashOf(this.judgeHash, this.target.spark, JSON.stringify(unlabelled));
  }
}

export function inBatches<Item>(items: readonly Item[], size = TRIALS_PER_BATCH): Item[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, batch) => {
    return items.slice(batch * size, (batch + 1) * size);
  });
}

function describeFailure({ claim, input, message }: Failure): string {
  if (!claim) return message;
  const original = 'original' in claim ? `the original\n${indent(describeFiles(claim.original))}\n` : '';
  const given = input ? `Input: ${describeInput(input)}\n` : '';
  return `${original}${claim.label}\n${indent(describeFiles(claim.files))}\n${given}${message}`;
}

export function describeFiles(files: Files): string {
  const texts = Object.entries(files).map(([name, text]) => {
    return name === EXAMPLE_FILE ? withoutPrelude(text) : `// ${name}\n${text.trimEnd()}`;
  });
  return texts.join('\n');
}

function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}
