import type { Settings } from '../config/settings';
import { type Change, staysWithin } from '../fixes/change';
import type { Project } from '../index/project';
import { LimitError } from '../syntax/limits';
import { applyChange, isSound } from './applyChange';
import { Batch } from './batch';
import { checkFile } from './check';
import { bulkFixOf, type Finding, type OfferedFix, type RuleFailure } from './finding';

/** Overlapping fixes take turns, so a file can need many rounds; only a faulty rule needs this many. */
const MOST_ROUNDS = 200;

export interface FixOptions {
  readonly settingsFor: (path: string) => Settings;
  readonly unsafe: boolean;
  /** Whether a fix may edit, create or rename other files than its finding's. */
  readonly acrossFiles: boolean;
  /** The editor may be doing this unasked, to code that is still being written. */
  readonly isOnSave?: boolean;
  /**
   * Narrows the findings to fix, such as to those not in the baseline. `project` holds the text that they are in, and
   * `origin` is the path that their code had before any fix moved it.
   */
  readonly filter?: (findings: readonly Finding[], project: Project, origin: string) => readonly Finding[];
  /** No fix of another file's finding may edit such a file. */
  readonly isProtected?: (project: Project, path: string) => boolean;
}

export interface AppliedFix {
  readonly rule: string;
  readonly kind: OfferedFix['kind'];
  /** Every file that it touched, the finding's first. They must be written together. */
  readonly paths: readonly string[];
}

export interface FixResult {
  /** A fork of the project with all fixes applied. The project itself is unchanged. */
  readonly fixed: Project;
  /** The changes in the order made, each in offsets of the text that the one before it left. */
  readonly changes: readonly Change[];
  readonly applied: readonly AppliedFix[];
  readonly failures: readonly RuleFailure[];
}

interface Candidate extends AppliedFix {
  readonly change: Change;
}

/** Fixes and checks the files again and again, until nothing is left to fix. */
export function fixAll(project: Project, paths: readonly string[], options: FixOptions): FixResult {
  const run = new FixRun(project.fork(), options);
  const wanted = new Set(paths);
  let pending = new Set(paths);
  // A fix can make another file's finding fixable, so the files that still have findings get another pass.
  for (let pass = 0; pass < MOST_ROUNDS && pending.size > 0; pass++) {
    const appliedBefore = run.applied.length;
    const unsettled = [...pending].flatMap((path) => run.fixFile(path));
    const touched = run.applied.slice(appliedBefore).flatMap((fix) => fix.paths);
    for (const path of run.origins.keys()) wanted.add(path);
    const isWorthAnotherPass = touched.length > 0 && wanted.size > 1;
    pending = new Set(isWorthAnotherPass ? [...unsettled, ...touched.filter((path) => wanted.has(path))] : []);
  }
  return run;
}

class FixRun implements FixResult {
  readonly changes: Change[] = [];
  readonly applied: AppliedFix[] = [];
  readonly failures: RuleFailure[] = [];
  /** For each new or renamed file, the path that its code had at the start. */
  readonly origins = new Map<string, string>();

  constructor(
    readonly fixed: Project,
    private readonly options: FixOptions,
  ) {}

  /** Gives the file's path, which a fix may have changed, if it still has findings. */
  fixFile(firstPath: string): string[] {
    let path = firstPath;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const findings = this.findingsIn(path);
      const change = this.applyTogether(findings.flatMap((finding) => this.candidateFor(finding) ?? []));
      if (!change) return findings.length > 0 ? [path] : [];
      path = change.renamed.find((rename) => rename.from === path)?.to ?? path;
    }
    return [];
  }

  private originOf(path: string): string {
    return this.origins.get(path) ?? path;
  }

  private findingsIn(path: string): readonly Finding[] {
    if (this.fixed.textOf(path) === undefined) return [];
    try {
      const { findings } = checkFile(this.fixed, path, this.options.settingsFor(path));
      return this.options.filter?.(findings, this.fixed, this.originOf(path)) ?? findings;
    } catch (error) {
      // The check that follows the fixes reports the limit.
      if (error instanceof LimitError) return [];
      throw error;
    }
  }

  private candidateFor(finding: Finding): Candidate | undefined {
    const fix = bulkFixOf(finding, this.options.unsafe);
    if (!fix || (fix.isHeldOnSave && this.options.isOnSave)) return undefined;
    try {
      const change = fix.change();
      if (!this.options.acrossFiles && !staysWithin(change, finding.path)) return undefined;
      const rewritten = change.edited.filter(({ edits }) => edits.length > 0);
      if (rewritten.some(({ path }) => path !== finding.path && this.options.isProtected?.(this.fixed, path))) {
        return undefined;
      }
      const touched = [...change.edited, ...change.created].map((file) => file.path);
      const paths = new Set([finding.path, ...touched, ...change.renamed.map((rename) => rename.to)]);
      return { rule: finding.rule, kind: fix.kind, paths: [...paths], change };
    } catch (error) {
      this.failures.push({ path: finding.path, rule: finding.rule, error });
      return undefined;
    }
  }

  private applyTogether(candidates: readonly Candidate[]): Change | undefined {
    let { change, taken } = batchOf(candidates);
    if (taken.length > 0 && !isSound(this.fixed, change)) {
      const firstSound = candidates.find((candidate) => isSound(this.fixed, candidate.change));
      ({ change, taken } = batchOf(firstSound ? [firstSound] : []));
    }
    if (taken.length === 0) return undefined;
    applyChange(this.fixed, change);
    for (const { path, source } of change.created) this.origins.set(path, this.originOf(source));
    for (const { from, to } of change.renamed) this.origins.set(to, this.originOf(from));
    this.changes.push(change);
    this.applied.push(...taken.map(({ rule, kind, paths }) => ({ rule, kind, paths })));
    return change;
  }
}

function batchOf(candidates: readonly Candidate[]): { change: Change; taken: Candidate[] } {
  const batch = new Batch();
  const taken = candidates.filter((candidate) => batch.tryAdd(candidate.change));
  return { change: batch.toChange(), taken };
}
