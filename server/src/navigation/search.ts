/** Finds the steps that may name a column, without lowering more of the project than that takes. */
import { memberAround } from '../index/members';
import { referencesTo, stepsRunBy } from '../lowering/crossings';
import type { Rel } from '../plan/nodes';
import type { Characters } from '../semantics/expressions/tracedText';
import { declarationsOf } from '../semantics/names/scopes';
import { type Declaration, isLent } from '../semantics/names/symbols';
import { cachedPerCheck } from '../semantics/perCheck';
import { inParts } from '../semantics/perFile';
import type { Semantics } from '../semantics/semantics';
import { isLibrary } from '../semantics/types/type';
import type { Node, SourceFile } from '../syntax/ast';
import { inString, wordsInString } from '../syntax/outline';
import { textOf } from '../syntax/queries';
import { holdsWord } from '../text/words';
import { homeOf } from './identity';

/** In a large project, half of the files have an `id`. */
export const MOST_FILES = 20;
const MOST_READERS = 10;
/** A constant may be used by a helper that is used by another, and so on through the whole project. */
const MOST_USERS = 200;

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
  const most = members.size + MOST_USERS;
  for (const member of members) {
    yield member;
    if (members.size >= most) continue;
    const uses = declarationsOf(member)
      .filter((declaration) => mayHandOnNames(declaration, semantics))
      .flatMap((declaration) => referencesTo(declaration, semantics));
    for (const use of uses.slice(0, MOST_USERS)) members.add(memberAround(use));
  }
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

function stringsIn(file: SourceFile): StringNode[] {
  return stringsInParts(file).flat();
}

/** Without parsing any. The asking file comes first. */
export function filesHolding(name: string, { project, file }: Semantics, among?: readonly string[]): string[] {
  const words = wordsInString(name);
  const mayHold = (path: string): boolean => words.every((word) => project.mentions(path, inString(word)));
  const candidates = among ?? (words[0] ? project.filesMentioning(inString(words[0])) : project.paths());
  const paths = candidates.filter(mayHold);
  return paths.includes(file.path) ? [...new Set([file.path, ...paths])] : paths;
}

/** The strings that have the name as a word, in any letter case. Without `paths`, in as much of the project as is cheap. */
export function stringsHolding(name: string, semantics: Semantics, paths?: readonly string[]): StringNode[] {
  const key = (wordsInString(name)[0] ?? name).toLowerCase();
  const searched = filesHolding(name, semantics, paths).slice(0, paths ? undefined : MOST_FILES);
  const strings = semantics.packages.syntaxOfAll(searched).flatMap(stringsIn);
  return strings.filter((node) => {
    const text = node.kind === 'literal' ? node.value : node.parts.join(' ');
    return holdsWord(text.toLowerCase(), key) || textOf(node).toLowerCase() === `'${key}`;
  });
}

/** The project's other reads of the same table or path. */
export function twinsOf(read: Rel, semantics: Semantics): Rel[] {
  const home = homeOf(read, semantics);
  const isNamed = read.kind === 'read' && (read.table !== undefined || read.io.stores().length > 0);
  const word = isNamed ? wordsInString(home).at(-1) : undefined;
  const members = new Set((word ? stringsHolding(word, semantics) : []).map(memberAround));
  const steps = [...members].slice(0, MOST_READERS).flatMap((member) => stepsOfMember(member, semantics));
  return steps.filter((step) => step.kind === 'read' && homeOf(step, semantics) === home);
}
