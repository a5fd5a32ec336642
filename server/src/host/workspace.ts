import { createHash } from 'node:crypto';
import { basename, dirname, isAbsolute } from 'node:path';
import { withoutRecorded } from '../config/baseline';
import type { Configuration } from '../config/configuration';
import { DEFAULT_SETTINGS, type Settings } from '../config/settings';
import { checkFile } from '../engine/check';
import type { Finding } from '../engine/finding';
import { fixAll, type FixOptions, type FixResult } from '../engine/fixAll';
import { KeptFindings, type KeptResult } from '../engine/keptFindings';
import { Project } from '../index/project';
import type { PlacedRun } from '../runs/placedRun';
import { fileFact } from '../semantics/perFile';
import type { SourceFile } from '../syntax/ast';
import { LimitError } from '../syntax/limits';
import type { ScalaParser } from '../syntax/parser';
import { hasCells } from '../text/cells';
import { remembered } from '../text/maps';
import { isBuildFile } from './buildFiles/moduleFiles';
import { Builds, type SparkVersionSource } from './builds';
import type { FileProblem } from './fileErrors';
import { withAllowedFixes } from './fixLimits';
import { isGenerated, withGeneratedMarked } from './generatedFiles';
import type { ConfigurationProblem } from './nearestFiles';
import { OUR_FILES, ProjectSettings } from './projectSettings';
import { isCellNotebook, isNotebookSource, isSourcePath } from './sourceKinds';
import { type IndexOptions, Sources } from './sources';
import { treeBudgetFor } from './treeBudget';

export type { Configuration, ConfigurationProblem, IndexOptions, SparkVersionSource };
export { EDITOR_SETTINGS } from './projectSettings';

/** What flags say. It wins over every file. */
export interface Overrides extends Pick<Settings, 'select' | 'ignore' | 'sparkVersion'> {
  readonly ignoresBaseline?: boolean;
}

export interface WorkspaceOptions {
  /** Absolute, like every path here. A buffer may have any path, such as `untitled:1`. */
  readonly roots: readonly string[];
  readonly parser: ScalaParser;
  /** The editor's settings. The nearest `.sparktidy.json` wins over them. */
  readonly defaults?: Configuration;
  readonly overrides?: Overrides;
  /** For one run of the command, which may spend memory to save time. */
  readonly isBrief?: boolean;
}

export interface FixAllOptions extends Pick<FixOptions, 'unsafe' | 'acrossFiles' | 'isOnSave'> {
  onFile?(done: number, total: number): void;
}

export interface Checked extends KeptResult {
  readonly hiddenByBaseline: number;
}

const isInCells = fileFact(({ text }) => hasCells(text));

/** A project's files and settings. The command and the server both go through it, so that they agree. */
export class Workspace {
  readonly project: Project;
  readonly settings = new ProjectSettings((path) => this.rootOf(path));
  readonly sources: Sources;
  run: PlacedRun | undefined;
  private readonly builds = new Builds();
  private hasExcludedSources: boolean | undefined;
  /** For each open buffer. */
  private readonly kept = new Map<string, KeptFindings>();

  constructor(private readonly options: WorkspaceOptions) {
    this.project = new Project(options.parser, treeBudgetFor(options.isBrief ? 'brief' : 'lasting'));
    this.sources = new Sources(options.roots, this.project);
    if (options.defaults) this.setDefaults(options.defaults);
  }

  setDefaults(defaults: Configuration): void {
    this.settings.setDefaults(defaults);
    this.kept.clear();
    this.hasExcludedSources = undefined;
  }

  /** Reads the roots' files, and yields to the event loop every few milliseconds. */
  async index(options: IndexOptions = {}): Promise<void> {
    await this.sources.index(options);
    this.hasExcludedSources = undefined;
  }

  /** Adds a file or a folder that a user named, even an ignored one. Gives the paths that its files go by. */
  include(path: string): string[] {
    this.hasExcludedSources = undefined;
    return this.sources.include(path);
  }

  openBuffer(path: string, text: string): void {
    this.sources.openBuffer(path, text);
  }

  closeBuffer(path: string): void {
    this.kept.delete(path);
    this.sources.closeBuffer(path);
  }

  /** Anything was created, changed or deleted on disk. A path that does not bear on findings costs little. */
  fileChanged(path: string): void {
    const name = basename(path);
    const isOurs = OUR_FILES.includes(name);
    // A folder that moves takes its configuration along, and editors report only the folder.
    const mayBeFolder = !isOurs && !isSourcePath(path);
    this.hasExcludedSources = undefined;
    if (isOurs || mayBeFolder) this.settings.clear();
    if (isOurs) this.kept.clear();
    if (mayBeFolder || isBuildFile(path)) this.builds.clear();
    else this.builds.sourceChanged(path);
    if (mayBeFolder) this.sources.finder.skipping.clear();
    this.sources.refresh(name === '.gitignore' ? dirname(path) : path);
  }

  /** Looks again at the files outside the index, most of which nobody watches. */
  refreshOutside(): void {
    if (this.sources.outside.refresh()) this.project.surroundingsChanged();
  }

  /** The Scala files on disk that are to be checked, without Jupyter and Zeppelin files. */
  sourcePaths(): string[] {
    return this.sources.paths().filter((path) => !isCellNotebook(path) && !this.isExcluded(path));
  }

  isExcluded(path: string): boolean {
    return this.settings.isExcluded(path);
  }

  settingsFor(path: string): Settings {
    const isNotebook = isNotebookSource(path, this.project.textOf(path) ?? '', () => this.syntaxWithinLimits(path));
    return { ...this.settingsAround(path), isNotebook };
  }

