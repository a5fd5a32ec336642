import type { Change, Claim, FileEdits } from '../fixes/change';
import { sortEdits, type TextEdit } from '../text/edits';
import { countBefore } from '../text/search';
import type { Span } from '../text/span';

/** Changes that were worked out on the same text and can be applied together. */
export class Batch {
  private readonly files = new Map<string, TakenEdits>();
  private readonly created: Change['created'][number][] = [];
  private readonly renamed: Change['renamed'][number][] = [];

  /** Takes the change, unless it touches what an earlier one edits or rests on. */
  tryAdd(change: Change): boolean {
    const movesFiles = change.created.length + change.renamed.length > 0;
    if (movesFiles && this.created.length + this.renamed.length > 0) return false;
    const additions = change.edited.map((file) => this.files.get(file.path)?.withoutRepeats(file) ?? file);
    if (additions.some((file) => this.files.get(file.path)?.conflictsWith(file))) return false;
    if (additions.some((file) => this.files.get(file.path)?.holdsBack(file))) return false;
    for (const file of additions) {
      const taken = this.files.get(file.path) ?? new TakenEdits();
      this.files.set(file.path, taken);
      taken.add(file);
    }
    this.created.push(...change.created);
    this.renamed.push(...change.renamed);
    return true;
  }

  toChange(): Change {
    const edited = [...this.files].map(([path, { edits, claims }]) => ({ path, edits: sortEdits(edits), claims }));
    return { edited, created: this.created, renamed: this.renamed };
  }
}

/** A batch's share of one file. */
class TakenEdits {
  readonly edits: TextEdit[] = [];
  readonly claims: Claim[] = [];
  private readonly importEdits: TextEdit[] = [];
  private readonly occupied = new Spans();
  private readonly statements = new Spans();
  private readonly shared = new Spans();
  /** The shared claims for which a change is waiting. */
  private readonly awaited = new Spans();

  add({ edits, claims }: FileEdits): void {
    for (const edit of edits) {
      this.edits.push(edit);
      (edit.isStatement ? this.statements : this.occupied).add(edit);
      if (edit.isImport) this.importEdits.push(edit);
    }
    for (const claim of claims) {
      this.claims.push(claim);
      (claim.isShared ? this.shared : this.occupied).add(claim);
    }
  }

  /** Two fixes often add the same import. */
  withoutRepeats(file: FileEdits): FileEdits {
    const isRepeat = (edit: TextEdit): boolean =>
      edit.isImport === true && this.importEdits.some((other) => isSame(edit, other));
    return { ...file, edits: file.edits.filter((edit) => !isRepeat(edit)) };
  }

  conflictsWith({ edits, claims }: FileEdits): boolean {
    return (
      edits.some((edit) => this.occupied.touches(edit) || this.shared.touches(edit)) ||
      edits.some((edit) => !edit.isStatement && this.statements.touches(edit)) ||
      claims.some((claim) => this.occupied.touches(claim) || this.statements.touches(claim))
    );
  }

  /** Of the changes that share a claim, the second waits, and so finds in the next round that it is the last. */
  holdsBack({ claims }: FileEdits): boolean {
    const joined = claims.filter((claim) => claim.isShared && this.shared.touches(claim));
    if (joined.every((claim) => this.awaited.touches(claim))) return false;
    for (const claim of joined) this.awaited.add(claim);
    return true;
  }
}

class Spans {
  /** In order, and no two touching. */
  private readonly merged: Span[] = [];

  add(span: Span): void {
    const { first, touched } = this.touchedBy(span);
    const start = Math.min(span.start, touched[0]?.start ?? Infinity);
    const end = Math.max(span.end, touched.at(-1)?.end ?? 0);
    this.merged.splice(first, touched.length, { start, end });
  }

  touches(span: Span): boolean {
    return this.touchedBy(span).touched.length > 0;
  }

  private touchedBy(span: Span): { first: number; touched: Span[] } {
    const first = countBefore(this.merged, ({ end }) => end < span.start);
    const afterLast = countBefore(this.merged, ({ start }) => start <= span.end);
    return { first, touched: this.merged.slice(first, afterLast) };
  }
}

function isSame(first: TextEdit, second: TextEdit): boolean {
  return first.start === second.start && first.end === second.end && first.text === second.text;
}
