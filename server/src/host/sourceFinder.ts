import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isAttachmentPath } from './attachedFiles';
import { causeOf, codeOf } from './fileErrors';
import { isWithin } from './paths';
import { Skipping } from './skipping';
import { isSourcePath } from './sourceKinds';

export interface Found {
  readonly path: string;
  /** An attachment is a script or a resource, which is not checked. */
  readonly kind: 'file' | 'folder' | 'attachment';
  /** Why it could not be looked at. */
  readonly problem?: string;
}

interface Walk {
  readonly root: string;
  readonly realRoot: string;
  readonly visited: Set<string>;
  readonly links: string[];
  readonly enters: (folder: string) => boolean;
}

/** Lists a folder's Scala files and notebooks. A file that links give several names is known by one of them. */
export class SourceFinder {
  readonly skipping = new Skipping();
  private readonly nameByRealPath = new Map<string, string>();

  /** The name under which the file was first met. */
  nameOf(path: string): string {
    try {
      return this.claim(path, realpathSync.native(path));
    } catch {
      return path;
    }
  }

  hasMet(realPath: string): boolean {
    return this.nameByRealPath.has(realPath);
  }

  forgetWithin(folder: string): void {
    for (const [realPath, name] of this.nameByRealPath) {
      if (isWithin(folder, name)) this.nameByRealPath.delete(realPath);
    }
  }

  /** Walks `start`, which is `root` or lies in it. Folders are listed too, so that a caller can pause between them. */
  *walk(root: string, start = root, enters: Walk['enters'] = () => true): Generator<Found> {
    try {
      const walk: Walk = { root, realRoot: realpathSync.native(root), visited: new Set(), links: [], enters };
      if (statSync(start).isDirectory()) yield* this.walkFolder(start, realpathSync.native(start), walk);
      else yield { path: this.nameOf(start), kind: 'file' };
      // Links come last, so that a file goes by its own name where it has one. The list grows meanwhile.
      for (const link of walk.links) yield* this.follow(link, walk);
    } catch (error) {
      yield { path: start, kind: 'folder', problem: causeOf(error) };
    }
  }

  private *walkFolder(folder: string, realFolder: string, walk: Walk): Generator<Found> {
    if (walk.visited.has(realFolder)) return;
    walk.visited.add(realFolder);
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      yield { path: folder, kind: 'folder', problem: causeOf(error) };
      return;
    }
    yield { path: folder, kind: 'folder' };
    if (!walk.enters(folder)) return;
    for (const entry of entries) {
      const path = join(folder, entry.name);
      const isOther = entry.isFile() && !isSourcePath(path);
      if (isOther && !isAttachmentPath(path)) continue;
      if (this.skipping.skips(walk.root, path, entry.isDirectory())) continue;
      const realPath = join(realFolder, entry.name);
      if (isOther) yield { path, kind: 'attachment' };
      else if (entry.isSymbolicLink()) walk.links.push(path);
      else if (entry.isDirectory()) yield* this.walkFolder(path, realPath, walk);
      else if (entry.isFile()) yield { path: this.claim(path, realPath), kind: 'file' };
    }
  }

  private *follow(link: string, walk: Walk): Generator<Found> {
    try {
      const realPath = realpathSync.native(link);
      if (!statSync(realPath).isDirectory()) {
        if (isSourcePath(link)) yield { path: this.claim(link, realPath), kind: 'file' };
      } else if (!isWithin(realPath, walk.realRoot) && !this.skipping.skips(walk.root, link, true)) {
        yield* this.walkFolder(link, realPath, walk);
      }
    } catch (error) {
      const problem = codeOf(error) === 'ENOENT' ? 'it is a symbolic link to nothing' : causeOf(error);
      if (isSourcePath(link)) yield { path: link, kind: 'file', problem };
    }
  }

  private claim(path: string, realPath: string): string {
    if (!this.nameByRealPath.has(realPath)) this.nameByRealPath.set(realPath, path);
    return this.nameByRealPath.get(realPath) ?? path;
  }
}
