import { isAbsolute, join } from 'node:path';
import { type Configuration, CONFIGURATION_FILE } from '../config/configuration';
import type { Finding } from '../engine/finding';
import { causeOf } from '../host/fileErrors';
import type { ConfigurationProblem } from '../host/nearestFiles';
import { isWithin } from '../host/paths';
import { Workspace } from '../host/workspace';
import { LimitError } from '../syntax/limits';
import type { ScalaParser } from '../syntax/parser';
import { Buffers } from './buffers';
import type { Log } from './log';
import type { OpenFile } from './openFiles';
import { Source } from './source';
import { type Rest, SteadyFindings } from './steadyFindings';
import { wordAtCaret } from './wordAtCaret';

export interface Analysis {
  readonly source: Source;
  readonly workspace: Workspace;
  readonly findings: readonly Finding[];
  /** Some members have yet to be checked again. */
  readonly isPartial?: boolean;
  /** Why the file could not be checked: a clause. */
  readonly obstacle?: string;
}

/** How much is done at a time besides the edited members, in characters read: a few milliseconds, and some tens. */
const ROOM = { atKeystroke: 2500, inBackground: 15_000 };

/** The editor's folders, settings and buffers, and the findings that follow from them. */
export class Session {
  readonly buffers = new Buffers();
  /** What lies in the editor's folders. */
  workspace: Workspace;
  /** Every other buffer. It is never complete, since nobody knows who calls its code. */
  private strays: Workspace;
  private defaults: Configuration = {};
  /** The buffers that changed since their workspace last saw them. */
  private readonly unsynced = new Set<string>();
  /** Why a workspace could not take a buffer's latest text. */
  private readonly refusals = new Map<string, string>();
  private readonly analyses = new Map<string, { analysis: Analysis; revision: number }>();
  private readonly steady = new Map<string, SteadyFindings>();

  constructor(
    public roots: readonly string[],
    private readonly parser: ScalaParser,
    private readonly log: Log,
  ) {
    this.workspace = new Workspace({ roots, parser });
    this.strays = new Workspace({ roots: [], parser });
  }

  /** The new workspace has yet to be indexed. */
  setRoots(roots: readonly string[]): void {
    const { parser, defaults } = this;
    const { run } = this.workspace;
    this.roots = roots;
    this.workspace = new Workspace({ roots, parser, defaults });
    this.workspace.run = run;
    this.strays = new Workspace({ roots: [], parser, defaults });
    for (const path of this.buffers.paths()) this.unsynced.add(path);
    this.forgetFindings();
  }

  setDefaults(defaults: Configuration): void {
    this.defaults = defaults;
    this.workspace.setDefaults(defaults);
    this.strays.setDefaults(defaults);
    this.forgetFindings();
  }

  /** Gives the file's path. */
  bufferChanged(file: OpenFile): string {
    const path = this.buffers.set(file);
    this.unsynced.add(path);
    const steady = this.steady.get(path);
    this.forgetFindings();
    steady?.edited(this.sourceAt(path).text);
    if (steady) this.steady.set(path, steady);
    return path;
  }

  isBeingTyped(path: string): boolean {
    return !this.refusals.has(path) && (this.steady.get(path)?.isTyping ?? false);
  }

  typingRested(path: string, rest: Rest): void {
    const steady = this.steady.get(path);
    if (steady) steady.rest = rest;
    if (steady?.isWaiting) this.analyses.delete(path);
  }

  bufferClosed(uri: string): void {
    const path = this.buffers.delete(uri);
    if (path === undefined) return;
    this.unsynced.delete(path);
    this.refusals.delete(path);
    this.workspaceFor(path).closeBuffer(path);
    this.forgetFindings();
  }

  diskChanged(path: string): void {
    this.workspace.fileChanged(path);
    this.strays.fileChanged(path);
    if (this.buffers.has(path)) this.typingRested(path, 'long');
    else this.analyses.clear();
  }

  forgetFindings(): void {
    this.analyses.clear();
    this.steady.clear();
  }

  /** The workspace that a path belongs to, with every buffer as it is now. */
  workspaceFor(path: string): Workspace {
    this.syncedWorkspace();
    return this.homeOf(path);
  }

