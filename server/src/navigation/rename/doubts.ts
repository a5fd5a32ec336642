/** Where the old name may matter in ways that a rename cannot mend. Each doubt is a sentence for the user. */
import { referencesTo } from '../../lowering/crossings';
import { syntaxOf, writtenOf } from '../../lowering/written';
import { isCall } from '../../plan/expressions';
import type { Expr, Rel } from '../../plan/nodes';
import type { Place } from '../../plan/origin';
import { isSameName } from '../../plan/schema';
import { parameterTaking } from '../../semantics/flow/arguments';
import { isDiscarded } from '../../semantics/flow/control';
import type { Semantics } from '../../semantics/semantics';
import { isLibrary } from '../../semantics/types/type';
import { BEFORE_A_TABLE } from '../../sql/keywords';
import { type Token, tokenize } from '../../sql/tokens';
import type { Expression, Node } from '../../syntax/ast';
import { valuesGivenTo } from '../../syntax/queries';
import { ancestorsOf } from '../../syntax/walk';
import { quote } from '../../text/prose';
import { contains, overlaps } from '../../text/span';
import type { TextEdit } from '../../text/edits';
import { type Mention, partsIn } from '../mentions';
import { declarationsOf, type StringNode, stringsHolding } from '../search';
import { charactersOf, isNamed, placeOf } from '../spelling';
import { keepsFieldName } from './edits';
import type { Family } from './family';
import { describePlace } from './refusal';

/** They show the columns, and no code depends on that. */
const ONLY_PRINT = ['printSchema', 'explain'];

export function doubtsAbout(family: Family, edits: ReadonlyMap<string, readonly TextEdit[]>): string[] {
  const { flow, mentions, namesakes } = family;
  const { semantics } = namesakes.makers;
  const takers = [...flow.takers];
  const doubt = (words: string, places: readonly Place[]): string[] => {
    const lines = [...new Set(places.map((place) => describePlace(place, semantics)))];
    const listed = lines.length > 3 ? `${lines.slice(0, 3).join(', ')} and ${lines.length - 3} more` : lines.join(', ');
    return lines.length > 0 ? [`${words} ${listed}.`] : [];
  };
  const placesOf = (subjects: readonly { origin: { place: Place } }[]): Place[] =>
    subjects.map(({ origin }) => origin.place);
  const exits = flow.exits.filter(({ origin }) => !ONLY_PRINT.includes(origin.label));
  const fields = [...mentions].filter((mention) => namesField(mention) && !keepsFieldName(mention));
  return [
    ...doubt('The new name is written out at', placesOf(takers.filter(({ kind }) => kind === 'write'))),
    ...doubt('Code that is not seen may use the old name, at', placesOf([...exits, ...takers.filter(hidesReads)])),
    ...doubt(
      'Whatever reads the struct keeps the old name, though its field gets the new one, at',
      fields.map(({ spelling }) => spelling.shown),
    ),
    ...doubt("A test's data keeps the old name, at", placesOf(family.inTests.map(({ step }) => step))),
    ...doubt('The changed text is also used at', strayUsesOf([...mentions], semantics)),
    ...doubt(`${quote(namesakes.name)} is left as it is at`, [
      ...leftoversOf(family, edits),
      ...leftoversInSql(family),
    ]),
    ...(flow.isCut || !semantics.project.isComplete ? ['Not all of the project could be searched.'] : []),
  ];
}

/** `struct($"a")` has a field `a`. */
function namesField({ read }: Mention): boolean {
  const holder = read && read.position === read.expr.parts.length - 1 ? read.parent?.expr : undefined;
  return isCall(holder, 'struct') || isCall(holder, 'arrays_zip');
}

function hidesReads(step: Rel): boolean {
  if (step.kind === 'opaque') return !writtenOf(step).sql;
  if (step.kind === 'map') return step.effect !== 'fills';
  if (step.kind === 'action') return ['effects', 'collected', 'some'].includes(step.needs);
  if (step.kind === 'join' && step.isNested) return true;
  return partsIn(step).some(({ expr, parent }) => {
    const packsAll = expr.kind === 'star' && parent?.expr.kind === 'call' && parent.expr.name !== 'isnotnull';
    const isPattern = expr.kind === 'star' && !expr.isWhole && !expr.qualifier;
    return packsAll || isPattern || expr.kind === 'dynamic' || (expr.kind === 'opaque' && !expr.subquery);
  });
}

/** Of the constants and parameters that bring the name to its mentions. */
function strayUsesOf(mentions: readonly Mention[], semantics: Semantics): Place[] {
  const takers = new Set(mentions.map(takerOf));
  const pending = new Set<Expression>(mentions.flatMap(({ spelling }) => spelling.characters?.node ?? []));
  const strays: Place[] = [];
  for (const start of pending) {
    const next = onwardFrom(start, takers, semantics);
    if (!next) strays.push(placeOf(start, start));
    for (const node of next ?? []) pending.add(node);
  }
  return [...strays, ...mentions.flatMap((mention) => otherSplicesOf(mention, mentions))];
}

