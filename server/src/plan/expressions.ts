/** Walking the expressions of a step. */
import { functionHas, type FunctionTrait } from '../spark/functions';
import { perStep } from './fold';
import type { Expr, ExprOf, Rel } from './nodes';

/** More than any real expression has. Functions that call each other can make far more. */
export const MOST_PARTS = 20_000;

/** An expression, with the way to it from the outermost one. */
export interface Part<Inner extends Expr = Expr> {
  readonly expr: Inner;
  readonly parent: Part | undefined;
}

/** All that a step evaluates. */
export function expressionsOf(step: Rel): readonly Expr[] {
  switch (step.kind) {
    case 'filter':
      return [step.condition];
    case 'join':
      if (step.on.form !== 'condition') return step.on.keys;
      return step.on.condition ? [step.on.condition] : [];
    case 'aggregate':
      return [...new Set([...step.keys, ...step.items])];
    case 'rename':
      return step.pairs.map(({ from }) => from);
    case 'opaque':
      return step.fragments ?? [];
    default:
      return ('items' in step ? step.items : 'keys' in step && step.keys) || [];
  }
}

/** Each once, an outer one before those inside it. */
export function partsOf(roots: readonly Expr[], enters: (expr: Expr) => boolean = isUnderstood): Part[] {
  const parts: Part[] = [];
  const seen = new Set<Expr>();
  const pending = roots.map((expr): Part => ({ expr, parent: undefined })).reverse();
  for (let part = pending.pop(); part && parts.length < MOST_PARTS; part = pending.pop()) {
    if (seen.has(part.expr)) continue;
    seen.add(part.expr);
    parts.push(part);
    if (!enters(part.expr)) continue;
    const { args } = part.expr;
    for (let position = args.length - 1; position >= 0; position--) {
      pending.push({ expr: args[position] as Expr, parent: part });
    }
  }
  return parts;
}

function isUnderstood({ kind }: Expr): boolean {
  return kind !== 'opaque';
}

/** The expressions around a part, the innermost first, each with the argument that holds the part. */
export function* holdersOf(part: Part): Generator<{ holder: Expr; argument: Expr }> {
  for (let inner = part; inner.parent; inner = inner.parent) yield { holder: inner.parent.expr, argument: inner.expr };
}

export function rootOf(part: Part): Expr {
  return [...holdersOf(part)].at(-1)?.holder ?? part.expr;
}

/** The columns that Spark is sure to be asked for, so none that the driver may leave out. */
export function columnsIn(roots: readonly Expr[]): Part<ExprOf<'column'>>[] {
  const parts = partsOf(roots, isSurelyEvaluated);
  return parts.filter((part): part is Part<ExprOf<'column'>> => part.expr.kind === 'column');
}

export const columnsReadBy = perStep((step): readonly Part<ExprOf<'column'>>[] => columnsIn(expressionsOf(step)));

export function callsIn(roots: readonly Expr[]): ExprOf<'call'>[] {
  return partsOf(roots).flatMap(({ expr }) => (expr.kind === 'call' ? [expr] : []));
}

/** Whether it calls this built-in function. */
export function isCall(expr: Expr | undefined, name: string): boolean {
  return expr?.kind === 'call' && expr.name === name && !expr.udf;
}

/** The operands of a chain of `and`. */
export function conjunctsOf(condition: Expr): Expr[] {
  const isConjunction = (expr: Expr): boolean => isCall(expr, 'and');
  return partsOf([condition], isConjunction).flatMap(({ expr }) => (isConjunction(expr) ? [] : [expr]));
}

/** Without the aliases and the sort direction around it. */
export function valueOf(expr: Expr): Expr {
  const [inner] = expr.kind === 'alias' || expr.kind === 'sortKey' ? expr.args : [];
  return inner ? valueOf(inner) : expr;
}

/** As Spark gets it, if the source fixes it. */
export function constantOf(expr: Expr | undefined): string | undefined {
  return expr?.kind === 'literal' ? expr.value : undefined;
}

/** The last part of a column's name. */
export function nameOf({ parts }: ExprOf<'column'>): string {
  return parts.at(-1) ?? '';
}

/** The top-level column that an expression does nothing but name. */
export function plainNameOf(expr: Expr | undefined): string | undefined {
  return expr?.kind === 'column' && expr.parts.length === 1 ? expr.parts[0] : undefined;
}

/** Undefined unless each is a plain column. */
export function plainNamesOf(exprs: readonly Expr[]): string[] | undefined {
  const names = exprs.map(plainNameOf);
  return names.every((name) => name !== undefined) ? names : undefined;
}

/** The name of the one column that an item gives, unless Spark makes it up. */
export function outputNameOf(item: Expr): string | undefined {
  if (item.kind === 'alias') return item.names?.length === 1 ? item.names[0] : undefined;
  if (item.kind === 'cast') return plainNameOf(item.args[0]);
  return item.kind === 'column' ? nameOf(item) : undefined;
}

/** Whether it calls a built-in function with any of these traits. */
export function callHas(expr: Expr | undefined, ...traits: FunctionTrait[]): boolean {
  return expr?.kind === 'call' && !expr.udf && traits.some((trait) => functionHas(expr.name, trait));
}

export function isSurelyEvaluated({ kind }: Expr): boolean {
  return kind !== 'opaque' && kind !== 'choice' && kind !== 'many';
}
