/** Lists the code in a project that the index leaves out. Unlike the index, it enters hidden and ignored folders. */
import { type Dirent, readdirSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { realPathOf } from './links';
import { Skipping } from './skipping';
import { isSourcePath } from './sourceKinds';
import { toolFolderEvidence } from './toolFolders';

export const OTHER_LANGUAGES = ['java', 'kt', 'groovy', 'py'];

/** Caches, and copies of the sources that nothing compiles. */
const TOOL_STATE =
  /^\.(git|hg|svn|jj|idea|bloop|bsp|metals|scala-build|gradle|m2|ivy2|cache|history|ipynb_checkpoints|tox|\w+_cache)$/;
const MOST_ENTRIES = 200_000;
const MOST_BYTES = 100_000_000;

export interface Listing {
  /** For each file, what changes whenever it is written. */
  readonly stamps: Map<string, string>;
  /** Symbolic links with a source's name, by the real path that they lead to. */
  readonly links: Map<string, string>;
  isWhole: boolean;
}

export function isCodePath(path: string): boolean {
  return isSourcePath(path) || OTHER_LANGUAGES.includes(extname(path).slice(1));
}

/** Table partitions, such as `day=1`, are passed over because there can be millions. */
export function mayHoldCode(root: string, folder: string): boolean {
  const name = basename(folder);
  return !TOOL_STATE.test(name) && !name.includes('=') && toolFolderEvidence(root, folder) !== 'certain';
}

export function listOutside(roots: readonly string[], isIndexed: (path: string, realPath: string) => boolean): Listing {
  const listing: Listing = { stamps: new Map(), links: new Map(), isWhole: true };
  const skipping = new Skipping();
  const pending = roots.map((root) => ({ root, folder: root, realFolder: realPathOf(root) ?? root }));
  let entryCount = 0;
  let byteCount = 0;
  for (const { root, folder, realFolder } of pending) {
    const entries = entriesOf(folder);
    const holds = (name: string): boolean => entries.some((entry) => entry.name === name);
    const isOtherCheckout = holds('.git') && skipping.isOutOfReach(root, folder, true);
    if (isOtherCheckout || holds('pyvenv.cfg')) continue;
    entryCount += entries.length;
    if (entryCount > MOST_ENTRIES || byteCount > MOST_BYTES) return { ...listing, isWhole: false };
    for (const entry of entries) {
      // macOS keeps a file's attributes in `._Name.scala`.
      if (!entry.isDirectory() && (!isCodePath(entry.name) || entry.name.startsWith('._'))) continue;
      const path = join(folder, entry.name);
      const realPath = entry.isSymbolicLink() ? realPathOf(path) : join(realFolder, entry.name);
      if (realPath === undefined) continue;
      if (entry.isSymbolicLink()) listing.links.set(realPath, path);
      if (!entry.isDirectory()) byteCount += isIndexed(path, realPath) ? 0 : addFile(path, listing);
      else if (mayHoldCode(root, path)) pending.push({ root, folder: path, realFolder: realPath });
    }
  }
  return listing;
}

/** Gives its size. */
function addFile(path: string, listing: Listing): number {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(path);
    listing.stamps.set(path, `${size} ${mtimeMs} ${ctimeMs}`);
    return size;
  } catch {
    return 0;
  }
}

/** What the user may not list, the user's build does not compile. */
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
