import type { Namespace } from '../semantics/names/symbols';
import type { Semantics } from '../semantics/semantics';
import type { Node, SourceFile } from '../syntax/ast';
import { sortEdits, type TextEdit } from '../text/edits';
import { lineBreakAt } from '../text/lines';
import type { Span } from '../text/span';
import type { Change, Claim } from './change';
import { importEdits, spellingOf } from './imports';
import { withTokensApart } from './spacing';

/** A node, or a span of the checked file, or a span with the file that it is in. */
export type Place = Span & { readonly file?: SourceFile };

const USUAL_LINE_WIDTH = 120;

interface Pending {
  readonly edits: TextEdit[];
  readonly claims: Claim[];
  readonly imports: Set<string>;
}

/** Collects what one fix does. Write line breaks as `\n`: they become the file's own. */
export class Editor {
  private readonly pending = new Map<SourceFile, Pending>();
  private readonly created: Change['created'][number][] = [];
  private readonly renamed: Change['renamed'][number][] = [];

  constructor(readonly semantics: Semantics) {}

  /** A fix does not make a line longer than this, unless it was so already. */
  get lineWidth(): number {
    return this.semantics.environment.lineWidth ?? USUAL_LINE_WIDTH;
  }

  replace(place: Place, text: string): void {
    const file = this.fileOf(place);
    this.pendingIn(file).edits.push(withOwnLineBreaks({ start: place.start, end: place.end, text }, file));
  }

  insertBefore(place: Place, text: string): void {
    this.replace({ start: place.start, end: place.start, file: place.file }, text);
  }

  insertAfter(place: Place, text: string): void {
    this.replace({ start: place.end, end: place.end, file: place.file }, text);
  }

  /** For a statement that does not care about its order among those that other fixes add there. */
  addStatementAfter(place: Place, text: string): void {
    const file = this.fileOf(place);
    const edit = { start: place.end, end: place.end, text, isStatement: true };
    this.pendingIn(file).edits.push(withOwnLineBreaks(edit, file));
  }

  remove(place: Place): void {
    this.replace(place, '');
  }

  /** Marks text that the fix rests on without changing it, so that no other fix changes it in the same round. */
  claim(place: Place, limits?: Omit<Claim, keyof Span>): void {
    this.pendingIn(this.fileOf(place)).claims.push({ start: place.start, end: place.end, ...limits });
  }

  /** How to write a library's qualified name at a place. It is imported if that is needed and hides nothing. */
  nameOf(path: string, at: Node, namespace: Namespace = 'term'): string {
    const { text, needsImport } = spellingOf(path, namespace, at, this.semantics);
    if (needsImport) this.addImport(path, at.file);
    return text;
  }

  /** Imports a qualified name, or `prefix._`, at the top of the file, whatever is in scope. Prefer `nameOf`. */
  addImport(path: string, file = this.semantics.file): void {
    this.pendingIn(file).imports.add(path);
  }

  createFile(path: string, text: string): void {
    const { file } = this.semantics;
    this.created.push({ path, text: text.replace(/\r?\n/g, lineBreakAt(file.text, 0)), source: file.path });
  }

  renameFile(to: string): void {
    this.renamed.push({ from: this.semantics.file.path, to });
  }

  finish(): Change {
    const edited = [...this.pending].map(([file, { edits, claims, imports }]) => {
      const added = importEdits(file, [...imports]).map((edit) => ({
        ...withOwnLineBreaks(edit, file),
        isImport: true,
      }));
      return { path: file.path, edits: withTokensApart(sortedApart([...added, ...edits]), file), claims };
    });
    return { edited, created: this.created, renamed: this.renamed };
  }

  private fileOf(place: Place): SourceFile {
    return place.file ?? this.semantics.file;
  }

  private pendingIn(file: SourceFile): Pending {
    const pending = this.pending.get(file) ?? { edits: [], claims: [], imports: new Set<string>() };
    this.pending.set(file, pending);
    return pending;
  }
}

function withOwnLineBreaks(edit: TextEdit, file: SourceFile): TextEdit {
  // Text that was copied from the file has its line breaks already, and those inside a string are part of its value.
  return { ...edit, text: edit.text.replace(/(?<!\r)\n/g, () => lineBreakAt(file.text, edit.start)) };
}

/** Overlapping edits are a fault of the rule, and have to surface while it is still known which rule that is. */
function sortedApart(edits: readonly TextEdit[]): TextEdit[] {
  const sorted = sortEdits(edits);
  const overlapping = sorted.find((edit, position) => edit.start < (sorted[position - 1]?.end ?? 0));
  if (overlapping) throw new Error(`The fix's edits overlap at offset ${overlapping.start}.`);
  return sorted;
}