/** The innermost call of Spark's that takes the string. */
function takerOf({ read, step, makers }: Mention): Node {
  const [maker] = read ? [] : makers();
  const alias = maker && partsIn(step).find(({ expr }) => expr.kind === 'alias' && expr.args[0] === maker.value)?.expr;
  const holders = [read?.expr ?? alias, read?.parent?.expr].flatMap((expr: Expr | undefined) => expr ?? []);
  const isTaker = (node: Node): boolean =>
    node.kind === 'call' || (node.kind === 'interpolation' && node.prefix === '$');
  return holders.map(syntaxOf).find(isTaker) ?? syntaxOf(step);
}

/** The names that go on to stand for a text. Empty if it ends in one of the `takers`, and undefined if it ends elsewhere. */
function onwardFrom(start: Expression, takers: ReadonlySet<Node>, semantics: Semantics): Expression[] | undefined {
  for (const node of [start, ...ancestorsOf(start)]) {
    if (takers.has(node) || node.kind === 'importClause') return [];
    const names = node.kind === 'parameter' ? [node] : declarationsOf(node);
    if (names.length > 0) return names.flatMap((name) => referencesTo(name, semantics));
    if (node.kind === 'class' || (node.kind === 'if' && contains(node.condition, start))) return undefined;
    if (node !== start && node.kind === 'call') {
      const api = semantics.apiOf(node);
      if (api && api.owner !== 'structType') return api.owner === 'window' ? [] : undefined;
      const argument = valuesGivenTo(node).find((value) => contains(value, start));
      const parameter = argument && parameterTaking(argument, semantics);
      if (parameter) return referencesTo(parameter, semantics);
      if (isDiscarded(node, semantics) || isLibrary(semantics.typeOf(node), 'Unit')) return undefined;
    }
  }
  return undefined;
}

/** One SQL text may take a constant as a name, and again as a value. */
function otherSplicesOf({ spelling }: Mention, all: readonly Mention[]): Place[] {
  const { syntax, characters, text } = spelling;
  if (syntax !== 'sql' || !characters) return [];
  const starts = text.origins.flatMap((each, position) => {
    return each?.node === characters.node && each.start === characters.start ? position : [];
  });
  const isName = (start: number): boolean => {
    return all.some(({ spelling: other }) => other.text.text === text.text && other.span.start === start);
  };
  return starts.every(isName) ? [] : [placeOf(characters, characters.node)];
}

/** Strings, in the files that the column passes, that may be its name although no step is seen to take them so. */
function leftoversOf({ flow, namesakes }: Family, edits: ReadonlyMap<string, readonly TextEdit[]>): Place[] {
  const { semantics } = namesakes.makers;
  const paths = [...flow.holders, ...flow.takers].map(({ origin }) => origin.place.path);
  const isRead = (mention: Mention): boolean => mention.step.kind !== 'opaque';
  const stringOf = ({ spelling }: Mention): Node | undefined => spelling.characters?.node;
  const values = namesakes.steps
    .flatMap(partsIn)
    .flatMap(({ expr }) => (expr.kind === 'literal' ? syntaxOf(expr) : []));
  const explained = new Set([...namesakes.mentions.filter(isRead).map(stringOf), ...values]);
  const unread = new Set(namesakes.mentions.filter((mention) => !isRead(mention)).map(stringOf));
  const isLeftOver = (string: StringNode): boolean => {
    const isEdited = edits.get(string.file.path)?.some((edit) => overlaps(edit, string));
    const isOneName = string.kind === 'literal' ? isNameLike(string.value, namesakes.name) : string.prefix === '$';
    return unread.has(string) || (isOneName && !isEdited && !explained.has(string));
  };
  const strings = stringsHolding(namesakes.name, semantics, [...new Set([...paths, ...edits.keys()])]);
  return strings.filter(isLeftOver).map((string) => placeOf(string, string));
}

/** In the queries that take the column: the name in a hint, or in a clause that is not read. */
function leftoversInSql({ flow, namesakes }: Family): Place[] {
  const { name, mentions } = namesakes;
  const texts = new Set([...flow.holders, ...flow.takers].flatMap((step) => writtenOf(step).sql?.text ?? []));
  return [...texts].flatMap((sql) => {
    // A hint is a comment to the parser.
    const tokens = tokenize(sql.text.replace(/\/\*\+([^]*?)\*\//g, '   $1  '));
    const isMentioned = (token: Token): boolean => {
      return mentions.some(({ spelling }) => spelling.text.text === sql.text && contains(token, spelling.span));
    };
    const isName = (token: Token, position: number): boolean => {
      return (
        isNamed(token, name) &&
        tokens[position + 1]?.key !== '(' &&
        !BEFORE_A_TABLE.has(tokens[position - 1]?.key ?? '')
      );
    };
    const left = tokens.filter(isName).filter((token) => !isMentioned(token));
    return left.flatMap((token) => charactersOf(sql, token) ?? []).map((each) => placeOf(each, each.node));
  });
}

/** The name itself, or one that Spark makes of it, such as `sum(price)`. */
function isNameLike(text: string, name: string): boolean {
  return isSameName(text, name) || /^`?\w*\(.*\)`?$/.test(text);
}
