import { existsSync } from 'node:fs';
import type { RuleFailure } from '../engine/finding';
import type { DiskCache } from '../host/diskCache';
import type { Document } from '../host/document';
import { causeOf, FileError } from '../host/fileErrors';
import { finishJournal, journalPathIn } from '../host/journal';
import { Workspace } from '../host/workspace';
import type { Entry } from '../index/indexedFile';
import { LimitError } from '../syntax/limits';
import type { ScalaParser } from '../syntax/parser';
import type { MeasuredRun } from './measuredRun';
import { type CheckOptions, overridesOf } from './options';
import type { Outcome } from './outcome';
import type { Progress } from './progress';
import { type Reported, Reporter } from './reported';
import { shown } from './shownPath';
import { rootsToIndex, type Target } from './targets';

export interface Run {
  readonly options: CheckOptions;
  readonly parser: ScalaParser;
  readonly outcome: Outcome;
  readonly progress: Progress;
  /** Only for a run that does nothing but report on files. */
  readonly cache: DiskCache | undefined;
  readonly measured?: MeasuredRun;
}

export interface FileReport {
  readonly findings: readonly Reported[];
  readonly hiddenByBaseline: number;
}

/** The command's work on one project. */
export class ProjectRun {
  readonly workspace: Workspace;
  /** Standard input, which stands in for its file. */
  readonly unsaved = new Map<string, Document>();
  /** The files to check. */
  paths = new Set<string>();
  private reporter: Reporter | undefined;

  constructor(
    readonly target: Target,
    readonly run: Run,
  ) {
    this.workspace = new Workspace({
      roots: rootsToIndex(target),
      parser: run.parser,
      overrides: overridesOf(run.options),
      isBrief: true,
    });
  }

  /** Reads the project. False if a mistake in its configuration, or half a fix, makes it wrong to go on. */
  async load(): Promise<boolean> {
    const { workspace, run } = this;
    if (!this.settleInterruptedFix()) return false;
    workspace.sources.holdBack();
    await workspace.index({ onProgress: (done, total) => run.progress.show('Reading', done, total) });
    const asked = this.target.paths.flatMap((path) => (this.unsaved.has(path) ? path : workspace.include(path)));
    const problems = workspace.configurationProblems([...asked, ...this.target.paths]);
    for (const { path, line, column, message } of problems) {
      run.outcome.errors.add(`${shown(path)}:${line}:${column}: ${message}`);
    }
    this.paths = new Set(asked.filter((path) => !workspace.isExcluded(path)).sort());
    if (problems.length > 0) this.index();
    return problems.length === 0;
  }

  /** Follows `load`, unless the findings are known already. */
  index(knownEntryOf?: (path: string) => Entry | undefined): void {
    const { workspace, run } = this;
    workspace.sources.release(
      { onProgress: (done, total) => run.progress.show('Indexing', done, total) },
      knownEntryOf,
    );
    for (const { path, message } of workspace.readProblems()) {
      if (this.paths.has(path)) run.outcome.fail(path, message);
      else run.outcome.notes.add(`${shown(path)}: ${message}. Fixes that must know every caller are held back.`);
    }
    this.paths = new Set([...this.paths].filter((path) => workspace.project.textOf(path) !== undefined));
  }

  setUnsaved(path: string, document: Document): void {
    this.unsaved.set(path, document);
    this.workspace.openBuffer(path, document.scala);
  }

  check(reportOn = (path: string): FileReport => this.reportOn(path)): void {
    const { outcome } = this.run;
    for (const [done, path] of [...this.paths].entries()) {
      this.run.progress.show('Checking', done, this.paths.size);
      try {
        const { findings, hiddenByBaseline } = reportOn(path);
        for (const finding of findings) outcome.findings.push(finding);
        outcome.hiddenByBaseline += hiddenByBaseline;
        outcome.checkedFiles++;
      } catch (error) {
        const isExpected = error instanceof LimitError || error instanceof FileError;
        outcome.fail(path, isExpected ? error.message : `sparktidy failed here, which is a bug: ${causeOf(error)}`);
      }
    }
  }

  reportFailures(failures: readonly RuleFailure[]): void {
    for (const { path, rule, error } of failures) {
      this.run.outcome.fail(path, `the rule ${rule} failed here, which is a bug in sparktidy: ${causeOf(error)}`);
      if (process.env.SPARKTIDY_DEBUG) console.error(error);
    }
  }

  reportOn(path: string): FileReport {
    const { options, outcome } = this.run;
    const result = this.workspace.check(path, { withBaseline: !options.writeBaseline });
    this.reportFailures(result.failures);
    if (options.writeBaseline) {
      outcome.baselines.record(this.workspace, this.target.root, path, result);
      return { findings: [], hiddenByBaseline: 0 };
    }
    const reporter = (this.reporter ??= new Reporter(this.workspace.project, this.unsaved));
    const findings = result.findings.map((finding) => {
      return options.format === 'sarif' ? reporter.reportInFull(finding) : reporter.report(finding);
    });
    return { findings, hiddenByBaseline: result.hiddenByBaseline };
  }

  private settleInterruptedFix(): boolean {
    const { options, outcome } = this.run;
    const journal = journalPathIn(this.target.root);
    if (!existsSync(journal)) return true;
    if (!options.fix || options.diff || this.unsaved.size > 0) {
      outcome.fail(journal, 'a fix of several files was interrupted. Run `sparktidy check --fix` to finish it');
      // Writing anything would clear away the new texts that wait on disk.
      return !options.writeBaseline;
    }
    try {
      finishJournal(this.target.root);
      outcome.notes.add('Finished a fix of several files that an earlier run had begun.');
      return true;
    } catch (error) {
      outcome.fail(journal, causeOf(error));
      return false;
    }
  }
}
