/** Whether an operator that Spark ran can be a step of the code. */
import { columnsIn, expressionsOf, outputNameOf, partsOf, plainNameOf, valueOf } from '../plan/expressions';
import { stepsBehind } from '../plan/fold';
import { keepsLeftOnly } from '../plan/joinTypes';
import type { Expr, Rel, RelOf } from '../plan/nodes';
import { includesAll, isSameName } from '../plan/schema';
import type { Shape } from '../runs/run';
import { lastNameOfStore } from '../runs/shapes';
import { hashOf } from '../text/words';
import { hasTrait } from './facts';
import { keysOf } from './joins';

/** `exact`: both name the same keys, or the same table. `possible`: nothing speaks against it. */
export type Fit = 'exact' | 'possible' | 'none';

type Names = readonly (string | undefined)[] | undefined;

export function fitOf(shape: Shape, step: Rel): Fit {
  switch (shape.kind) {
    case 'join':
      return step.kind === 'join' ? fitOfJoin(shape, step) : possibleIf(isSetDifference(step));
    case 'aggregate':
      return fitOfAggregate(shape, step);
    case 'window':
      return fitOfWindow(shape, step);
    case 'sort':
      return step.kind === 'sort' && step.isGlobal ? fitOfKeys(shape.keys, namesOf(step.keys), step) : 'none';
    case 'repartition':
      return possibleIf(step.kind === 'repartition' && step.form !== 'coalesce');
    case 'read':
      return step.kind === 'read' ? fitOfRead(shape, step) : 'none';
    case 'write':
      return step.kind === 'write' ? fitOfWrite(shape, step) : 'none';
    case 'action':
      return possibleIf(step.kind === 'action');
  }
}

/** Those that fit exactly or, failing that, at all. */
export function bestFitsFor(shape: Shape, steps: readonly Rel[]): Rel[] {
  const exact = steps.filter((step) => fitOf(shape, step) === 'exact');
  return exact.length > 0 ? exact : steps.filter((step) => fitOf(shape, step) === 'possible');
}

/** How many columns a step is seen to have among its keys. */
export function countKeyColumns(step: Rel): number {
  const countOf = (names: Names = []): number => new Set(names.flatMap((name) => name?.toLowerCase() ?? [])).size;
  if (step.kind === 'aggregate') return countOf(namesOf(step.keys));
  const pairs = step.kind === 'join' ? keysOf(step).pairs : [];
  return countOf(pairs.map(({ left }) => left)) + countOf(pairs.map(({ right }) => right));
}

function possibleIf(holds: boolean): Fit {
  return holds ? 'possible' : 'none';
}

function isSetDifference(step: Rel): boolean {
  return step.kind === 'setOp' && step.operation !== 'union';
}

function fitOfJoin({ joinKind, keys, rightKeys = [] }: Shape, join: RelOf<'join'>): Fit {
  const filters = joinKind === 'semi' || joinKind === 'anti';
  if (join.type && !join.source && filters !== keepsLeftOnly(join.type)) return 'none';
  const ran = keys && [...keys, ...rightKeys];
  const { pairs } = keysOf(join);
  const written = pairs.flatMap(({ left, right }) => [left, right]);
  if (written.length > 0 && fitOfKeys(ran, written, join) === 'exact') return 'exact';
  // A later filter can add keys. A join that only filters is moved to before its input's renames.
  return filters ? 'possible' : fitOfKeys(ran, keys?.length === pairs.length ? written : [...written, undefined], join);
}

function fitOfAggregate(shape: Shape, step: Rel): Fit {
  switch (step.kind) {
    case 'aggregate': {
      const fit = fitOfKeys(shape.keys, namesOf(step.keys), step);
      // A pivot and a rollup add keys of their own.
      const isOpen = fit === 'none' && step.form !== 'plain';
      return isOpen ? possibleIf(step.form === 'pivot' || shape.keys?.length !== 0) : fit;
    }
    case 'distinct':
      return shape.keys?.length === 0 ? 'none' : fitOfKeys(shape.keys, step.keys && namesOf(step.keys), step);
    case 'project':
      return hasTrait(step.items, 'aggregate') ? fitOfKeys(shape.keys, [], step) : 'none';
    case 'action':
      return step.needs === 'count' ? fitOfKeys(shape.keys, [], step) : 'none';
    case 'map':
      return possibleIf(step.effect === 'perGroup' || step.effect === 'summarises');
    default:
      return possibleIf(isSetDifference(step));
  }
}

