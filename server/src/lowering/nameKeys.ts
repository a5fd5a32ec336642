/** Paths and table names in a form that can be compared, though the source does not fix all of them. */
import { isReassigned } from '../semantics/flow/variables';
import type { Semantics } from '../semantics/semantics';
import { type Site, within } from '../semantics/values/site';
import type { Expression } from '../syntax/ast';
import { isReference, operandsOf, receiverOf } from '../syntax/queries';
import { remembered } from '../text/maps';

/** It stands around the number of each. */
export const UNKNOWN_PIECE = '\0';

export class NameKeys {
  private readonly byRoot = new Map<unknown, { readonly piece: Site; readonly id: number }[]>();
  private count = 0;

  constructor(private readonly semantics: Semantics) {}

  /** Each unknown piece becomes a mark of its own, which no name holds. */
  of(name: Site): string {
    const pieces = this.semantics.constants.piecesOf(name);
    return pieces
      .map((piece) => (typeof piece === 'string' ? piece : UNKNOWN_PIECE + this.idOf(piece) + UNKNOWN_PIECE))
      .join('');
  }

  private idOf(piece: Site): number {
    const alike = remembered(this.byRoot, rootOf(piece, this.semantics), () => []);
    const known = alike.find((other) => isSameValue(piece, other.piece, this.semantics));
    if (!known) alike.push({ piece, id: this.count });
    return known?.id ?? this.count++;
  }
}

/** What a value is taken from. Two that are the same have the same root, so only those need comparing. */
function rootOf(site: Site, semantics: Semantics): unknown {
  const resolved = semantics.values.resolve(site);
  const { node } = resolved;
  if (!isReference(node)) return node.kind === 'literal' ? node.value : node;
  const [first] = operandsOf(node);
  return first ? rootOf(within(resolved, first), semantics) : (semantics.declarationOf(node) ?? node.name.text);
}

/** One evaluation, or the same steady name with the same fields or positions taken from it. */
function isSameValue(first: Site, second: Site, semantics: Semantics): boolean {
  const [one, other] = [semantics.values.resolve(first), semantics.values.resolve(second)];
  const [left, right] = [one.node, other.node];
  if (left === right && left.kind !== 'identifier') return one.invocation === other.invocation;
  if (left.kind === 'literal' && right.kind === 'literal') return left.value === right.value;
  if (!isReference(left) || !isReference(right) || left.name.text !== right.name.text) return false;
  const [leftParts, rightParts] = [operandsOf(left), operandsOf(right)];
  const isSamePart = (part: Expression, position: number): boolean => {
    return isSameValue(within(one, part), within(other, rightParts[position] as Expression), semantics);
  };
  if (leftParts.length !== rightParts.length || !leftParts.every(isSamePart)) return false;
  if (receiverOf(left)) return true;
  const declaration = semantics.declarationOf(left);
  if (!declaration) return semantics.targetOf(left).kind === 'provided';
  return declaration === semantics.declarationOf(right) && !isReassigned(declaration, semantics);
}
