import { countBefore } from '../text/search';
import type { ArgumentList, Call, Node, NodeKind, NodeOf, ParameterList } from './ast';

const NO_NODES: readonly Node[] = [];

/** A node's direct children, in the order of the text. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'identifier':
    case 'this':
    case 'literal':
      return NO_NODES;
    case 'file':
    case 'package':
    case 'block':
      return node.statements;
    case 'interpolation':
      return node.holes;
    case 'call':
      return childrenOfCall(node);
    case 'lambda':
      return [...node.parameters, node.body];
    case 'caseLambda':
      return node.cases;
    case 'case':
      return present(node.pattern, node.guard, node.body);
    case 'parenthesized':
      return [node.inner];
    case 'tuple':
      return node.elements;
    case 'if':
      return present(node.condition, node.whenTrue, node.whenFalse);
    case 'match':
      return [node.subject, ...node.cases];
    case 'try':
      return present(node.body, node.handler, node.finalizer);
    case 'while':
      return node.condition.start < node.body.start ? [node.condition, node.body] : [node.body, node.condition];
    case 'for':
      return [...node.enumerators, node.body];
    case 'enumerator':
      return present(node.pattern, node.value);
    case 'new':
      return [...node.parents, ...(node.members ?? [])];
    case 'assignment':
      return [node.target, node.value];
    case 'ascription':
      return present(node.value, node.type);
    case 'methodValue':
      return [node.method];
    case 'jump':
      return present(node.value);
    case 'opaque':
      return node.children;
    case 'binder':
      return present(node.type, node.inner);
    case 'pattern':
      return [...present(node.subject), ...node.elements];
    case 'type':
      return node.args;
    case 'annotation':
    case 'parent':
      return [node.type, ...valuesIn(node.lists)];
    case 'parameter':
      return [...node.annotations, ...present(node.type, node.defaultValue)];
    case 'val':
      return [...node.annotations, ...node.patterns, ...present(node.type, node.value)];
    case 'def':
      return [
        ...node.annotations,
        ...node.typeParameters,
        ...parametersIn(node.lists),
        ...present(node.type, node.body),
      ];
    case 'class': {
      const header = [...node.annotations, ...node.typeParameters, ...parametersIn(node.lists), ...node.parents];
      return [...header, ...present(node.self), ...node.members];
    }
    case 'typeDefinition':
      return [...node.annotations, ...node.typeParameters, ...present(node.upperBound, node.alias)];
    case 'import':
      return node.clauses;
    case 'importClause':
      return present(node.prefix);
  }
}

function childrenOfCall({ receiver, style, name, typeArgs, lists }: Call): readonly Node[] {
  const only = lists.length === 1 && lists[0]?.args.length === 1 ? lists[0].args[0]?.value : undefined;
  const isReceiverLast = style === 'infix' && name.text.endsWith(':');
  // Most calls have one of these shapes, for which no array has to grow.
  if (typeArgs.length === 0 && !isReceiverLast) {
    if (lists.length === 0) return receiver ? [receiver] : NO_NODES;
    if (only) return receiver ? [receiver, only] : [only];
  }
  const children: Node[] = receiver && !isReceiverLast ? [receiver] : [];
  for (const type of typeArgs) children.push(type);
  for (const list of lists) for (const { value } of list.args) children.push(value);
  if (receiver && isReceiverLast) children.push(receiver);
  return children;
}

function present(...nodes: (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}

function valuesIn(lists: readonly ArgumentList[]): Node[] {
  return lists.flatMap((list) => list.args.map((argument) => argument.value));
}

function parametersIn(lists: readonly ParameterList[]): Node[] {
  return lists.flatMap((list) => list.parameters);
}

/**
 * Visits `root` and all below it, parents first. Returning `false` skips a node's children.
 * It keeps its own stack, because a long chain of calls is as deep as it is long.
 */
export function walk(root: Node, visit: (node: Node) => unknown): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const children = childrenOf(node);
    for (let position = children.length - 1; position >= 0; position--) {
      pending.push(children[position] as Node);
    }
  }
}

/** Every node of one kind in `root`, itself included. */
export function findAll<Kind extends NodeKind>(root: Node, kind: Kind): NodeOf<Kind>[] {
  const found: NodeOf<Kind>[] = [];
  walk(root, (node) => {
    if (node.kind === kind) found.push(node as NodeOf<Kind>);
  });
  return found;
}

/** The parent, its parent, and so on up to the file. */
export function* ancestorsOf(node: Node): Generator<Node> {
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) yield ancestor;
}

/** The nearest ancestor of one of these kinds. */
export function enclosing<Kind extends NodeKind>(node: Node, ...kinds: Kind[]): NodeOf<Kind> | undefined {
  let ancestor = node.parent;
  while (ancestor && !kinds.includes(ancestor.kind as Kind)) ancestor = ancestor.parent;
  return ancestor as NodeOf<Kind> | undefined;
}

/** The innermost node whose span holds the offset. */
export function nodeAt(root: Node, offset: number): Node {
  let node = root;
  for (;;) {
    const child = childAt(node, offset);
    if (!child) return node;
    node = child;
  }
}

function childAt(node: Node, offset: number): Node | undefined {
  const holds = ({ start, end }: Node): boolean => start <= offset && offset <= end;
  const statements = node.kind === 'class' ? node.members : 'statements' in node ? node.statements : NO_NODES;
  const statement = statements[countBefore(statements, ({ start }) => start <= offset) - 1];
  if (statement && holds(statement)) return statement;
  return statements.length > 0 && node.kind !== 'class' ? undefined : childrenOf(node).findLast(holds);
}

/** The innermost first. */
export function nodesAround(offset: number, root: Node): Node[] {
  const innermost = nodeAt(root, offset);
  return [innermost, ...ancestorsOf(innermost)];
}
