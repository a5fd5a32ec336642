/** Where the characters of a column's name stand in the source. */
import { declarationOfField } from '../lowering/declaredSchemas';
import { type SqlText, type Written, writtenOf } from '../lowering/written';
import type { Expr, ExprOf, Rel } from '../plan/nodes';
import type { Place } from '../plan/origin';
import { isSameName } from '../plan/schema';
import { type Characters, tracedNameOf, type TracedText } from '../semantics/expressions/tracedText';
import type { Semantics } from '../semantics/semantics';
import { isLibrary } from '../semantics/types/type';
import type { Site } from '../semantics/values/site';
import type { Field } from '../spark/dataTypes';
import { spansOfParts } from '../sql/names';
import type { Token } from '../sql/tokens';
import type { Expression, Node } from '../syntax/ast';
import { argumentOf } from '../syntax/queries';
import { contains, type Span } from '../text/span';

export interface Spelling {
  /** How Spark reads it: as it stands, as `col` does, or as SQL. */
  readonly syntax: 'verbatim' | 'path' | 'sql';
  /** The whole string that has the name, and the name's span in it, without backticks. */
  readonly text: TracedText;
  readonly span: Span;
  readonly isQuoted: boolean;
  /** Undefined where it is put together from several pieces. */
  readonly characters: Characters | undefined;
  /** The characters, or else the constant that stands for them where the name is used. */
  readonly shown: Place;
}

export function placeOf(span: Span, { file }: Node): Place {
  return { path: file.path, start: span.start, end: span.end };
}

export function keyOfPlace({ path, start, end }: Place): string {
  return `${path} ${start} ${end}`;
}

export function distinctPlaces<Found extends Place>(places: readonly Found[]): Found[] {
  return [...new Map(places.map((place) => [keyOfPlace(place), place])).values()];
}

/** Of one part of a name such as `o.address.city`. Undefined if the source has none, as in `ORDER BY 1`. */
export function spellingOfPart(column: ExprOf<'column'>, position: number, semantics: Semantics): Spelling | undefined {
  const origin = writtenOf(column);
  const { sql, details } = origin;
  if (sql) {
    const names = sql.text.cursor.tokens.filter((token) => contains(sql, token) && token.key !== '.');
    const token = names[position];
    return token && isNamed(token, column.parts[position] ?? '') ? inSql(token, sql.text, origin) : undefined;
  }
  if (!details.name) return undefined;
  const text = tracedNameOf(details.name, semantics);
  const whole = { start: 0, end: text.text.length };
  const part = column.isVerbatim ? whole : (spansOfParts(text.text)?.[position] ?? whole);
  const isQuoted = !column.isVerbatim && text.text[part.start] === '`';
  return spelling(column.isVerbatim ? 'verbatim' : 'path', text, part, isQuoted, origin, standInFor(origin, semantics));
}

/** `col(Names.Id)` has the constant as its argument. */
function standInFor({ node, mention, details }: Written, semantics: Semantics): Node | undefined {
  const argument = node.kind === 'call' && node !== details.name?.node ? argumentOf(node, 0) : undefined;
  return asConstant(argument ?? mention, semantics);
}

/** A list, or a Column, has the name itself at the place where it is written. */
function asConstant(standIn: Expression, semantics: Semantics): Expression | undefined {
  const isOfList = standIn.kind === 'call' && standIn.name.text === 'head';
  return !isOfList && isLibrary(semantics.typeOf(standIn), 'String') ? standIn : undefined;
}

