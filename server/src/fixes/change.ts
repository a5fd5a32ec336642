import type { TextEdit } from '../text/edits';
import type { Span } from '../text/span';

/** Text that a fix leaves as it is but rests on. Another fix that touches it has to wait a round. */
export interface Claim extends Span {
  /** An import that the fix uses less. Any number of fixes can claim it, and the last of them removes it. */
  readonly isShared?: boolean;
}

export interface FileEdits {
  readonly path: string;
  /** Sorted, and without overlaps. */
  readonly edits: readonly TextEdit[];
  readonly claims: readonly Claim[];
}

/** Everything that one fix does. It applies whole or not at all: edits first, then new files, then renames. */
export interface Change {
  readonly edited: readonly FileEdits[];
  /** `source` is the file that the code comes from. */
  readonly created: readonly { readonly path: string; readonly text: string; readonly source: string }[];
  readonly renamed: readonly { readonly from: string; readonly to: string }[];
}

export function staysWithin(change: Change, path: string): boolean {
  const movesFiles = change.created.length > 0 || change.renamed.length > 0;
  return !movesFiles && change.edited.every((file) => file.path === path);
}
