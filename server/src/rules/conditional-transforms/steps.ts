/** Runs of steps that each apply to a frame only if some condition holds. */
import { valOf } from '../../semantics/names/symbols';
import type { Semantics } from '../../semantics/semantics';
import type { Call, Expression, Identifier, If, Node } from '../../syntax/ast';
import { argumentOf, linkSpanOf, nextCallOf, previousCallOf, resultOf, statementsIn } from '../../syntax/queries';
import { contains, type Span } from '../../text/span';

export interface OptionalStep {
  /** The statement, or the link of a chain. */
  readonly node: Node;
  readonly condition: Expression;
  /** The step applies when the condition is false. */
  readonly isNegated: boolean;
  readonly frame: Identifier;
  /** What the frame becomes, in terms of `frame`. */
  readonly applied: Expression;
}

export function spanOf(node: Node): Span {
  return node.kind === 'call' ? linkSpanOf(node) : node;
}

/** The steps that follow one another from this statement on; empty if it continues a run. */
export function runOfStatementsFrom(first: Node, semantics: Semantics): OptionalStep[] {
  const statements: readonly Node[] = first.parent?.kind === 'block' ? statementsIn(first.parent) : [];
  const start = stepOfStatement(first, semantics);
  const position = start ? statements.indexOf(first) : -1;
  if (!start || position < 0) return [];
  const before = stepOfStatement(statements[position - 1], semantics);
  if (before && feeds(before, start, semantics)) return [];
  const steps = [start];
  for (const statement of statements.slice(position + 1)) {
    const step = stepOfStatement(statement, semantics);
    if (!step || !feeds(steps.at(-1) ?? start, step, semantics)) break;
    steps.push(step);
  }
  return steps;
}

export function runOfLinksFrom(first: Call, semantics: Semantics): OptionalStep[] {
  const steps: OptionalStep[] = [];
  if (stepOfLink(previousCallOf(first), semantics)) return steps;
  for (let step = stepOfLink(first, semantics); step; step = stepOfLink(nextCallOf(step.node as Call), semantics)) {
    steps.push(step);
  }
  return steps;
}

function feeds(earlier: OptionalStep, later: OptionalStep, semantics: Semantics): boolean {
  const input = semantics.declarationOf(later.frame);
  const isVarStep = ({ node }: OptionalStep): boolean => node.kind === 'if' && !node.whenFalse;
  if (isVarStep(earlier) || isVarStep(later)) {
    return isVarStep(earlier) && isVarStep(later) && input === semantics.declarationOf(earlier.frame);
  }
  return valOf(input) === earlier.node;
}

/** `val b = if (c) f(a) else a`, that `if` alone, or `if (c) a = f(a)`. */
function stepOfStatement(node: Node | undefined, semantics: Semantics): OptionalStep | undefined {
  if (node?.kind === 'val') {
    return !node.isMutable && node.value?.kind === 'if' ? stepOfChoice(node, node.value, semantics) : undefined;
  }
  if (node?.kind !== 'if') return undefined;
  if (node.whenFalse) return stepOfChoice(node, node, semantics);
  const { whenTrue, condition } = node;
  const update = whenTrue.kind === 'block' && whenTrue.statements.length === 1 ? whenTrue.statements[0] : whenTrue;
  if (update?.kind !== 'assignment' || update.target.kind !== 'identifier') return undefined;
  return checked({ node, condition, isNegated: false, frame: update.target, applied: update.value }, semantics);
}

/** `.transform(frame => if (c) f(frame) else frame)`. */
function stepOfLink(call: Call | undefined, semantics: Semantics): OptionalStep | undefined {
  const lambda = call?.name.text === 'transform' ? argumentOf(call, 0) : undefined;
  if (!call || lambda?.kind !== 'lambda' || lambda.body.kind !== 'if') return undefined;
  const step = stepOfChoice(call, lambda.body, semantics);
  return step && semantics.declarationOf(step.frame) === lambda.parameters[0] ? step : undefined;
}

function stepOfChoice(
  node: Node,
  { condition, whenTrue, whenFalse }: If,
  semantics: Semantics,
): OptionalStep | undefined {
  if (!whenFalse) return undefined;
  const [yes, no] = [whenTrue, whenFalse].map((branch) =>
    branch.kind === 'block' && branch.statements.length > 1 ? branch : resultOf(branch),
  );
  if (no?.kind === 'identifier' && yes) {
    return checked({ node, condition, isNegated: false, frame: no, applied: yes }, semantics);
  }
  return yes?.kind === 'identifier' && no
    ? checked({ node, condition, isNegated: true, frame: yes, applied: no }, semantics)
    : undefined;
}

/** The step builds on its frame, and its condition does not look at it. */
function checked(step: OptionalStep, semantics: Semantics): OptionalStep | undefined {
  const declaration = semantics.isDataset(step.frame) ? semantics.declarationOf(step.frame) : undefined;
  const uses = declaration?.file === step.frame.file ? semantics.references.inOwnFile(declaration) : [];
  const isIn = (part: Expression): boolean => uses.some((use) => contains(part, use));
  return isIn(step.applied) && !isIn(step.condition) ? step : undefined;
}
