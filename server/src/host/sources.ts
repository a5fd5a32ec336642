import { lstatSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Entry } from '../index/indexedFile';
import type { Project } from '../index/project';
import { AttachedFiles, isAttachmentPath } from './attachedFiles';
import { causeOf, type FileProblem } from './fileErrors';
import { digestOf } from './journal';
import { OutsideFiles } from './outsideFiles';
import { isCodePath, type Listing, listOutside } from './outsideSearch';
import { isWithin } from './paths';
import { documentOf, readBytes } from './readDocument';
import { rootReaching } from './skipping';
import { type Found, SourceFinder } from './sourceFinder';
import { isCellNotebook, isSourcePath } from './sourceKinds';

export interface IndexOptions {
  onProgress?(done: number, total: number): void;
  /** Once it is aborted, indexing stops quietly and the project stays incomplete. */
  readonly signal?: AbortSignal;
  /** How to let other work run. By default, one turn of the event loop. */
  readonly pause?: () => Promise<void>;
}

const MILLISECONDS_PER_TURN = 5;

/** Keeps a project's files in step with the disk and with an editor's buffers. A buffer always wins. */
export class Sources {
  readonly finder = new SourceFinder();
  readonly outside = new OutsideFiles(
    () => this.listOutside(),
    (path) => this.open.has(path),
  );
  readonly attached = new AttachedFiles();
  private readonly onDisk = new Set<string>();
  private readonly open = new Set<string>();
  private readonly unreadable = new Map<string, string>();
  private isIndexed = false;
  private heldBack: Map<string, { readonly scala: string; readonly digest: string | undefined }> | undefined;

  constructor(
    private readonly roots: readonly string[],
    private readonly project: Project,
  ) {}

  paths(): string[] {
    return [...this.onDisk].sort();
  }

  problems(): FileProblem[] {
    return [...this.unreadable].map(([path, message]) => ({ path, message }));
  }

  /** The innermost root that holds the path. */
  rootOf(path: string): string | undefined {
    return this.roots.filter((root) => isWithin(root, path)).sort((first, second) => second.length - first.length)[0];
  }

  async index({ onProgress, signal, pause = nextTurn }: IndexOptions): Promise<void> {
    let turnStart = Date.now();
    const mayGoOn = async (): Promise<boolean> => {
      if (Date.now() - turnStart >= MILLISECONDS_PER_TURN) {
        await pause();
        turnStart = Date.now();
      }
      return !signal?.aborted;
    };
    const found = new Map<string, Found>();
    for (const root of this.roots) {
      const attachments: string[] = [];
      for (const entry of this.finder.walk(root)) {
        if (isWanted(entry)) found.set(entry.path, entry);
        if (entry.kind === 'attachment') attachments.push(entry.path);
        if (!(await mayGoOn())) return;
      }
      this.attach(root, attachments);
    }
    for (const [done, entry] of [...found.values()].entries()) {
      // Between the walk and now, the file may have been deleted.
      if (entry.problem !== undefined || kindOnDisk(entry.path)) this.load(entry);
      onProgress?.(done + 1, found.size);
      if (!(await mayGoOn())) return;
    }
    this.isIndexed = true;
    // Any sooner, the sources that are yet to be read would count as outside.
    this.project.surroundings = this.outside;
    this.updateCompleteness();
  }

  /** Until `release`, files are read but not given to the project, whose scan of them is most of the cost. */
  holdBack(): void {
    this.heldBack = new Map();
  }

  /** Of the bytes of a file that is held back. */
  digestAt(path: string): string | undefined {
    return this.heldBack?.get(path)?.digest;
  }

  release({ onProgress }: IndexOptions = {}, knownEntryOf?: (path: string) => Entry | undefined): void {
    const files = [...(this.heldBack ?? [])];
    this.heldBack = undefined;
    for (const [done, [path, { scala }]] of files.entries()) {
      try {
        this.project.setFile(path, scala, { entry: knownEntryOf?.(path) });
      } catch (error) {
        this.giveUpOn(path, causeOf(error));
      }
      onProgress?.(done + 1, files.length);
    }
    this.updateCompleteness();
  }

