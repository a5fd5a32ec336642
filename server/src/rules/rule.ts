import type { Remedy } from '../fixes/fix';
import type { Spot } from '../lowering/measured';
import type { Plan } from '../lowering/plan';
import type { Expr, ExprOf, Rel, RelOf } from '../plan/nodes';
import type { Semantics } from '../semantics/semantics';
import type { ApiName } from '../spark/api';
import type { Call, NodeKind, NodeOf, SourceFile } from '../syntax/ast';
import type { Span } from '../text/span';

/** From the most to the least severe. */
export const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;

export type Severity = (typeof SEVERITIES)[number];

export const CATEGORIES = {
  mistake: 'The job fails, loses data or gives wrong rows.',
  performance: 'The job does more work than it needs to.',
  headline: 'Projections, unions and sessions, written as a reviewer would ask.',
  practice: 'The code could be clearer or more robust.',
  job: 'The conventions of the job framework.',
  housekeeping: 'Suppression comments.',
};

export type Category = keyof typeof CATEGORIES;

export type OptionValue = number | boolean | string;

export interface RuleOption {
  readonly description: string;
  /** Also gives the option's type. A number must be a whole one, 1 or more, unless it `isAmount`. */
  readonly default: OptionValue;
  readonly isAmount?: true;
  readonly choices?: readonly string[];
}

/** A second place that a finding involves. */
export interface Related extends Span {
  readonly path: string;
  readonly message: string;
}

export interface Report extends Remedy {
  /** The offending call, not the whole statement. */
  readonly at: Span;
  /** One plain-text sentence on what goes wrong here, with the user's own names. */
  readonly message: string;
  /** Where this finding deserves another severity than the rule's usual one. A configured severity still wins. */
  readonly severity?: Severity;
  readonly related?: readonly Related[];
}

export interface RuleContext {
  readonly file: SourceFile;
  readonly semantics: Semantics;
  readonly plan: Plan;
  /** The rule's options, with the defaults filled in. */
  readonly options: Readonly<Record<string, OptionValue>>;
  report(report: Report): void;
  /** For a mistake that is met on several ways: only the file's first report about a name, or a place, is made. */
  reportOnce(about: string | Span, report: () => Report): void;
}

type NodeListeners = { readonly [Kind in NodeKind]?: (node: NodeOf<Kind>, context: RuleContext) => void };

/** Called only where there is evidence that the call is Spark's. */
type ApiListeners = { readonly [name: ApiName]: (call: Call, context: RuleContext) => void };

/**
 * Called for each step or expression that is written in the file, with Columns or in SQL. `step.*` is every step, and
 * `step.inHelper` each write or action in a method that the file calls with a frame.
 */
type PlanListeners = {
  readonly [Kind in Rel['kind'] as `step.${Kind}`]?: (step: RelOf<Kind>, context: RuleContext) => void;
} & {
  readonly [Kind in Expr['kind'] as `expr.${Kind}`]?: (expr: ExprOf<Kind>, context: RuleContext) => void;
} & { readonly [Key in 'step.*' | 'step.inHelper']?: (step: Rel, context: RuleContext) => void };

/** Called for each place in the file that a loaded run has figures for. */
interface RunListeners {
  readonly measured?: (spot: Spot, context: RuleContext) => void;
}

export interface Rule {
  /** The name of the rule's folder. */
  readonly id: string;
  readonly category: Category;
  readonly severity: Severity;
  readonly isOffByDefault?: true;
  /** One line for lists. */
  readonly summary: string;
  /** Whether any finding can come with a fix. */
  readonly hasFix: boolean;
  /** More general rules whose findings give way where they overlap one of this rule's. */
  readonly displaces?: readonly string[];
  readonly options?: Readonly<Record<string, RuleOption>>;
  /** It can fire only in a file that holds one of these names. */
  readonly needsAnyName?: readonly string[];
  readonly on: NodeListeners & ApiListeners & PlanListeners & RunListeners;
}

/** What it finds differs from run to run, so its silence proves nothing. */
export function needsRun({ on }: Rule): boolean {
  return on.measured !== undefined;
}

export function relatedAt(file: SourceFile, span: Span, message: string): Related {
  return { path: file.path, start: span.start, end: span.end, message };
}
