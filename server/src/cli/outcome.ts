import type { BaselineUpdates } from '../host/baselineUpdates';
import type { Reported } from './reported';
import { shown } from './shownPath';

export interface CostlyLine {
  readonly share: string;
  readonly place: string;
  readonly subject: string;
  readonly figures: readonly string[];
}

/** What a run has come to, over all its projects. */
export class Outcome {
  readonly findings: Reported[] = [];
  /** Any of these makes the exit status 2. */
  readonly errors = new Set<string>();
  readonly notes = new Set<string>();
  readonly patches: Buffer[] = [];
  /** Under `--fix`, the fixes written; under `--diff`, those printed. */
  readonly fixes = { count: 0, files: 0 };
  /** Under `--run`, with the task time of all lines. */
  costliest: { readonly lines: readonly CostlyLine[]; readonly milliseconds: number } | undefined;
  checkedFiles = 0;
  hiddenByBaseline = 0;

  constructor(readonly baselines: BaselineUpdates) {}

  fail(path: string, cause: string): void {
    this.errors.add(`${shown(path)}: ${cause}`);
  }
}