  /** Adds a file or folder that was asked for by name, even one that a walk skips. Gives what it holds. */
  include(path: string): string[] {
    const root = this.rootOf(path);
    const isReached = root !== undefined && !this.finder.skipping.isOutOfReach(root, path, true);
    const found = [...this.finder.walk(isReached ? root : path, path)].filter(isWanted);
    for (const entry of found) {
      if (!this.onDisk.has(entry.path)) this.load(entry);
    }
    this.updateCompleteness();
    return found.map((entry) => entry.path);
  }

  openBuffer(path: string, text: string): void {
    this.open.add(path);
    this.project.setFile(path, text, { isOpen: true });
  }

  isOpen(path: string): boolean {
    return this.open.has(path);
  }

  closeBuffer(path: string): void {
    if (!this.open.delete(path)) return;
    this.project.removeFile(path);
    this.refresh(path);
  }

  /** Looks again at a file, or at a folder and all that is in it. */
  refresh(path: string): void {
    const kind = kindOnDisk(path);
    if (kind === 'file' && !isCodePath(path)) {
      return this.attach(path, isAttachmentPath(path) && this.rootsReaching(path, false).length > 0 ? [path] : []);
    }
    if (kind !== 'file' || !this.onDisk.has(path)) {
      this.outside.markStale();
      this.project.surroundingsChanged();
    }
    if (kind === 'file' && !isSourcePath(path)) return;
    const reaching = this.rootsReaching(path, kind === 'folder');
    this.finder.forgetWithin(path);
    const found = kind ? reaching.flatMap((root) => [...this.finder.walk(root, path)]) : [];
    const wanted = found.filter((entry) => isWanted(entry) && (entry.kind === 'folder' || isSourcePath(entry.path)));
    const kept = new Set(wanted.map((entry) => entry.path));
    for (const known of [...this.onDisk, ...this.unreadable.keys()]) {
      if (isWithin(path, known) && !kept.has(known)) this.drop(known);
    }
    for (const entry of wanted) this.load(entry);
    this.attach(
      path,
      found.flatMap((entry) => (entry.kind === 'attachment' ? entry.path : [])),
    );
    this.updateCompleteness();
  }

  private rootsReaching(path: string, isFolder: boolean): string[] {
    return this.roots.filter(
      (root) => isWithin(root, path) && !this.finder.skipping.isOutOfReach(root, path, isFolder),
    );
  }

  private attach(place: string, found: readonly string[]): void {
    if (this.attached.replaceWithin(place, found)) this.project.attachments = this.attached;
  }

  /** An editor may have opened one module of a larger project. */
  private listOutside(): Listing {
    const folders = this.roots.filter((root) => kindOnDisk(root) !== 'file');
    const projects = new Set(folders.map((root) => rootReaching(root) ?? root));
    return listOutside([...projects], (path, realPath) => {
      return this.finder.hasMet(realPath) || this.project.textOf(path) !== undefined;
    });
  }

  private load({ path, problem }: Found): void {
    if (problem !== undefined) return this.giveUpOn(path, problem);
    try {
      const bytes = readBytes(path);
      const { scala } = documentOf(path, bytes);
      if (scala === '' && isCellNotebook(path)) return this.drop(path);
      if (!this.open.has(path)) this.deliver(path, scala, bytes);
      this.onDisk.add(path);
      this.unreadable.delete(path);
    } catch (error) {
      this.giveUpOn(path, causeOf(error));
    }
  }

  private deliver(path: string, scala: string, bytes: Buffer): void {
    if (this.heldBack) this.heldBack.set(path, { scala, digest: digestOf(bytes) });
    else this.project.setFile(path, scala);
  }

  private giveUpOn(path: string, cause: string): void {
    this.drop(path);
    this.unreadable.set(path, cause);
  }

  private drop(path: string): void {
    this.onDisk.delete(path);
    this.unreadable.delete(path);
    if (!this.open.has(path)) this.project.removeFile(path);
  }

  private updateCompleteness(): void {
    this.project.isComplete = this.isIndexed && this.unreadable.size === 0;
  }
}

function isWanted({ kind, problem }: Found): boolean {
  return kind === 'file' || problem !== undefined;
}

function kindOnDisk(path: string): 'file' | 'folder' | 'link' | undefined {
  try {
    const stats = lstatSync(path);
    if (stats.isSymbolicLink()) return 'link';
    return stats.isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}