function fitOfWindow({ keys }: Shape, step: Rel): Fit {
  const fits = partsOf(expressionsOf(step)).map(({ expr }): Fit => {
    if (expr.kind !== 'over') return possibleIf(expr.kind === 'opaque' || expr.kind === 'many');
    const [, window] = expr.args;
    const partition = window?.kind === 'window' ? window.partition : undefined;
    return fitOfKeys(keys, partition && namesOf(partition), step);
  });
  return fits.includes('exact') ? 'exact' : possibleIf(fits.includes('possible'));
}

/** A path's last name may be a pattern, and a table may be a view, so another name rules nothing out. */
function fitOfRead({ format, store }: Shape, read: RelOf<'read'>): Fit {
  const { io, table } = read;
  if (lastNamesOf(read).some((name) => hashOf(name) === store)) return 'exact';
  const stored = io.format === 'delta' ? 'parquet' : io.format;
  return possibleIf(!!table || !format || !stored || format === stored || format.includes('relation'));
}

export function isReadOfKnownName(step: Rel): boolean {
  const names = step.kind === 'read' && !step.io.isStream ? lastNamesOf(step) : [];
  return names.length > 0 && names.every((name) => /^\w[\w.=-]*$/.test(name));
}

function lastNamesOf({ io, table }: RelOf<'read'>): string[] {
  return table ? [lastNameOfStore(table.name, true)] : io.stores().map(({ key }) => lastNameOfStore(key, false));
}

/** A table has partition columns that the code need not name. */
function fitOfWrite({ keys }: Shape, { io, items }: RelOf<'write'>): Fit {
  const isPlain = io.isFullyKnown && io.stores().some(({ kind }) => kind === 'path');
  const written = namesOf(items) ?? [];
  return possibleIf(!isPlain || !keys || written.includes(undefined) || keys.length === written.length);
}

/** The optimizer drops a key that is the same in every row. */
function fitOfKeys(ran: Names, written: Names, step: Rel): Fit {
  if (!ran || !written) return 'possible';
  const [ranNames = [], writtenNames = []] = [ran, written].map((names) => names.filter((name) => name !== undefined));
  const [ranIsOpen, writtenIsOpen] = [ran.includes(undefined), written.includes(undefined)];
  const hasOthers = ranIsOpen || !includesAll(writtenNames, ranNames);
  const dropped = writtenNames.filter((name) => !includesAll(ranNames, [name]));
  if (hasOthers && !writtenIsOpen && !(ranIsOpen && dropped.length > 0)) return 'none';
  if (!ranIsOpen && !dropped.every((name) => !hasOthers && mayBeConstant(name, step))) return 'none';
  return hasOthers || writtenIsOpen || dropped.length > 0 ? 'possible' : 'exact';
}

function namesOf(keys: readonly Expr[]): Names {
  const values = keys.map((key) => (key.kind === 'sortKey' && key.args[0]) || valueOf(key));
  return values.filter((value) => value.kind !== 'literal' || value.isAssumed).map(plainNameOf);
}

function mayBeConstant(name: string, step: Rel): boolean {
  const setsIt = (item: Expr): boolean => {
    const varies =
      columnsIn([item]).length > 0 || hasTrait([item], 'nondeterministic') || hasTrait([item], 'generator');
    return item.kind === 'alias' && isSameName(outputNameOf(item) ?? name, name) && !varies;
  };
  return [...stepsBehind(step)].some((each) => {
    return each.kind === 'opaque' || each.kind === 'parameter' || ('items' in each && each.items.some(setsIt));
  });
}
