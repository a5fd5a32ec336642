/** Finds the steps that may name a column, without lowering more of the project than that takes. */
import { memberAround } from '../index/members';
import { referencesTo, stepsRunBy } from '../lowering/crossings';
import type { Rel } from '../plan/nodes';
import type { Characters } from '../semantics/expressions/tracedText';
import { bindersIn } from '../semantics/names/scopes';
import { type Declaration, isLent } from '../semantics/names/symbols';
import { cachedPerCheck } from '../semantics/perCheck';
import { inParts } from '../semantics/perFile';
import type { Semantics } from '../semantics/semantics';
import { isLibrary } from '../semantics/types/type';
import type { Node, SourceFile } from '../syntax/ast';
import { inString, wordsInString } from '../syntax/outline';
import { textOf } from '../syntax/queries';
import { holdsWord } from '../text/words';

export type StringNode = Characters['node'];

export function isStringNode(node: Node): node is StringNode {
  return (
    node.kind === 'interpolation' || (node.kind === 'literal' && (node.type === 'string' || node.type === 'symbol'))
  );
}

export const stepsOfMember = cachedPerCheck((member: Node, semantics): Rel[] => stepsRunBy(member, semantics));

/** These, and then those that take a constant, a Column or an extension method from them. */
export function* membersReachedFrom(starts: readonly Node[], semantics: Semantics): Generator<Node> {
  const members = new Set(starts.map(memberAround));
  for (const member of members) {
    yield member;
    const uses = declarationsOf(member)
      .filter((declaration) => mayHandOnNames(declaration, semantics))
      .flatMap((declaration) => referencesTo(declaration, semantics));
    for (const use of uses) members.add(memberAround(use));
  }
}

export function declarationsOf(definition: Node): Declaration[] {
  if (definition.kind === 'val') return definition.patterns.flatMap(bindersIn);
  return definition.kind === 'def' ? [definition] : [];
}

function mayHandOnNames(declaration: Declaration, { typer }: Semantics): boolean {
  if (declaration.kind === 'def' && isLent(declaration)) return true;
  if (
    declaration.kind === 'def' &&
    declaration.lists.some(({ parameters }) => parameters.some((each) => each.defaultValue))
  ) {
    return true;
  }
  const type = typer.typeOfDeclaration(declaration);
  return type.kind !== 'dataset' && type.kind !== 'session' && !isLibrary(type, 'Unit');
}

const stringsInParts = inParts((nodes) => nodes.filter(isStringNode));

export function stringsIn(file: SourceFile): StringNode[] {
  return stringsInParts(file).flat();
}

/** The strings that have the name as a word, in any letter case. Without `paths`, in the whole project. */
export function stringsHolding(name: string, semantics: Semantics, paths?: readonly string[]): StringNode[] {
  const { project, packages } = semantics;
  const words = wordsInString(name);
  const key = (words[0] ?? name).toLowerCase();
  const mayHold = (path: string): boolean => words.every((word) => project.mentions(path, inString(word)));
  const candidates = paths ?? (words[0] ? project.filesMentioning(inString(words[0])) : project.paths());
  const strings = packages.syntaxOfAll(candidates.filter(mayHold)).flatMap(stringsIn);
  return strings.filter((node) => {
    const text = node.kind === 'literal' ? node.value : node.parts.join(' ');
    return holdsWord(text.toLowerCase(), key) || textOf(node).toLowerCase() === `'${key}`;
  });
}
