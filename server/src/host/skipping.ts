import ignore, { type Ignore } from 'ignore';
import { existsSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { readText } from './document';
import { trackedPathsOf } from './gitIndex';
import { foldersFrom, isWithin, portablePath } from './paths';
import { projectRootOf } from './projectRoot';
import { isSourcePath } from './sourceKinds';
import { toolFolderEvidence } from './toolFolders';

interface IgnoreFile {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** Decides which files and folders are not the project's own: hidden ones, build output, and what git ignores. */
export class Skipping {
  private readonly ignoreFiles = new Map<string, readonly IgnoreFile[]>();
  /** By checkout: the sources that git tracks, and the folders above them. */
  private readonly tracked = new Map<string, ReadonlySet<string>>();

  clear(): void {
    this.ignoreFiles.clear();
    this.tracked.clear();
  }

  /** Whether a walk from `root` would never come to `path`. */
  isOutOfReach(root: string, path: string, isFolder: boolean): boolean {
    const between = foldersFrom(dirname(path)).filter((folder) => folder !== root && isWithin(root, folder));
    return (
      between.some((folder) => this.skips(root, folder, true)) || (path !== root && this.skips(root, path, isFolder))
    );
  }

  /** For an entry that a walk from `root` meets. */
  skips(root: string, path: string, isFolder: boolean): boolean {
    if (basename(path).startsWith('.')) return true;
    const evidence = isFolder ? toolFolderEvidence(root, path) : undefined;
    if (evidence === 'certain') return true;
    return (evidence === 'likely' || this.isIgnored(root, path, isFolder)) && !this.isTracked(path);
  }

  /** A pattern has no effect on what git already tracks. */
  private isTracked(path: string): boolean {
    const checkout = foldersFrom(dirname(path)).find((folder) => existsSync(join(folder, '.git')));
    if (checkout === undefined) return false;
    const tracked = this.tracked.get(checkout) ?? withFolders(trackedPathsOf(checkout).filter(isSourcePath));
    this.tracked.set(checkout, tracked);
    return tracked.has(portablePath(checkout, path));
  }

  /** The nearest `.gitignore` with a word on the path decides. One that ignores the root itself has been overruled. */
  private isIgnored(root: string, path: string, isFolder: boolean): boolean {
    for (const { folder, patterns } of this.ignoreFilesFor(dirname(path))) {
      const { ignored, unignored } = patterns.test(portablePath(folder, path) + (isFolder ? '/' : ''));
      if (unignored) return false;
      const isAboveRoot = !isWithin(root, folder);
      if (ignored) return !(isAboveRoot && patterns.ignores(`${portablePath(folder, root)}/`));
    }
    return false;
  }

  private ignoreFilesFor(folder: string): readonly IgnoreFile[] {
    let files = this.ignoreFiles.get(folder);
    if (!files) {
      const isRepository = existsSync(join(folder, '.git'));
      const names = isRepository ? ['.gitignore', '.git/info/exclude'] : ['.gitignore'];
      const isTop = isRepository || dirname(folder) === folder;
      const own = names.flatMap((name) => readIgnoreFile(folder, name) ?? []);
      files = isTop ? own : [...own, ...this.ignoreFilesFor(dirname(folder))];
      this.ignoreFiles.set(folder, files);
    }
    return files;
  }
}

function readIgnoreFile(folder: string, name: string): IgnoreFile | undefined {
  const path = join(folder, name);
  if (!existsSync(path)) return undefined;
  try {
    return { folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(readText(path)) };
  } catch {
    // Git, too, goes on without an ignore file that it cannot read.
    return undefined;
  }
}

function withFolders(files: readonly string[]): Set<string> {
  const paths = new Set(files);
  // A set's loop also visits what is added meanwhile.
  for (const path of paths) paths.add(posix.dirname(path));
  return paths;
}

/** The project that a folder belongs to. What a project ignores is no part of it, and may be a project of its own. */
export function rootReaching(folder: string): string | undefined {
  const skipping = new Skipping();
  const root = projectRootOf(folder);
  if (root === undefined || !skipping.isOutOfReach(root, folder, true)) return root;
  return projectRootOf(
    folder,
    (candidate) => isWithin(root, candidate) && skipping.isOutOfReach(root, candidate, true),
  );
}
