import { endsInHelper } from '../lowering/helperEnds';
import { type Spot, spotsAt } from '../lowering/measured';
import { mayBeLowered } from '../lowering/places';
import { planOf } from '../lowering/plan';
import { buildsColumns } from '../lowering/roles';
import type { Expr, Rel } from '../plan/nodes';
import type { Rule, RuleContext } from '../rules/rule';
import type { Semantics } from '../semantics/semantics';
import type { Call, Node } from '../syntax/ast';
import { addTo } from '../text/maps';

type Subject = Node | Rel | Expr | Spot;

type Listener = (subject: Subject, context: RuleContext) => void;

interface Subscription {
  readonly rule: Rule;
  /** The rule's place in the list of rules. */
  readonly position: number;
  readonly listener: Listener;
}

export type Subscriptions = Record<'ofTree' | 'ofSteps' | 'ofExprs', Map<string, Subscription[]>>;

export interface Audience {
  readonly subscriptions: Subscriptions;
  /** Asked once for each rule that is told of anything. */
  contextOf(rule: Rule): RuleContext;
  onFailure(rule: Rule, error: unknown): void;
  onDone(node: Node): void;
}

/** Hands each node, and each part of the plan that it holds, to the rules that asked for its kind or for that member of Spark's. */
export function dispatch(nodes: readonly Node[], semantics: Semantics, audience: Audience): void {
  const { ofTree, ofSteps, ofExprs } = audience.subscriptions;
  const contexts: RuleContext[] = [];
  const notify = (subscriptions: readonly Subscription[] | undefined, subject: Subject): void => {
    if (!subscriptions) return;
    for (const { rule, position, listener } of subscriptions) {
      try {
        listener(subject, (contexts[position] ??= audience.contextOf(rule)));
      } catch (error) {
        audience.onFailure(rule, error);
      }
    }
  };
  const plan = planOf(semantics);
  const inHelper = ofSteps.get('inHelper');
  const measured = semantics.environment.run && ofTree.get('measured');
  const offerCall = (call: Call): void => {
    if (measured) for (const spot of spotsAt(call, semantics)) notify(measured, spot);
    for (const end of inHelper ? endsInHelper(call, plan) : []) notify(inHelper, end);
    if (!mayBeLowered(call, semantics)) return;
    const api = semantics.apiOf(call);
    if (api) notify(ofTree.get(api.name), call);
    for (const step of api && buildsColumns(api) ? [] : plan.stepsIn(call)) {
      notify(ofSteps.get(step.kind), step);
      notify(ofSteps.get('*'), step);
    }
    for (const expr of plan.exprsIn(call)) notify(ofExprs.get(expr.kind), expr);
  };
  for (const node of nodes) {
    notify(ofTree.get(node.kind), node);
    if (node.kind === 'call') offerCall(node);
    audience.onDone(node);
  }
}

/** File after file has the same rules. */
let latest: { readonly rules: readonly Rule[]; readonly subscriptions: Subscriptions }[] = [];
const MOST_RULE_SETS = 8;

export function subscriptionsOf(rules: readonly Rule[]): Subscriptions {
  const isSame = (others: readonly Rule[]): boolean => {
    return others.length === rules.length && others.every((rule, position) => rule === rules[position]);
  };
  const known = latest.find((entry) => isSame(entry.rules));
  if (known) return known.subscriptions;
  const subscriptions = subscribe(rules);
  latest = [{ rules, subscriptions }, ...latest].slice(0, MOST_RULE_SETS);
  return subscriptions;
}

function subscribe(rules: readonly Rule[]): Subscriptions {
  const all: Subscriptions = { ofTree: new Map(), ofSteps: new Map(), ofExprs: new Map() };
  for (const [position, rule] of rules.entries()) {
    for (const [key, listener] of Object.entries(rule.on)) {
      const subscription = { rule, position, listener: listener as Listener };
      if (key.startsWith('step.')) addTo(all.ofSteps, key.slice('step.'.length), subscription);
      else if (key.startsWith('expr.')) addTo(all.ofExprs, key.slice('expr.'.length), subscription);
      else addTo(all.ofTree, key, subscription);
    }
  }
  return all;
}
