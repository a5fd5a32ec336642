/** Which column a name in a step's expression means, in the order in which Spark looks. */
import { framesBehind } from '../analyses/scopes';
import { writtenOf } from '../lowering/written';
import { columnsIn, holdersOf, nameOf, type Part, rootOf } from '../plan/expressions';
import { stepsBehind } from '../plan/fold';
import type { Expr, ExprOf, Rel } from '../plan/nodes';
import { includesAll, isSameName } from '../plan/schema';
import type { Semantics } from '../semantics/semantics';
import { lastNameOf } from '../text/words';
import { seenFrom } from './identity';
import { eitherOf, type Maker } from './maker';

export interface Wanted {
  /** The alias of a frame, or the name of a table. */
  readonly qualifier?: string;
  readonly path: readonly string[];
}

export interface Tracer {
  readonly semantics: Semantics;
  readonly readings: Readings;
  readonly items: { madeBy(item: Expr, step: Rel, wanted: Wanted): readonly Maker[] };
  of(frame: Rel | undefined, wanted: Wanted): readonly Maker[];
  hidden(step: Rel, wanted: Wanted, inputs?: readonly Rel[]): Maker;
}

export type ColumnName = Pick<ExprOf<'column'>, 'parts' | 'boundTo' | 'outer'>;

export interface Reading {
  /** How many of the name's parts count. By default, all. */
  readonly parts?: number;
  /** Fields that are taken from it afterwards. */
  readonly fields?: readonly string[];
  /** Its place in the step's expressions. */
  readonly part?: Part;
}

/** A catalog, a database and a table. */
const MOST_QUALIFIERS = 3;

export class Readings {
  constructor(private readonly makers: Tracer) {}

  of(column: ColumnName, step: Rel, { parts, fields = [], part }: Reading = {}): readonly Maker[] {
    const skipped = this.countQualifiers(column, step);
    const path = [...column.parts.slice(skipped, parts), ...fields];
    const wanted = { qualifier: column.parts[skipped - 1], path };
    if (path.length === 0) return [];
    if (column.boundTo) return this.makers.of(column.boundTo(), wanted);
    const ungrouped = part ? this.beforeAggregation(part, step, wanted) : [];
    if (ungrouped.length > 0) return ungrouped;
    const own = this.inInputs(step, wanted);
    const aliased = this.inOwnList(step, wanted, part && rootOf(part));
    const prefersAlias = aliased.length > 0 && isGroupedByAlias(column, step) && !own.some(({ isSure }) => isSure);
    if (own.length > 0 && !prefersAlias) return own;
    if (aliased.length > 0) return aliased;
    for (const frame of [...framesBehind(step), ...(column.outer ?? [])]) {
      const further = this.makers.of(frame, wanted);
      if (further.length > 0) return further;
    }
    return [];
  }

  /** How many of its first parts name a frame, and no column. */
  countQualifiers({ parts, boundTo, outer = [] }: ColumnName, step: Rel): number {
    if (parts.length === 1) return 0;
    const known = qualifiersBehind([...(boundTo ? [boundTo()] : step.inputs), ...outer]);
    const leading = parts.slice(0, Math.min(MOST_QUALIFIERS, parts.length - 1));
    const last = leading.findIndex((part) => includesAll(known, [part]));
    if (last <= 0) return last + 1;
    // In `address.orders.id`, a field may be named like a table.
    return this.inInputs(step, { path: parts.slice(0, 1) }).some(({ isSure }) => isSure) ? 0 : last + 1;
  }

  inInputs(step: Rel, wanted: Wanted): readonly Maker[] {
    const inInput = (input: Rel | undefined): Maker[] =>
      this.makers.of(input, wanted).map((maker) => seenFrom(step, maker));
    if (step.kind !== 'join') return inInput(step.inputs[0]);
    const sides = step.inputs.map(inInput);
    return step.on.form === 'condition' ? eitherOf(sides) : sides.flat();
  }

  /** After an aggregation, a further aggregate reads the rows. `HAVING` also prefers a key to an alias of its name. */
  private beforeAggregation(part: Part, step: Rel, wanted: Wanted): readonly Maker[] {
    const [aggregate] = step.kind === 'filter' || step.kind === 'sort' ? [...framesBehind(step)].slice(-2, -1) : [];
    if (aggregate?.kind !== 'aggregate') return [];
    const isAggregated = [...holdersOf(part)].some(
      ({ holder }) => holder.kind === 'call' && holder.behaviour === 'aggregate',
    );
    const isHaving = step.kind === 'filter' && step.castsCondition === true;
    const keys = isHaving ? (aggregate.keysAsWritten ?? []) : [];
    const isKey = keys.some((key) => {
      return (
        key.kind === 'column' && isSameName(nameOf(key), wanted.path[0] ?? '') && !isGroupedByAlias(key, aggregate)
      );
    });
    return isAggregated || isKey ? this.inInputs(aggregate, wanted) : [];
  }

  /** An alias of the same select list: an earlier one, or for a key any. */
  private inOwnList(step: Rel, wanted: Wanted, root: Expr | undefined): readonly Maker[] {
    if (!root || (step.kind !== 'project' && step.kind !== 'aggregate')) return [];
    const position = step.items.indexOf(root);
    const aliases = step.items.slice(0, position < 0 ? undefined : position).filter(({ kind }) => kind === 'alias');
    return aliases.flatMap((alias) => this.makers.items.madeBy(alias, step, wanted));
  }
}

/** In `SELECT upper(a) AS b … GROUP BY b`, nothing suggests that the table has a `b` too. */
function isGroupedByAlias(key: ColumnName, step: Rel): boolean {
  if (step.kind !== 'aggregate' || !columnsIn(step.keysAsWritten ?? []).some(({ expr }) => expr === key)) return false;
  return !columnsIn(step.items).some(({ expr }) => isSameName(nameOf(expr), key.parts.join('.')));
}

/** The names by which a step can tell the frames behind these apart. */
export function qualifiersBehind(frames: readonly Rel[]): string[] {
  const isOpen = (step: Rel): boolean => qualifierOf(step) === undefined || step.kind === 'project';
  const steps = frames.flatMap((frame) => [...stepsBehind(frame, (step) => step.kind !== 'opaque' && isOpen(step))]);
  return [...new Set(steps.flatMap((step) => qualifierOf(step) ?? []))];
}

function qualifierOf(step: Rel): string | undefined {
  if (step.kind === 'alias') return step.name;
  return step.kind === 'project' ? step.lateralView?.name : tableNameOf(step);
}

export function tableNameOf(step: Rel): string | undefined {
  if (step.kind === 'read') return step.table && lastNameOf(step.table.name);
  if (step.kind !== 'mark' || step.note !== 'view') return undefined;
  const { sql, label, node } = writtenOf(step);
  const given = node.kind === 'call' ? node.lists[0]?.args[0]?.value : undefined;
  return sql ? label.replaceAll('`', '') : given?.kind === 'literal' ? given.value : undefined;
}
