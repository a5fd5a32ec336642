/** What the parts of the lowering ask of each other, and the nodes that they make. */
import type { Expr, ExprShape, Rel, RelShape, Use } from '../plan/nodes';
import type { Schema } from '../plan/schema';
import type { Parameter } from '../syntax/ast';
import type { Semantics } from '../semantics/semantics';
import type { Site } from '../semantics/values/site';
import type { Execution } from '../spark/api';
import type { Field } from '../spark/dataTypes';
import { ANY_SESSION, type Session } from '../spark/modes';
import type { SqlStatement } from '../sql/ast';
import type { Role } from './roles';
import type { Written } from './written';

export interface Lowering {
  readonly semantics: Semantics;
  /** A plan in which to read a method's callers or a table's writers. There are only a few in a row, so a circle ends. */
  readonly further: Lowering | undefined;
  frameAt(site: Site): Rel;
  /** The frame that a reference names, whatever arguments follow, as in `df("a")`. */
  frameNamedBy(site: Site): Rel;
  /** Undefined unless this very call is a step. */
  stepAt(site: Site): Rel | undefined;
  stepsIn(site: Site): readonly Rel[];
  /** Of a call of `sql`, if it is understood. `rows` are those of the query in it. */
  statementAt(site: Site): { readonly statement: SqlStatement; readonly rows: Rel | undefined } | undefined;
  exprAt(site: Site, role: Role): Expr;
  usesAt(site: Site): readonly Use[];
  agreedColumnsOf(parameter: Parameter): Schema;
}

const NONE = (): readonly never[] => [];

class LazyExpr {
  facts: object | undefined;
  #args: readonly Expr[] | (() => readonly Expr[]);

  constructor(
    readonly origin: Written,
    lowerArgs: () => readonly Expr[],
  ) {
    this.#args = lowerArgs;
  }

  get args(): readonly Expr[] {
    if (typeof this.#args === 'function') this.#args = this.#args();
    return this.#args;
  }
}

export function exprNode(shape: ExprShape, origin: Written, lowerArgs: () => readonly Expr[] = NONE): Expr {
  return Object.assign(new LazyExpr(origin, lowerArgs), shape);
}

/** How a step finds its surroundings, once they are asked for. */
export interface Links {
  readonly inputs?: () => readonly Rel[];
  readonly uses?: () => readonly Use[];
  readonly fields?: () => readonly Field[];
  readonly session?: Session;
  readonly execution?: Execution;
  readonly isAssumed?: () => boolean;
}

class LazyRel {
  readonly answers = new Map<object, unknown>();
  readonly #links: Links;
  #inputs: readonly Rel[] | undefined;
  #uses: readonly Use[] | undefined;

  constructor(
    readonly origin: Written,
    links: Links,
  ) {
    this.#links = links;
  }

  get inputs(): readonly Rel[] {
    return (this.#inputs ??= this.#links.inputs?.() ?? []);
  }

  get uses(): readonly Use[] {
    return (this.#uses ??= this.#links.uses?.() ?? []);
  }

  get session(): Session {
    return this.#links.session ?? ANY_SESSION;
  }

  get isAssumed(): boolean {
    return this.#links.isAssumed?.() ?? false;
  }

  get fields(): readonly Field[] {
    return this.#links.fields?.() ?? [];
  }

  get execution(): Execution {
    return this.#links.execution ?? {};
  }
}

export function relNode(shape: RelShape, origin: Written, links: Links = {}): Rel {
  return Object.assign(new LazyRel(origin, links), shape);
}
