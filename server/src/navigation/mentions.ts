/** The places at which a step names a column: to read it, or to make it. */
import { expressionsOf, type Part, partsOf, rootOf } from '../plan/expressions';
import type { Expr, ExprOf, Rel } from '../plan/nodes';
import { isSameName } from '../plan/schema';
import type { Maker } from './maker';
import type { Makers } from './makers';
import { type Spelling, spellingOfPart } from './spelling';

export interface Mention {
  readonly name: string;
  readonly step: Rel;
  readonly spelling: Spelling;
  /** The expression that reads it, and which of the parts of its name this is. Left out where the column is made. */
  readonly read?: Part<ExprOf<'column'>> & { readonly position: number };
  makers(): readonly Maker[];
}

/** Also those that the driver may leave out, and those in SQL that is understood only in part. */
export function partsIn(step: Rel): Part[] {
  const keys = step.kind === 'aggregate' ? (step.keysAsWritten ?? []) : [];
  return partsOf([...expressionsOf(step), ...keys], () => true);
}

/** Without a `wanted` name, all of them. */
export function mentionsIn(step: Rel, makers: Makers, wanted?: string): Mention[] {
  const isWanted = (name: string | undefined): name is string => name !== undefined && isSameName(name, wanted ?? name);
  const parts = partsIn(step);
  const reads = parts.flatMap((part): Mention[] => {
    const { expr } = part;
    if (expr.kind !== 'column') return [];
    return expr.parts.flatMap((name, position) => {
      const spelling = isWanted(name) && spellingOfPart(expr, position, makers.semantics);
      const find = (): readonly Maker[] => makers.readings.of(expr, step, { parts: position + 1, root: rootOf(part) });
      return spelling ? { name, step, spelling, read: { ...part, expr, position }, makers: find } : [];
    });
  });
  const made = newPathsIn(step, parts).flatMap((path) => (isWanted(path.at(-1)) ? makers.of(step, { path }) : []));
  const makings = made.flatMap((maker): Mention[] => {
    const { spelling, path } = maker;
    return spelling && maker.step === step ? [{ name: path.at(-1) ?? '', step, spelling, makers: () => [maker] }] : [];
  });
  return [...reads, ...makings];
}

/** Of the columns, and the fields of structs, that it gives a name. */
function newPathsIn(step: Rel, parts: readonly Part[]): string[][] {
  if (step.kind === 'retitle') return (step.names ?? []).map((name) => [name]);
  if (step.kind === 'rename') return step.pairs.flatMap(({ to }) => (to === undefined ? [] : [[to]]));
  return parts.flatMap((part) => namesOf(part.expr).map((name) => [...aliasesAround(part), name]));
}

function namesOf(expr: Expr): readonly string[] {
  return expr.kind === 'alias' ? (expr.names ?? []) : [];
}

function aliasesAround({ parent }: Part): string[] {
  return parent ? [...aliasesAround(parent), ...namesOf(parent.expr).slice(0, 1)] : [];
}
