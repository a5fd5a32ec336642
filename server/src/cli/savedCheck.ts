/** Keeps a project's findings between runs, file by file, each with what its check read. */
import { deserialize, serialize } from 'node:v8';
import type { DiskCache } from '../host/diskCache';
import { type Entry, NO_ENTRY, searchesApart } from '../index/indexedFile';
import { INPUT } from '../index/project';
import { type Reads, recording } from '../index/reads';
import { hashOf } from '../text/words';
import type { FileReport, ProjectRun } from './projectRun';

interface SavedSource {
  readonly digest: string | undefined;
  readonly entry: Entry;
}

interface SavedReport extends FileReport {
  /** A digest of its settings and its part of the baseline. */
  readonly settings: string;
  /** The hashes of the inputs' keys. A collision costs only a needless check. */
  readonly reads: Int32Array;
}

interface Saved {
  readonly sources: ReadonlyMap<string, SavedSource>;
  readonly reports: ReadonlyMap<string, SavedReport>;
  /** The digest of the files outside the index, if a fix depended on them. */
  readonly outside: string | undefined;
}

const NOTHING: Saved = { sources: new Map(), reports: new Map(), outside: undefined };

export function checkOrRecall(projectRun: ProjectRun, cache: DiskCache): void {
  const { target, workspace } = projectRun;
  const { outcome, options } = projectRun.run;
  // Findings name their files from the working folder, and SARIF's hold more than the others.
  const slot = JSON.stringify(['findings', process.cwd(), target, options.format === 'sarif']);
  const inputs = workspace.commonInputs();
  const stored = cache.read(slot, inputs);
  const saved = stored ? (deserialize(stored) as Saved) : NOTHING;

  const errorsBefore = outcome.errors.size;
  const renewed = new Renewal(projectRun, saved).run();
  if (renewed && outcome.errors.size === errorsBefore && workspace.readProblems().length === 0) {
    cache.write(slot, inputs, serialize(renewed));
  }
}

class Renewal {
  /** Both are taken while the sources are held back. */
  private readonly digests: ReadonlyMap<string, string | undefined>;
  private readonly settings: ReadonlyMap<string, string>;

  constructor(
    private readonly projectRun: ProjectRun,
    private readonly saved: Saved,
  ) {
    const { workspace, paths } = projectRun;
    this.digests = new Map(workspace.sources.paths().map((path) => [path, workspace.sources.digestAt(path)]));
    this.settings = new Map([...paths].map((path) => [path, workspace.digestOfSettingsFor(path)]));
  }

  /** Reports on every file. Gives what is to be saved, unless that is as it was. */
  run(): Saved | undefined {
    const { projectRun, saved } = this;
    const { workspace } = projectRun;
    const { outside } = workspace.sources;
    const allPaths = new Set([...saved.sources.keys(), ...this.digests.keys()]);
    const edited = new Set([...allPaths].filter((path) => !this.isUnchanged(path)));
    const differsOutside = saved.outside !== undefined && saved.outside !== outside.digest();
    const isAsSaved = edited.size === 0 && !differsOutside && workspace.readProblems().length === 0;
    if (isAsSaved && [...projectRun.paths].every((path) => this.savedReportOf(path))) {
      projectRun.check((path) => this.savedReportOf(path) as SavedReport);
      return undefined;
    }

    projectRun.index((path) => (edited.has(path) ? undefined : saved.sources.get(path)?.entry));
    const changed = new Set(this.changedInputs(edited, differsOutside).map(hashOf));
    const reports = new Map<string, SavedReport>();
    projectRun.check((path) => {
      const known = this.savedReportOf(path);
      const report = known && !known.reads.some((input) => changed.has(input)) ? known : this.reportAnew(path);
      reports.set(path, report);
      return report;
    });
    const sources = [...this.digests].map(([path, digest]) => [path, { digest, entry: this.entryAt(path) }] as const);
    return { sources: new Map(sources), reports, outside: outside.wasAsked ? outside.digest() : undefined };
  }

  private isUnchanged(path: string): boolean {
    const digest = this.digests.get(path);
    return digest !== undefined && digest === this.saved.sources.get(path)?.digest;
  }

  private savedReportOf(path: string): SavedReport | undefined {
    const report = this.saved.reports.get(path);
    return report?.settings === this.settings.get(path) ? report : undefined;
  }

  private changedInputs(edited: ReadonlySet<string>, differsOutside: boolean): string[] {
    const { sources, reports } = this.saved;
    if (reports.size === 0) return [];
    const hasOtherFiles = [...edited].some((path) => !sources.has(path) || !this.digests.has(path));
    return [
      ...[...edited].map(INPUT.textOf),
      ...[...edited].flatMap((path) => searchesApart(sources.get(path)?.entry ?? NO_ENTRY, this.entryAt(path))),
      ...(hasOtherFiles ? [INPUT.size] : []),
      ...(hasOtherFiles || differsOutside ? [INPUT.surroundings] : []),
      // Only a complete project's findings are saved.
      ...(this.projectRun.workspace.project.isComplete ? [] : [INPUT.completeness]),
    ];
  }

  private reportAnew(path: string): SavedReport {
    const reads: Reads = new Set();
    const report = recording(reads, () => this.projectRun.reportOn(path));
    const hashes = Int32Array.from(reads, ({ key }) => hashOf(key));
    return { ...report, settings: this.settings.get(path) ?? '', reads: hashes };
  }

  private entryAt(path: string): Entry {
    return this.projectRun.workspace.project.entryAt(path) ?? NO_ENTRY;
  }
}
