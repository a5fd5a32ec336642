/** Small questions about the tree that need no knowledge of names or types. */
import type { Span } from '../text/span';
import type {
  Argument,
  Call,
  Comment,
  DefDefinition,
  Definition,
  Expression,
  Identifier,
  Node,
  Parameter,
  SourceFile,
  Statement,
} from './ast';
import { walk } from './walk';

/** A use of a name. */
export type Reference = Identifier | Call;

export function textOf(node: Node): string {
  return node.file.text.slice(node.start, node.end);
}

export function isReference(node: Node): node is Reference {
  return node.kind === 'identifier' || node.kind === 'call';
}

/** In the order of the text, with `root` itself. */
export function referencesIn(root: Node): Reference[] {
  const references: Reference[] = [];
  walk(root, (node) => void (isReference(node) && references.push(node)));
  return references;
}

export function isString(node: Node): boolean {
  return node.kind === 'interpolation' || (node.kind === 'literal' && node.type === 'string');
}

export function isExpression(statement: Statement): statement is Expression {
  return !['val', 'def', 'class', 'typeDefinition', 'import', 'package'].includes(statement.kind);
}

export function receiverOf(reference: Reference): Expression | undefined {
  return reference.kind === 'call' ? reference.receiver : undefined;
}

export function listsOf(reference: Reference): Call['lists'] {
  return reference.kind === 'call' ? reference.lists : [];
}

export function argumentsOf(call: Call, list = 0): readonly Argument[] {
  return call.lists[list]?.args ?? [];
}

/** The arguments of all its lists. */
export function valuesGivenTo(reference: Reference): Expression[] {
  const values: Expression[] = [];
  for (const list of listsOf(reference)) for (const { value } of list.args) values.push(value);
  return values;
}

/** The receiver, and then the arguments. */
export function operandsOf(reference: Reference): Expression[] {
  const receiver = receiverOf(reference);
  return receiver ? [receiver, ...valuesGivenTo(reference)] : valuesGivenTo(reference);
}

/** An argument of the first list: the one with this parameter's name, or else the one at this position. */
export function argumentOf(call: Call, position: number, name?: string): Expression | undefined {
  const args = argumentsOf(call);
  const named = args.find((argument) => name !== undefined && argument.name?.text === name);
  const positional = args[position];
  const isOtherParameter = name !== undefined && positional?.name !== undefined;
  return (named ?? (isOtherParameter ? undefined : positional))?.value;
}

export function parametersOf(owner: Pick<DefDefinition, 'lists'>): Parameter[] {
  return owner.lists.flatMap((list) => list.parameters);
}

export function withoutParentheses(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === 'parenthesized') inner = inner.inner;
  return inner;
}

/** The expression with any parentheses around it. */
export function withParentheses(expression: Expression): Expression {
  let outer = expression;
  while (outer.parent?.kind === 'parenthesized') outer = outer.parent;
  return outer;
}

/** The expression that gives this one its value, past parentheses and the earlier statements of blocks. */
export function resultOf(expression: Expression): Expression {
  const inner = withoutParentheses(expression);
  const last = inner.kind === 'block' ? inner.statements.at(-1) : undefined;
  return last && isExpression(last) ? resultOf(last) : inner;
}

/** The alternatives of an `if`, `match` or `try`, of which one gives its value. Empty for any other expression. */
export function branchesOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'if':
      return expression.whenFalse ? [expression.whenTrue, expression.whenFalse] : [];
    case 'match':
    case 'caseLambda':
      return expression.cases.map((branch) => branch.body);
    case 'try':
      return [expression.body, ...(expression.handler ? branchesOf(resultOf(expression.handler)) : [])];
    default:
      return [];
  }
}

