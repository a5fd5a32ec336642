/** The other uses of a text that a rename changes, which change along with it. */
import { referencesTo } from '../../lowering/crossings';
import { syntaxOf } from '../../lowering/written';
import type { Expr } from '../../plan/nodes';
import type { Place } from '../../plan/origin';
import { parameterTaking } from '../../semantics/flow/arguments';
import { isDiscarded } from '../../semantics/flow/control';
import { declarationsOf } from '../../semantics/names/scopes';
import type { Semantics } from '../../semantics/semantics';
import { isLibrary } from '../../semantics/types/type';
import type { Expression, Node } from '../../syntax/ast';
import { valuesGivenTo } from '../../syntax/queries';
import { ancestorsOf } from '../../syntax/walk';
import { contains } from '../../text/span';
import { type Mention, partsIn } from '../mentions';
import { placeOf } from '../spelling';

/** Of the constants and parameters that bring the name to its mentions. */
export function strayUsesOf(mentions: readonly Mention[], semantics: Semantics): Place[] {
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
