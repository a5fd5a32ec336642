/** Writing small pieces of Scala so that they mean what they should wherever they land. */
import { opensScope, scopeOf } from '../semantics/names/scopes';
import type { Semantics } from '../semantics/semantics';
import type { Expression, Node } from '../syntax/ast';
import { KEYWORDS } from '../syntax/keywords';
import { receiverOf, textOf } from '../syntax/queries';
import { contains } from '../text/span';

const ESCAPES = new Map([
  ['\\', '\\\\'],
  ['"', '\\"'],
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
]);

/** A string literal with exactly this value. */
export function stringLiteral(value: string): string {
  const escape = (character: string): string => {
    return ESCAPES.get(character) ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  };
  return `"${value.replace(/["\\\p{Cc}\u2028\u2029]/gu, escape)}"`;
}

/** Whether `.method` can follow the expression, or an operator stand beside it, without changing how it is read. */
export function isSimple(expression: Expression): boolean {
  switch (expression.kind) {
    case 'identifier':
    case 'this':
    case 'literal':
    case 'interpolation':
    case 'parenthesized':
    case 'tuple':
      return true;
    case 'call':
      return expression.style === 'plain' || expression.style === 'dotted';
    default:
      return false;
  }
}

/** The expression's text (or an edited version of it), in parentheses unless it is simple. */
export function asOperand(expression: Expression, text = textOf(expression)): string {
  return isSimple(expression) ? text : `(${text})`;
}

/** A colon directly after `total_` or `a_+` would be a part of the name. */
export function withType(name: string, type: string | undefined): string {
  return /[\p{L}\p{N}`$]$/u.test(name) ? `${name}: ${type}` : `${name} : ${type}`;
}

/** `total_price` gives `totalPrice`. Undefined if the words make no plain identifier. */
export function identifierFrom(words: string): string | undefined {
  const parts = words.split(/[^A-Za-z0-9]+/).filter(Boolean);
  const cased = parts.map((part, position) => {
    const rest = part === part.toUpperCase() ? part.slice(1).toLowerCase() : part.slice(1);
    return (position === 0 ? part.charAt(0).toLowerCase() : part.charAt(0).toUpperCase()) + rest;
  });
  const name = cased.join('');
  return /^[a-z]/.test(name) && !KEYWORDS.has(name) ? name : undefined;
}

const OBJECT_MEMBERS = 'clone equals finalize getClass hashCode notify notifyAll synchronized toString wait'.split(' ');

/** The first of these names, or else a numbered one, that can be declared at a place without hiding or clashing with any. */
export function freshName(
  candidates: readonly string[],
  at: Node,
  semantics: Semantics,
  taken: readonly string[] = [],
): string {
  const reach = at.parent && opensScope(at.parent) ? at.parent : at;
  const isFree = (name: string): boolean => {
    const bareUses = semantics.references.spelled(name, at.file).filter((use) => !receiverOf(use));
    const isUsed = bareUses.some((use) => contains(reach, use)) || scopeOf(reach).named(name, 'term') !== undefined;
    const isTaken = taken.includes(name) || OBJECT_MEMBERS.includes(name);
    return !isUsed && !isTaken && !semantics.names.lookup(name, 'term', at);
  };
  const named = candidates.find(isFree);
  if (named) return named;
  for (let number = 2; ; number++) {
    if (isFree(`${candidates[0]}${number}`)) return `${candidates[0]}${number}`;
  }
}
