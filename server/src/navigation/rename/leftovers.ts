/** The places that may mean a renamed column, and keep its old name. */
import { syntaxOf, writtenOf } from '../../lowering/written';
import type { Place } from '../../plan/origin';
import { isSameName } from '../../plan/schema';
import { BEFORE_A_TABLE } from '../../sql/keywords';
import { type Token, tokenize } from '../../sql/tokens';
import type { Node } from '../../syntax/ast';
import type { TextEdit } from '../../text/edits';
import { contains, overlaps } from '../../text/span';
import { type Mention, partsIn } from '../mentions';
import { type StringNode, stringsHolding } from '../search';
import { charactersOf, isNamed, placeOf } from '../spelling';
import type { Family } from './family';

type Edits = ReadonlyMap<string, readonly TextEdit[]>;

export function leftoversOf(family: Family, edits: Edits): Place[] {
  return [...leftoverStrings(family, edits), ...leftoversInSql(family)];
}

/** Strings, in the files that the column passes, that may be its name although no step is seen to take them so. */
function leftoverStrings({ flow, namesakes }: Family, edits: Edits): Place[] {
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
