/** Reads git's index itself, since `git` would run programs that the repository configures, such as a file monitor. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

const HEADER_BYTES = 12;
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;
const LINK_PREFIX = 'gitdir:';

/** The paths that a checkout tracks, relative to it and with `/`. None if its index cannot be read. */
export function trackedPathsOf(checkout: string): string[] {
  try {
    const folder = gitFolderOf(checkout);
    const hashBytes = usesSha256(folder) ? 32 : 20;
    // A split index keeps most of its entries in a second file.
    const indexes = readdirSync(folder).filter((name) => name === 'index' || name.startsWith('sharedindex.'));
    return indexes.flatMap((name) => pathsIn(readRegular(join(folder, name)), hashBytes));
  } catch {
    return [];
  }
}

/** In a linked worktree or a submodule, `.git` is a file that names the folder. */
function gitFolderOf(checkout: string): string {
  const path = join(checkout, '.git');
  if (statSync(path).isDirectory()) return path;
  return resolve(checkout, readRegular(path).toString().slice(LINK_PREFIX.length).trim());
}

function usesSha256(folder: string): boolean {
  const common = resolve(folder, readRegular(join(folder, 'commondir')).toString().trim());
  return /objectformat\s*=\s*sha256/i.test(readRegular(join(common, 'config')).toString());
}

/** Empty for a file that is missing, or that could keep a reader waiting, as a pipe does. */
function readRegular(path: string): Buffer {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : Buffer.alloc(0);
}

/** Versions 2 to 4 of gitformat-index(5). */
function pathsIn(index: Buffer, hashBytes: number): string[] {
  if (index.toString('latin1', 0, 4) !== 'DIRC') return [];
  const sharesPrefixes = index.readUInt32BE(4) === 4;
  const paths: string[] = [];
  let path: Buffer = Buffer.alloc(0);
  let entryStart = HEADER_BYTES;
  for (let left = index.readUInt32BE(8); left > 0; left--) {
    const flagsStart = entryStart + STAT_BYTES + hashBytes;
    const flagsEnd = flagsStart + (index.readUInt16BE(flagsStart) & HAS_MORE_FLAGS ? 4 : 2);
    const dropped = sharesPrefixes ? numberAt(index, flagsEnd) : { value: path.length, end: flagsEnd };
    const nameEnd = index.indexOf(0, dropped.end);
    if (nameEnd < 0) break;
    path = Buffer.concat([path.subarray(0, path.length - dropped.value), index.subarray(dropped.end, nameEnd)]);
    paths.push(path.toString());
    const length = nameEnd + 1 - entryStart;
    entryStart += sharesPrefixes ? length : Math.ceil(length / 8) * 8;
  }
  return paths;
}

/** Seven bits a byte, with the top bit set on all but the last. */
function numberAt(index: Buffer, start: number): { value: number; end: number } {
  let value = -1;
  for (let at = start; ; at++) {
    const byte = index.readUInt8(at);
    value = (value + 1) * 0x80 + (byte & 0x7f);
    if (byte < 0x80) return { value, end: at + 1 };
  }
}
