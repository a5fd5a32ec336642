/** Which of a frame's columns the steps after it need. Spark computes no others. */
import { expressionsOf, outputNameOf } from '../plan/expressions';
import { fold } from '../plan/fold';
import { fillsNulls, keepsColumns } from '../plan/kinds';
import type { Expr, Rel, Use } from '../plan/nodes';
import { keyOf } from '../plan/schema';
import { factsOf, hasTrait } from './facts';
import { sharedNamesOf } from './joins';
import { type Outcome, usesUpTo } from './outcomes';

export interface Needed {
  /** Those that are named, by their keys. */
  readonly names: ReadonlyMap<string, string>;
  /** The keys among them that are named after a join, and so may be the other side's. */
  readonly doubted: ReadonlySet<string>;
  /** Some step may need the others too. */
  readonly isAll: boolean;
}

const NOTHING: Needed = { names: new Map(), doubted: new Set(), isAll: false };
export const EVERYTHING: Needed = { ...NOTHING, isAll: true };

/** By everything that uses the frame. */
export const neededColumnsOf = fold<Needed>(
  EVERYTHING,
  (frame, of) =>
    unionOf(frame.uses.map((use) => (use.kind === 'step' ? neededBy(use.step, of(use.step)) : EVERYTHING))),
  ({ uses }) => uses.flatMap((use) => (use.kind === 'step' ? [use.step] : [])),
);

/** By one action, on one way to it. */
export function neededFor(outcome: Outcome): Needed {
  const needsOf = (after: Needed, use: Use): Needed => (use.kind === 'step' ? neededBy(use.step, after) : EVERYTHING);
  return [...usesUpTo(outcome)].reduce(needsOf, NOTHING);
}

/** The names that are certainly the frame's own. */
export function ownNamesIn({ names, doubted }: Needed): string[] {
  return [...names].flatMap(([key, name]) => (doubted.has(key) ? [] : [name]));
}

/** The expressions that a step has to evaluate, if `after` is needed of its result. */
export function liveExpressionsOf(step: Rel, after: Needed): readonly Expr[] {
  if (step.kind !== 'project' && step.kind !== 'extend' && step.kind !== 'aggregate') return expressionsOf(step);
  const items = step.items.filter((item) => {
    const name = outputNameOf(item);
    return after.isAll || name === undefined || after.names.has(keyOf(name)) || hasTrait([item], 'generator');
  });
  return step.kind === 'aggregate' ? [...step.keys, ...items] : items;
}

/** Of a step's inputs. */
export function neededBy(step: Rel, after: Needed): Needed {
  const live = liveExpressionsOf(step, after);
  const own = readBy(live.filter(({ kind }) => kind !== 'star'));
  switch (step.kind) {
    case 'project':
    case 'aggregate':
      return live.some(({ kind }) => kind === 'star')
        ? unionOf([own, without(after, step.items.map(outputNameOf))])
        : own;
    case 'extend':
      return unionOf([own, without(after, step.items.map(outputNameOf))]);
    case 'rename': {
      const newNames = step.pairs.map(({ to }) => to);
      return unionOf([own, without(after, newNames)]);
    }
    case 'drop':
      return after;
    case 'join': {
      const both = unionOf([own, after]);
      const shared = (sharedNamesOf(step) ?? []).map(keyOf);
      return { ...both, doubted: new Set([...both.names.keys()].filter((key) => !shared.includes(key))) };
    }
    case 'action':
      return step.needs === 'count' || step.needs === 'any' ? NOTHING : EVERYTHING;
    case 'mark':
      return unionOf([own, after, named(step.fields.map(({ name }) => name))]);
    default: {
      const comparesRows =
        step.kind === 'setOp' || step.kind === 'checkpoint' || (step.kind === 'distinct' && !step.keys);
      if (fillsNulls(step)) return after;
      const handsOn = keepsColumns(step) || step.kind === 'setOp' ? [after] : [];
      const needsRest = comparesRows || step.kind === 'map' || handsOn.length === 0;
      return unionOf([own, ...handsOn, needsRest ? EVERYTHING : NOTHING]);
    }
  }
}

function readBy(exprs: readonly Expr[]): Needed {
  const facts = exprs.map(factsOf);
  const names = facts.flatMap(({ reads }) => reads.flatMap(({ parts }) => parts.slice(0, 1)));
  return { ...named(names), isAll: facts.some((each) => each.readsEverything || each.dynamicReads.length > 0) };
}

function named(names: readonly string[]): Needed {
  return { ...NOTHING, names: new Map(names.map((name) => [keyOf(name), name])) };
}

function without(needed: Needed, made: readonly (string | undefined)[]): Needed {
  const names = new Map(needed.names);
  for (const name of made) names.delete(keyOf(name ?? ''));
  return { ...needed, names };
}

function unionOf(all: readonly Needed[]): Needed {
  const certain = new Set(all.flatMap((each) => ownNamesIn(each).map(keyOf)));
  const names = new Map(all.flatMap((each) => [...each.names]));
  const doubted = new Set([...names.keys()].filter((key) => !certain.has(key)));
  return { names, doubted, isAll: all.some(({ isAll }) => isAll) };
}
