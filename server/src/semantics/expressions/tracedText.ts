/** A String's value together with where each character is written, so that a finding or a fix can point inside it. */
import { HOLE } from '../../sql/tokens';
import type { Expression, Interpolation, Literal } from '../../syntax/ast';
import { argumentOf } from '../../syntax/queries';
import type { Span } from '../../text/span';
import type { Semantics } from '../semantics';
import { isLibrary } from '../types/type';
import { joined } from '../values/constants';
import { type Site, siteOf, within } from '../values/site';

const MOST_PARTS = 500;
const FORMAT_OF_HOLE = new RegExp(`(?<=${HOLE})%[-#+ 0,(]*[\\d.]*[a-z]`, 'gi');

/** The source of one or more characters, escapes included. */
export interface Characters extends Span {
  readonly node: Literal | Interpolation;
}

export interface TracedText {
  readonly text: string;
  /** One for each UTF-16 unit. */
  readonly origins: readonly (Characters | undefined)[];
}

const UNKNOWN_TEXT: TracedText = { text: HOLE, origins: [undefined] };

export function tracedTextOf(subject: Expression | Site, semantics: Semantics): TracedText {
  let remaining = MOST_PARTS;
  const trace = (part: Site): TracedText => {
    if (remaining-- <= 0) return UNKNOWN_TEXT;
    const site = semantics.values.resolve(part);
    const { node } = site;
    const traceInner = (inner: Expression): TracedText => trace(within(site, inner));
    const traced = traceSpelling(node, traceInner, semantics);
    if (traced) return traced;
    // Such as a number in an interpolation.
    const text = joined(semantics.constants.piecesOf(site));
    return text === undefined ? UNKNOWN_TEXT : { text, origins: Array.from(text.split(''), () => undefined) };
  };
  return trace(siteOf(subject));
}

/** Also takes `$"..."` and `'symbol`. */
export function tracedNameOf(subject: Site, semantics: Semantics): TracedText {
  const site = semantics.values.resolve(subject);
  const { node } = site;
  if (node.kind === 'literal' && node.type === 'symbol') return align(node.value, node, contentOf(node).start).traced;
  const isDollar = node.kind === 'interpolation' && node.prefix === '$';
  return isDollar
    ? traceParts(node, (hole) => tracedTextOf(within(site, hole), semantics))
    : tracedTextOf(site, semantics);
}

function traceSpelling(
  node: Expression,
  trace: (inner: Expression) => TracedText,
  semantics: Semantics,
): TracedText | undefined {
  if (node.kind === 'literal') return node.type === 'string' ? traceLiteral(node) : undefined;
  if (node.kind === 'interpolation') {
    const hidden = (): TracedText => UNKNOWN_TEXT;
    if (node.prefix === 'f') return without(traceParts(node, hidden), FORMAT_OF_HOLE);
    return ['s', 'raw'].includes(node.prefix) ? traceParts(node, trace) : UNKNOWN_TEXT;
  }
  if (node.kind !== 'call' || !node.receiver || !isLibrary(semantics.typeOf(node.receiver), 'String')) return undefined;
  const operand = argumentOf(node, 0);
  if (operand) return node.name.text === '+' ? joinTexts([node.receiver, operand].map(trace)) : undefined;
  if (node.name.text === 'stripMargin') return without(trace(node.receiver), /(?<=^|\n)[ \t]*\|/g);
  return node.name.text === 'trim' ? without(trace(node.receiver), /^\s+|(?<!\s)\s+$/g) : undefined;
}

export function isFullyKnown({ text }: TracedText): boolean {
  return !text.includes(HOLE);
}

export function sliceOf({ text, origins }: TracedText, { start, end }: Span): TracedText {
  return { text: text.slice(start, end), origins: origins.slice(start, end) };
}

export function joinTexts(parts: readonly TracedText[]): TracedText {
  return { text: parts.map((part) => part.text).join(''), origins: parts.flatMap((part) => part.origins) };
}

/** Where a range starts and ends in the source, if both ends are in one literal. */
export function originOf({ origins }: TracedText, { start, end }: Span): Characters | undefined {
  const first = origins[start];
  const last = origins[end - 1];
  const isInOneLiteral = first && last?.node === first.node && first.start < last.end;
  return isInOneLiteral ? { node: first.node, start: first.start, end: last.end } : undefined;
}

function without(whole: TracedText, pattern: RegExp): TracedText {
  const kept: TracedText[] = [];
  let start = 0;
  for (const match of whole.text.matchAll(pattern)) {
    kept.push(sliceOf(whole, { start, end: match.index }));
    start = match.index + match[0].length;
  }
  return joinTexts([...kept, sliceOf(whole, { start, end: whole.text.length })]);
}

export function readsEscapes(node: Characters['node']): boolean {
  return node.kind === 'literal' ? quoteLengthAt(node, node.start) === 1 : node.prefix !== 'raw';
}

/** What stands between its quotes. */
export function contentOf(node: Characters['node']): Span {
  if (node.kind === 'literal' && node.type === 'symbol') return { start: node.start + 1, end: node.end };
  const opening = node.start + (node.kind === 'interpolation' ? node.prefix.length : 0);
  const quotes = quoteLengthAt(node, opening);
  return { start: opening + quotes, end: node.end - quotes };
}

function quoteLengthAt({ file }: Characters['node'], offset: number): number {
  return file.text.startsWith('"""', offset) ? 3 : 1;
}

function traceLiteral(node: Literal): TracedText {
  return align(node.value, node, contentOf(node).start).traced;
}

function traceParts(node: Interpolation, traceHole: (hole: Expression) => TracedText): TracedText {
  let offset = contentOf(node).start;
  const texts: TracedText[] = [];
  for (const [position, part] of node.parts.entries()) {
    const { traced, end } = align(part, node, offset);
    const hole = node.holes[position];
    texts.push(traced, ...(hole ? [traceHole(hole)] : []));
    const leavesOutBraces = hole !== undefined && hole.start > end + 1;
    offset = leavesOutBraces ? node.file.text.indexOf('}', hole.end) + 1 : (hole?.end ?? end);
  }
  return joinTexts(texts);
}

const ESCAPE = /\\(?:u+[\da-fA-F]{4}|[0-3][0-7]{2}|[0-7]{1,2}|[btnfr"'\\])/y;

/** Pairs decoded text with its source, which begins at `offset`. */
function align(text: string, node: Characters['node'], offset: number): { traced: TracedText; end: number } {
  const source = node.file.text;
  const hasEscapes = readsEscapes(node);
  const origins: Characters[] = [];
  let start = offset;
  while (origins.length < text.length) {
    let end = start + (node.kind === 'interpolation' && source[start] === '$' ? 2 : 1);
    ESCAPE.lastIndex = start;
    if (hasEscapes && ESCAPE.test(source)) end = ESCAPE.lastIndex;
    origins.push({ node, start, end });
    start = end;
  }
  return { traced: { text, origins }, end: start };
}
