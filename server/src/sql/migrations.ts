/** What the names of migration scripts say about how they run. */
import { fileNameIn } from '../text/prose';

const UNDOING = /(^|[\\/._-])(down|undo|rollback|revert)[\\/._-]|(^|[\\/])U[\d._]+__/i;
const VERSIONED = /^V?\d/i;

/** It takes another one back. The path must start within the project, since the folders above may have any name. */
export function isUndoingScript(path: string): boolean {
  return UNDOING.test(path);
}

export function inNaturalOrder(paths: Iterable<string>): string[] {
  // Flyway ends a version with `__`, and `V1` comes before `V1_1`.
  const padded = (path: string): string =>
    path.replace(/\d+/g, (digits) => digits.padStart(20, '0')).replaceAll('__', ' ');
  const keyed = [...paths].map((path) => ({ path, key: padded(path) }));
  return keyed.sort((first, second) => (first.key < second.key ? -1 : 1)).map(({ path }) => path);
}

/** A shell lists `V10` before `V2`. Those with a version trade places within their folder, and the others stay as given. */
export function inOrderOfVersions(paths: readonly string[]): string[] {
  const isVersioned = (path: string): boolean => VERSIONED.test(fileNameIn(path));
  const waiting = inNaturalOrder(paths.filter(isVersioned));
  return paths.flatMap((path) => {
    if (!isVersioned(path)) return path;
    const earliest = waiting.findIndex((other) => folderOf(other) === folderOf(path));
    return waiting.splice(earliest, 1);
  });
}

export function folderOf(path: string): string {
  return path.slice(0, path.length - fileNameIn(path).length);
}