  syncedWorkspace(): Workspace {
    for (const changed of this.unsynced) this.sync(changed);
    this.unsynced.clear();
    return this.workspace;
  }

  sourceAt(path: string): Source {
    return this.buffers.sourceAt(path) ?? Source.ofClosedFile(path, this.homeOf(path).project.textOf(path) ?? '');
  }

  /** Its fixes hold until the next turn of the event loop. */
  analyse(path: string): Analysis {
    const known = this.knownAnalysisOf(path);
    return known && !known.isPartial ? known : this.analyseAnew(path, Infinity);
  }

  /** While its user is typing, a file's findings do not wait for every member that the edit reaches. */
  analyseSoon(path: string): Analysis {
    if (!this.isBeingTyped(path)) return this.analyse(path);
    return this.knownAnalysisOf(path) ?? this.analyseAnew(path, ROOM.atKeystroke);
  }

  /** Does a little of the work that the file's analysis needs, and says whether any is left. */
  advance(path: string): boolean {
    const known = this.knownAnalysisOf(path);
    return (!known || !!known.isPartial) && !!this.analyseAnew(path, ROOM.inBackground).isPartial;
  }

  /** The files that govern the roots and the buffers, or would if they were there. */
  configurationPaths(): string[] {
    const governed = [...this.roots.map((root) => join(root, CONFIGURATION_FILE)), ...this.buffers.paths()];
    return governed.map((path) => this.homeOf(path).configurationPathFor(path)).filter((path) => isAbsolute(path));
  }

  configurationProblems(): ConfigurationProblem[] {
    const strayPaths = this.buffers.paths().filter((path) => this.homeOf(path) === this.strays);
    const problems = [...this.workspace.configurationProblems(), ...this.strays.configurationProblems(strayPaths)];
    return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
  }

  private knownAnalysisOf(path: string): Analysis | undefined {
    const { revision } = this.workspaceFor(path).project;
    const known = this.analyses.get(path);
    return known?.revision === revision ? known.analysis : undefined;
  }

  private analyseAnew(path: string, room: number): Analysis {
    const workspace = this.workspaceFor(path);
    const { revision } = workspace.project;
    const source = this.sourceAt(path);
    const analysis = { source, workspace, ...this.check(source, workspace, room) };
    if (this.buffers.has(path)) this.analyses.set(path, { analysis, revision });
    return analysis;
  }

  /** An old revision in a diff is a stray too: it would declare everything a second time. */
  private homeOf(path: string): Workspace {
    const isOurs = this.roots.some((root) => isWithin(root, path) || path.startsWith('untitled:'));
    return isOurs ? this.workspace : this.strays;
  }

  private sync(path: string): void {
    try {
      this.refusals.delete(path);
      this.homeOf(path).openBuffer(path, this.sourceAt(path).text);
    } catch (error) {
      this.refusals.set(path, this.obstacleFrom(error, path));
    }
  }

  private check(source: Source, workspace: Workspace, room: number): Omit<Analysis, 'source' | 'workspace'> {
    const { path, text } = source;
    if (this.refusals.has(path)) return { findings: [], obstacle: this.refusals.get(path) };
    try {
      const { findings, failures, isPartial } = workspace.check(path, { room });
      this.log.ruleFailures(failures);
      if (!this.buffers.has(path) || workspace.isExcluded(path)) return { findings };
      const steady =
        this.steady.get(path) ?? new SteadyFindings(text, (caret) => wordAtCaret(this.workspaceFor(path), path, caret));
      this.steady.set(path, steady);
      const current = { text, findings, isPartial, broken: workspace.project.syntaxOf(path).broken };
      return { findings: steady.next(current), isPartial };
    } catch (error) {
      return { findings: [], obstacle: this.obstacleFrom(error, path) };
    }
  }

  private obstacleFrom(error: unknown, path: string): string {
    if (error instanceof LimitError) return error.message;
    this.log.error(`Checking ${path} failed`, error);
    return `it failed with "${causeOf(error)}", and the log has the details`;
  }
}
