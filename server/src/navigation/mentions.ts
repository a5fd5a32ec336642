/** The places at which a step names a column: to read it, or to make it. */
import { expressionsOf, isCall, type Part, partsOf } from '../plan/expressions';
import type { Expr, ExprOf, Rel } from '../plan/nodes';
import { isSameName } from '../plan/schema';
import { type Maker, schemaStatedBy } from './maker';
import type { Makers } from './makers';
import { type Spelling, spellingOfKey, spellingOfPart } from './spelling';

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
    if (expr.kind !== 'column') return fieldTakenBy(part, step, makers).filter(({ name }) => isWanted(name));
    return expr.parts.flatMap((name, position) => {
      const spelling = isWanted(name) && spellingOfPart(expr, position, makers.semantics);
      const find = (): readonly Maker[] => makers.readings.of(expr, step, { parts: position + 1, part });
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

/** `col("address").getField("city")`. */
function fieldTakenBy(part: Part, step: Rel, makers: Makers): Mention[] {
  const [whole, key] = isCall(part.expr, 'subscript') ? part.expr.args : [];
  const spelling = whole?.kind === 'column' && key && spellingOfKey(key, makers.semantics);
  if (!spelling) return [];
  const name = spelling.text.text;
  const read = { expr: whole, parent: part, position: whole.parts.length };
  return [
    { name, step, spelling, read, makers: () => makers.readings.of(whole, step, { fields: [name], part: read }) },
  ];
}

/** Of the columns, and the fields of structs, that it gives a name. */
function newPathsIn(step: Rel, parts: readonly Part[]): string[][] {
  const stated = schemaStatedBy(step);
  if (stated) return stated.columns.map(({ name }) => [name]);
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
