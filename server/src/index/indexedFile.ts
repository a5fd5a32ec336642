import { outlineOf } from '../syntax/outline';
import { countBefore } from '../text/search';
import { hashOf, lastNameOf } from '../text/words';

/** The ways in which a file can hold a name. */
export const ROLES = ['extending', 'defining', 'mentioning'] as const;

export type Role = (typeof ROLES)[number];

/** Enough to tell whether a file is worth parsing for a name. Each role has the sorted hashes of its names. */
export interface Entry extends Readonly<Record<Role, Int32Array>> {
  /** The qualified names that the file may declare at package level. */
  readonly declared: readonly string[];
  /** Those that it opens, and the packages around them. */
  readonly packages: readonly string[];
}

/** What the index keeps of one version of a file. */
export interface IndexedFile {
  readonly path: string;
  readonly text: string;
  readonly isOpen: boolean;
  readonly entry: Entry;
}

const NO_HASHES = new Int32Array();

export const NO_ENTRY: Entry = {
  declared: [],
  packages: [],
  extending: NO_HASHES,
  defining: NO_HASHES,
  mentioning: NO_HASHES,
};

export function entryOf(text: string): Entry {
  const outline = outlineOf(text);
  const homes = outline.packages.length > 0 ? outline.packages : [''];
  return {
    declared: homes.flatMap((home) => [...outline.declared].map((name) => qualify(home, name))),
    packages: [...new Set(outline.packages.flatMap(withOuterPackages))],
    extending: sortedHashes(outline.parents),
    defining: sortedHashes(outline.defined),
    mentioning: sortedHashes(outline.mentioned),
  };
}

export function holds(entry: Entry, role: Role, hash: number): boolean {
  const sorted = entry[role];
  return sorted[countBefore(sorted, (other) => other < hash)] === hash;
}

/** The searches of a project that find a file with only one of these two entries. */
export function searchesApart(first: Entry, second: Entry): string[] {
  return [
    ...inOnlyOne(first.declared, second.declared).map(lastNameOf),
    ...inOnlyOne(first.packages, second.packages).map(lastNameOf),
    ...ROLES.flatMap((role) => hashesApart(first[role], second[role]).map((hash) => `${role} ${hash}`)),
  ];
}

function inOnlyOne(first: readonly string[], second: readonly string[]): string[] {
  if (first === second) return [];
  const onlyFirst = new Set(first);
  const onlySecond = [...new Set(second)].filter((item) => !onlyFirst.delete(item));
  return [...onlyFirst, ...onlySecond];
}

function hashesApart(first: Int32Array, second: Int32Array): number[] {
  const apart: number[] = [];
  for (let [left, right] = [0, 0]; left < first.length || right < second.length;) {
    const [one, other] = [first[left] ?? Infinity, second[right] ?? Infinity];
    if (one <= other) left++;
    if (other <= one) right++;
    if (one !== other) apart.push(Math.min(one, other));
  }
  return apart;
}

export function qualify(packageName: string, name: string): string {
  return packageName === '' ? name : `${packageName}.${name}`;
}

function withOuterPackages(name: string): string[] {
  return name.split('.').map((_, last, segments) => segments.slice(0, last + 1).join('.'));
}

function sortedHashes(names: ReadonlySet<string>): Int32Array {
  const hashes = new Int32Array(names.size);
  let position = 0;
  for (const name of names) hashes[position++] = hashOf(name);
  return hashes.sort();
}
