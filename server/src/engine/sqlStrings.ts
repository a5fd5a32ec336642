/** The way from the strings in a part of a file to the calls that give them to Spark as SQL. */
import { mayBeLowered } from '../lowering/places';
import { bindersIn } from '../semantics/names/scopes';
import type { Semantics } from '../semantics/semantics';
import type { Call, Node } from '../syntax/ast';
import { isString } from '../syntax/queries';
import { walk } from '../syntax/walk';
import { overlaps, type Span } from '../text/span';
import { setOf } from '../text/words';

const TAKE_SQL = setOf('sql expr selectExpr filter where merge whenMatched whenNotMatched whenNotMatchedBySource');

/** Parents first. */
export function nodesOverlapping(root: Node, span: Span): Node[] {
  const nodes: Node[] = [];
  walk(root, (node) => overlaps(node, span) && nodes.push(node));
  return nodes;
}

/** They may stand anywhere in the file, since a string is followed through vals and methods. */
export function sqlCallsFedFrom(span: Span, semantics: Semantics): Call[] {
  const calls: Call[] = [];
  const reached = new Set(nodesOverlapping(semantics.file, span).filter(isString));
  for (const node of reached) {
    const api = node.kind === 'call' && mayBeLowered(node, semantics) ? semantics.apiOf(node) : undefined;
    if (!api) for (const holder of nextHoldersOf(node, semantics)) reached.add(holder);
    else if (node.kind === 'call' && TAKE_SQL.has(api.method)) calls.push(node);
  }
  return calls;
}

function nextHoldersOf(node: Node, semantics: Semantics): readonly Node[] {
  if (node.kind === 'def') return semantics.references.inOwnFile(node);
  if (node.kind !== 'val') return node.parent ? [node.parent] : [];
  return node.patterns.flatMap(bindersIn).flatMap((binder) => semantics.references.inOwnFile(binder));
}