/** Climbs out of the parentheses, blocks and branches that pass an expression's value on. */
export function outermostWithSameValue(expression: Expression): Expression {
  const { parent } = expression;
  if (parent?.kind === 'parenthesized') return outermostWithSameValue(parent);
  if (parent?.kind === 'block' && parent.statements.at(-1) === expression) return outermostWithSameValue(parent);
  const holder = parent?.kind === 'case' ? parent.parent : parent;
  const isBranching = holder?.kind === 'if' || holder?.kind === 'match' || holder?.kind === 'try';
  return isBranching && branchesOf(holder).includes(expression) ? outermostWithSameValue(holder) : expression;
}

/** The call that has this expression as its receiver: the next link of a chain. */
export function nextCallOf(expression: Expression): Call | undefined {
  const outer = withParentheses(expression);
  return outer.parent?.kind === 'call' && outer.parent.receiver === outer ? outer.parent : undefined;
}

/** The link before this one in a chain, if that is a call too. */
export function previousCallOf(call: Call): Call | undefined {
  const receiver = call.receiver && withoutParentheses(call.receiver);
  return receiver?.kind === 'call' ? receiver : undefined;
}

export interface ArgumentSlot {
  readonly call: Call;
  readonly list: number;
  readonly position: number;
  readonly argument: Argument;
}

/** The call that has this expression as an argument. */
export function slotOf(expression: Expression): ArgumentSlot | undefined {
  const outer = withParentheses(expression);
  const call = outer.parent;
  if (call?.kind !== 'call') return undefined;
  for (const [list, { args }] of call.lists.entries()) {
    const position = args.findIndex((argument) => argument.value === outer);
    if (position >= 0) return { call, list, position, argument: args[position] as Argument };
  }
  return undefined;
}

/** One link of a chain, from its name to its last argument: where a finding's squiggle goes. */
export function linkSpanOf(call: Call): Span {
  return { start: call.name.start, end: call.end };
}

/** `a.b.c` as its names; undefined for anything but a plain path. */
export function pathOf(expression: Expression): string[] | undefined {
  const names: string[] = [];
  let link: Expression | undefined = expression;
  while (link?.kind === 'call' && link.style === 'dotted' && link.lists.length === 0) {
    names.unshift(link.name.text);
    link = link.receiver;
  }
  if (link?.kind === 'this') return ['this', ...names];
  return link?.kind === 'identifier' ? [link.name.text, ...names] : undefined;
}

/** The statements that a node holds directly. */
export function statementsIn(node: Node): readonly Statement[] {
  if (node.kind === 'block' || node.kind === 'file' || node.kind === 'package') return node.statements;
  if (node.kind === 'class' || node.kind === 'new') return node.members ?? [];
  return [];
}

/** The innermost statement that is, or holds, this node. */
export function statementOf(node: Node): Statement | undefined {
  for (let inner = node; inner.parent; inner = inner.parent) {
    if (statementsIn(inner.parent).includes(inner as Statement)) return inner as Statement;
  }
  return undefined;
}

export function commentsIn(file: SourceFile, span: Span): Comment[] {
  const found: Comment[] = [];
  for (let position = firstCommentFrom(file, span.start); ; position++) {
    const comment = file.comments[position];
    if (!comment || comment.end > span.end) return found;
    found.push(comment);
  }
}

/** The comment that stands directly before a node, with only white space between. */
export function commentBefore(node: Definition | Statement): Comment | undefined {
  const { file } = node;
  const comment = file.comments[firstCommentFrom(file, node.start) - 1];
  return comment && file.text.slice(comment.end, node.start).trim() === '' ? comment : undefined;
}

function firstCommentFrom({ comments }: SourceFile, offset: number): number {
  let low = 0;
  let high = comments.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((comments[middle] as Comment).start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether it has a `_` that belongs to a function around it, so that it cannot be repeated or put in brackets. */
export function holdsPlaceholder(code: Node): boolean {
  let holds = false;
  walk(code, (node) => {
    holds ||= isPlaceholder(node);
    return node.kind !== 'lambda' || !node.isPlaceholder;
  });
  return holds;
}

export function isPlaceholder(node: Node): boolean {
  return node.kind === 'identifier' && node.name.text.startsWith('_$');
}