  /** Each Spark that applies to the file, oldest first. There is none if the version is unknown. */
  sparkVersionsFor(path: string): SparkVersionSource[] {
    const flagged = this.options.overrides?.sparkVersion;
    const chosen =
      flagged === undefined ? this.settings.sparkVersionFor(path) : { version: flagged, origin: '--spark-version' };
    return chosen ? [chosen] : this.builds.sparkVersionsFor(path, this.project.textOf(path) ?? '', this.rootOf(path));
  }

  /** What bears on every file's findings, besides the sources. */
  commonInputs(): string {
    const excluded = this.sources.paths().filter((path) => this.isExcluded(path));
    return JSON.stringify([this.options.overrides, excluded, this.sources.attached.digest()]);
  }

  /** What else bears on one file's. Ask while the sources are held back. */
  digestOfSettingsFor(path: string): string {
    const settings = JSON.stringify([this.settingsAround(path), this.settings.recordedFor(path)]);
    return createHash('sha256').update(settings).digest('base64');
  }

  /** The `.sparktidy.json` that governs the path, or where a new one belongs. */
  configurationPathFor(path: string): string {
    return this.settings.configurationPathFor(path);
  }

  /**
   * The findings that are not in the baseline. Throws a `LimitError` for a file that is too large or too deep. `room`
   * bounds the work on an open file, as in `KeptFindings`.
   */
  check(path: string, { withBaseline = true, room = Infinity } = {}): Checked {
    if (this.isExcluded(path)) return { findings: [], failures: [], hiddenByBaseline: 0, isPartial: false };
    const { project } = this;
    const settings = this.settingsFor(path);
    const kept = this.keptFor(path)?.check(settings, { room });
    const { findings, failures } = kept ?? checkFile(project, path, settings);
    const unrecorded = withBaseline ? this.unrecorded(findings, project, path) : findings;
    const shown = kept || !withBaseline ? unrecorded : unrecorded.map((finding) => this.vetted(finding, project));
    const hiddenByBaseline = findings.length - shown.length;
    return { findings: shown, failures, hiddenByBaseline, isPartial: kept?.isPartial ?? false };
  }

  /** Fixes what `check` shows, in a fork of the project. Nothing is written. */
  fixAll(paths: readonly string[], { onFile, ...options }: FixAllOptions): FixResult {
    const included = paths.filter((path) => !this.isExcluded(path));
    const reached = new Set<string>();
    return fixAll(this.project, included, {
      ...options,
      settingsFor: (path) => {
        onFile?.(Math.min(reached.add(path).size, included.length), included.length);
        return this.settingsFor(path);
      },
      filter: (findings, project, origin) =>
        this.unrecorded(findings, project, origin).map((finding) => this.vetted(finding, project)),
      isProtected: isGenerated,
    });
  }

  /** Mistakes in the settings, configurations and baselines that govern these files: by default, all of them. */
  configurationProblems(paths?: readonly string[]): ConfigurationProblem[] {
    const folders = paths ? paths.map(dirname) : [...this.options.roots, ...this.project.paths().map(dirname)];
    return this.settings.problemsFor(folders);
  }

  /** The files and folders that could not be read. While there are any, the project is not complete. */
  readProblems(): FileProblem[] {
    return this.sources.problems();
  }

  /** While the sources are held back, this does not depend on the file's own text. */
  private settingsAround(path: string): Settings {
    const evident: Settings = { ...DEFAULT_SETTINGS, ...this.builds.factsFor(path, this.rootOf(path)) };
    const configured = this.settings.applyTo(evident, path);
    const { select, ignore } = this.options.overrides ?? {};
    const [sparkVersion, ...laterSparkVersions] = this.sparkVersionsFor(path).map(({ version }) => version);
    return { ...configured, select, ignore, sparkVersion, laterSparkVersions, run: this.run };
  }

  /** One run of the command checks each file once. */
  private keptFor(path: string): KeptFindings | undefined {
    const { project } = this;
    if (this.options.isBrief || !this.sources.isOpen(path)) return undefined;
    return remembered(
      this.kept,
      path,
      () => new KeptFindings(project, path, (finding) => this.vetted(finding, project)),
    );
  }

  /** `origin` is the path that the baseline knows their code by. */
  private unrecorded(findings: readonly Finding[], project: Project, origin: string): readonly Finding[] {
    const path = findings[0]?.path;
    if (path === undefined) return findings;
    const recorded = this.options.overrides?.ignoresBaseline ? [] : this.settings.recordedFor(origin);
    const unrecorded = recorded.length > 0 ? withoutRecorded(findings, project.syntaxOf(path), recorded) : findings;
    return withGeneratedMarked(unrecorded, project);
  }

  /** Vetting a fix means working it out, which is otherwise put off until it is wanted. */
  private vetted(finding: Finding, project: Project): Finding {
    if (finding.fixes.length === 0) return finding;
    this.hasExcludedSources ??= this.sources.paths().some((source) => this.isExcluded(source));
    if (!this.hasExcludedSources && !isInCells(project.syntaxOf(finding.path))) return finding;
    return withAllowedFixes(finding, project, (other) => this.isExcluded(other));
  }

  /** A buffer that is not on disk belongs to the first root. */
  private rootOf(path: string): string | undefined {
    return isAbsolute(path) ? this.sources.rootOf(path) : this.options.roots[0];
  }

  private syntaxWithinLimits(path: string): SourceFile | undefined {
    try {
      return this.project.textOf(path) === undefined ? undefined : this.project.syntaxOf(path);
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }
}