/** Of the name that an alias, a rename or `toDF` gives. */
export function spellingOfNewName(name: string, giver: Expr | Rel, semantics: Semantics): Spelling | undefined {
  const origin = writtenOf(giver);
  const { sql } = origin;
  if (sql) {
    const { tokens } = sql.text.cursor;
    const isAssigned = giver.kind === 'alias' && tokens.findLast(({ end }) => end <= sql.start)?.key === '=';
    // `SET a = 1` has it first. A list of columns follows its table's alias.
    const from = giver.kind === 'alias' ? sql.end : sql.start;
    const token = isAssigned
      ? tokens.findLast((each) => each.end <= sql.start && isNamed(each, name))
      : tokens.find((each) => each.start >= from && isNamed(each, name));
    return token && inSql(token, sql.text, origin);
  }
  const { constants } = semantics;
  const args = origin.node.kind === 'call' ? origin.node.lists.flatMap((list) => list.args) : [];
  const candidates = args.flatMap(({ value }) => {
    const argument = { node: value, invocation: origin.site.invocation };
    const entries = constants.entriesOf(argument)?.map(([key, to]) => (giver.kind === 'rename' ? to : key));
    return (entries ?? constants.elementsOf(argument) ?? [argument]).map((site) => ({ site, value }));
  });
  const isIt = ({ site }: { site: Site }): boolean => {
    const [text] = constants.piecesOf(site);
    return typeof text === 'string' && isSameName(text, name);
  };
  const found = giver.kind === 'rename' ? candidates.findLast(isIt) : candidates.find(isIt);
  return found && verbatim(found.site, origin, found.value, semantics);
}

/** Of the String with which Scala code takes a field. */
export function spellingOfKey(key: Expr, semantics: Semantics): Spelling | undefined {
  const origin = writtenOf(key);
  if (key.kind !== 'literal' || key.dataType !== 'string' || key.value === undefined || origin.sql) return undefined;
  return verbatim(origin.site, origin, origin.mention, semantics);
}

/** Of a `StructField`'s name. */
export function spellingOfField(field: Field, step: Rel, semantics: Semantics): Spelling | undefined {
  const { form, site } = declarationOfField(field) ?? {};
  if (form !== 'name' || !site) return undefined;
  return verbatim(site, writtenOf(step), site.node, semantics);
}

function verbatim(name: Site, origin: Written, argument: Expression, semantics: Semantics): Spelling {
  const text = tracedNameOf(name, semantics);
  return spelling(
    'verbatim',
    text,
    { start: 0, end: text.text.length },
    false,
    origin,
    asConstant(argument, semantics),
  );
}

export function isNamed({ kind, text }: Token, name: string): boolean {
  return (kind === 'word' || kind === 'quotedName') && isSameName(text, name);
}

function inSql(token: Token, text: SqlText, origin: Written): Spelling {
  return spelling('sql', text, token, token.kind === 'quotedName', origin, undefined);
}

function spelling(
  syntax: Spelling['syntax'],
  text: TracedText,
  { start, end }: Span,
  isQuoted: boolean,
  origin: Written,
  standIn: Node | undefined,
): Spelling {
  const span = isQuoted ? { start: start + 1, end: end - 1 } : { start, end };
  const characters = charactersOf(text, span);
  const isShownItself = characters && (!standIn || liesOnRoute(characters.node, standIn, origin));
  const shown = isShownItself
    ? placeOf(characters, characters.node)
    : standIn
      ? placeOf(standIn, standIn)
      : origin.place;
  return { syntax, text, span, isQuoted, characters, shown };
}

export function charactersOf({ origins }: TracedText, { start, end }: Span): Characters | undefined {
  const own = origins.slice(start, end);
  const [first] = own;
  const followsOn = (each: Characters | undefined, position: number): boolean => {
    return each?.node === first?.node && (position === 0 || each?.start === own[position - 1]?.end);
  };
  return first && own.every(followsOn) ? { ...first, end: own.at(-1)?.end ?? first.end } : undefined;
}

/** In the argument itself, or in a call that leads there. */
function liesOnRoute(literal: Node, argument: Node, origin: Written): boolean {
  const route = [argument];
  for (let { via } = origin; via; via = via.via) route.push(via.node);
  return route.some((node) => node.file === literal.file && contains(node, literal));
}
