/** Where a finding about a node of the plan goes, and what it calls a frame. */
import { syntaxOf, writtenOf } from '../lowering/written';
import { expressionsOf, holdersOf, type Part, partsOf, rootOf } from '../plan/expressions';
import type { Expr, ExprOf, Rel } from '../plan/nodes';
import { type Origin, outermostOf } from '../plan/origin';
import { type Characters, originOf, type TracedText } from '../semantics/expressions/tracedText';
import { isGuarded } from '../semantics/flow/guards';
import type { Declaration } from '../semantics/names/symbols';
import type { Call, Expression, SourceFile } from '../syntax/ast';
import { argumentsOf, pathOf, previousCallOf, textOf, withoutParentheses } from '../syntax/queries';
import { quote } from '../text/prose';
import { contains, type Span } from '../text/span';
import { type Related, relatedAt } from './rule';

export const WRITTEN_ELSEWHERE = 'the text is put together from parts, or written in another file';

/** Its own link or, where it is read through a call of the project's function, that call. */
export function spanOf({ origin }: { readonly origin: Origin }): Span {
  return outermostOf(origin).place;
}

/** A part of a step, if that is written in the step's own method; otherwise the step. */
export function spanWithin(part: Origin | undefined, step: Rel): Span {
  const [inner, whole] = [part && outermostOf(part), outermostOf(step.origin)];
  return inner && inner.method === whole.method && inner.place.path === whole.place.path ? inner.place : whole.place;
}

/** The whole of an expression, as against its last link. */
export function extentOf(expr: Expr): Span {
  const { sql, place, node } = writtenOf(expr);
  return sql ? place : node;
}

export function relatedTo({ place }: Origin, message: string): Related {
  return { ...place, message };
}

/** The literal that a text comes from, unless that is at the finding itself. */
export function relatedDefinitionOf({ origins: [first] }: TracedText, at: Span, file: SourceFile): Related[] {
  if (!first || (first.node.file === file && contains(at, first))) return [];
  return [relatedAt(first.node.file, first.node, 'The text is written here.')];
}

/** A part of an expression, as one step is given it. */
export interface Anchor {
  /** The call that is given it. For a key of an aggregation, that is its `groupBy`. */
  readonly call: Call;
  readonly label: string;
  /** The narrowest part of that call's text that brings it in. In a whole query, its own text. */
  readonly at: Span;
  /** A name's own characters, or a piece of SQL, if that text spells them out. */
  readonly spelling: Span | undefined;
}

export interface Mention extends Anchor {
  readonly column: ExprOf<'column'>;
}

export function mentionOf(part: Part<ExprOf<'column'>>, step: Rel): Mention | undefined {
  const anchor = anchorOf(part, step);
  return anchor && { ...anchor, column: part.expr };
}

/** Undefined where that call is not written in the step's own method. */
function anchorOf(part: Part, step: Rel): Anchor | undefined {
  const path = [part.expr, ...[...holdersOf(part)].map(({ holder }) => holder)];
  const owner = writtenOf(step.kind === 'aggregate' && step.keys.includes(rootOf(part)) ? step.groupedAt : step.origin);
  const { node: whole } = owner;
  if (whole.kind !== 'call' || !owner.isDirect || whole.file !== syntaxOf(step).file) return undefined;
  const isOwn = (node: Expression): boolean => node !== whole && node.file === whole.file && contains(whole, node);
  const anchors = path.map((expr) => writtenOf(expr).mention).filter(isOwn);
  const call = owner.sql ? whole : (linkTaking(anchors.at(-1), whole) ?? whole);
  const spelling = spellingOf(part.expr, owner.sql ? (node) => node.file === whole.file : isOwn);
  const anchor = owner.sql ? writtenOf(part.expr).place : (anchors[0] ?? argumentsOf(call).at(-1)?.value ?? call);
  const at = (writtenOf(part.expr).sql && spelling) ?? anchor;
  return { call, label: owner.sql ? owner.label : call.name.text, at, spelling };
}

/** The same for any expression of the step, unless the code around it expects it to fail. */
export function unguardedAnchorOf(expr: Expr, step: Rel): Anchor | undefined {
  const part = partsOf(expressionsOf(step)).find((each) => each.expr === expr);
  const anchor = part && anchorOf(part, step);
  return anchor && !isGuarded(anchor.call) ? anchor : undefined;
}

/** The link of a chain that has this among its arguments. */
function linkTaking(argument: Expression | undefined, last: Call): Call | undefined {
  let link: Call | undefined = last;
  while (link && argument && argument.start < link.name.end) link = previousCallOf(link);
  return link;
}

/** Where a part of a text stands in the file, if it is written there in one piece and without escapes. */
export function plainSpellingOf(text: TracedText, part: Span, file: SourceFile): Characters | undefined {
  const characters = originOf(text, part);
  return characters?.node.file === file && characters.end - characters.start === part.end - part.start
    ? characters
    : undefined;
}

/** Where a name's characters stand in the file, if they are written without escapes. */
export function spellingOf(column: Expr, isOwn: (node: Expression) => boolean): Span | undefined {
  const { sql, details } = writtenOf(column);
  if (sql) {
    const characters = plainSpellingOf(sql.text, sql, sql.text.call.file);
    return characters && isOwn(characters.node) ? characters : undefined;
  }
  const holder = details.name?.node;
  if (!holder || !isOwn(holder) || (holder.kind !== 'literal' && holder.kind !== 'interpolation')) return undefined;
  const value = holder.kind === 'literal' ? holder.value : holder.parts.join('${}');
  const quotes = ['"""', '"', ''].find((each) => textOf(holder).endsWith(value + each));
  return quotes === undefined
    ? undefined
    : { start: holder.end - quotes.length - value.length, end: holder.end - quotes.length };
}

/** How a message refers to a frame: by its name, if it has one. */
export function describeFrame(frame: Declaration | Expression | undefined, otherwise = 'this frame'): string {
  if (frame?.kind === 'binder' || frame?.kind === 'parameter') return frame.name ? quote(frame.name.text) : otherwise;
  const path = frame && pathOf(withoutParentheses(frame as Expression));
  return path ? quote(path.join('.')) : otherwise;
}
