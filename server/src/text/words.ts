/** Lists of names, written with blanks between them. */

export function wordsOf(names: string): string[] {
  return names.trim().split(/\s+/);
}

export function setOf(names: string): ReadonlySet<string> {
  return new Set(wordsOf(names));
}

/** The same entry for each name. */
export function entriesOf<const Value>(names: string, value: Value): [string, Value][] {
  return wordsOf(names).map((name) => [name, value]);
}

/** Not only as a part of a longer word. A `$` ends one, as in an interpolation and in Java's `Name$`. */
export function holdsWord(text: string, word: string): boolean {
  return word === '' || nextWordAt(text, word, 0) >= 0;
}

/** As `indexOf`, for the same. */
export function nextWordAt(text: string, word: string, from: number): number {
  const isInWord = (offset: number): boolean => /[\p{L}\p{N}_]/u.test(text.charAt(offset));
  const joins = (offset: number): boolean => isInWord(offset - 1) && isInWord(offset);
  for (let start = text.indexOf(word, from); start >= 0; start = text.indexOf(word, start + 1)) {
    if (!joins(start) && !joins(start + word.length)) return start;
  }
  return -1;
}

/** V8 makes a slice of 13 characters or more point into its source, which would keep the whole text alive. */
export function detached(slice: string): string {
  return slice.length < 13 ? slice : ` ${slice}`.slice(1);
}

/** FNV-1a. Four bytes a name keep a large project's index small, and stand for the text of a log that is not kept. */
export function hashOf(name: string): number {
  let hash = 0x811c9dc5;
  for (let position = 0; position < name.length; position++) {
    hash = Math.imul(hash ^ name.charCodeAt(position), 0x01000193);
  }
  return hash | 0;
}

/** What follows the last dot, if there is one. */
export function lastNameOf(qualifiedName: string): string {
  return qualifiedName.slice(qualifiedName.lastIndexOf('.') + 1);
}
