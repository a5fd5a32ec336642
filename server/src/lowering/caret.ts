/** Lets a string be read as if a name stood where the user is about to type one. */
import { contentOf, joinTexts, sliceOf, tracedNameOf, type TracedText } from '../semantics/expressions/tracedText';
import type { Semantics } from '../semantics/semantics';
import type { Site, StringPieces } from '../semantics/values/site';
import type { Interpolation, Literal } from '../syntax/ast';

/** A letter that no real name has. */
export const CARET = 'ǁ';

export class Caret {
  /** Set it before anything is lowered. */
  place: { readonly node: Literal | Interpolation; readonly offset: number } | undefined;

  constructor(private readonly semantics: Semantics) {}

  /** Undefined for any other string. */
  piecesOf(site: Site): StringPieces | undefined {
    return site.node === this.place?.node ? [this.markedIn(tracedNameOf(site, this.semantics)).text] : undefined;
  }

  markedIn(traced: TracedText): TracedText {
    if (!this.place) return traced;
    const { node, offset } = this.place;
    const after = traced.origins.findIndex((each) => each?.node === node && each.end === offset) + 1;
    const before = traced.origins.findIndex((each) => each?.node === node && each.start >= offset);
    const { start, end } = contentOf(node);
    const position = after > 0 ? after : traced.text === '' && start === end ? 0 : before;
    if (position < 0) return traced;
    return joinTexts([
      sliceOf(traced, { start: 0, end: position }),
      { text: CARET, origins: [{ node, start: offset, end: offset }] },
      sliceOf(traced, { start: position, end: traced.text.length }),
    ]);
  }
}
