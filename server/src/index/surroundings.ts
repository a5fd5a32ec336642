/** Code that may use the project's, and that no fix can change. */
export interface OutsideFile {
  readonly path: string;
  readonly text: string;
}

/**
 * What lies on disk around the indexed files: sources in other languages, and Scala that is hidden, ignored or beyond
 * the folder that was opened. The first question costs a search, so ask only when a fix depends on the answer.
 */
export interface Surroundings {
  /** Those that hold the text, but not only as a part of longer words. It may list a file too many. */
  filesContaining(text: string): readonly OutsideFile[];
  /** False if there was too much to search, or a source could not be read. */
  isSearched(): boolean;
  /** Whether a source of this path exists, although it is not indexed. */
  has(path: string): boolean;
  /** A symbolic link that leads to the file, or the file's own path if it is one. */
  linkTo(path: string): string | undefined;
}

export const NO_SURROUNDINGS: Surroundings = {
  filesContaining: () => [],
  isSearched: () => true,
  has: () => false,
  linkTo: () => undefined,
};
