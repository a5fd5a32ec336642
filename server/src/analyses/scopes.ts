/** The frames in which a step's names are looked up, in Spark's order. */
import { type Analysis, chainBehind, perStep } from '../plan/fold';
import { inputOf, isProjection, keepsColumns } from '../plan/kinds';
import type { ExprOf, Rel } from '../plan/nodes';
import { isSameName, type Schema, sideBySide, UNKNOWN_SCHEMA } from '../plan/schema';
import { eitherType } from '../spark/dataTypes';
import { excludes, type Found, lookUp } from './names';
import type { Setting } from './types/typing';

/** The columns of a step's input; for a join, of both sides. */
export function ownScopeOf(step: Rel, of: Analysis<Schema>): Schema {
  const [first, second] = step.inputs;
  if (!first) return UNKNOWN_SCHEMA;
  return step.kind === 'join' ? sideBySide(of(first), second ? of(second) : UNKNOWN_SCHEMA) : of(first);
}

/** A filter, a sort or a repartition also sees the columns that earlier projections left out. */
export function* framesBehind(reader: Rel): Generator<Rel> {
  if (reader.kind !== 'filter' && reader.kind !== 'sort' && reader.kind !== 'repartition') return;
  for (const step of chainBehind(inputOf(reader))) {
    yield step;
    if (step.kind === 'setOp' || step.kind === 'alias' || (step.kind === 'mark' && step.note === 'view')) return;
    if (step.kind === 'mark' && step.recorded?.isNarrowed === false) return;
    if (!keepsColumns(step) && !isProjection(step) && step.kind !== 'aggregate') return;
    const input = inputOf(step);
    if (step.kind === 'aggregate') return input && (yield input);
  }
}

interface Surroundings {
  readonly step: Rel;
  readonly of: Analysis<Schema>;
  readonly own: Schema;
  /** The items of its select list that have been worked out so far, which a later one may read. */
  readonly earlier: readonly Schema[];
}

export function settingOf(surroundings: Surroundings): Setting {
  const { step, of, own, earlier } = surroundings;

  function find({ parts, boundTo, outer }: ExprOf<'column'>): Found | undefined {
    const first = boundTo ? of(boundTo()) : own;
    const found = lookUp(parts, first);
    if (found || boundTo || !excludes(parts, first)) return found;
    for (const scope of furtherScopesOf(surroundings, outer)) {
      const further = lookUp(parts, scope);
      if (further || !excludes(parts, scope)) return further;
    }
    return undefined;
  }

  return {
    session: step.session,
    columnsOf: ({ result }) => of(result),
    isOwn({ parts, boundTo, outer }) {
      const found = lookUp(parts, boundTo ? of(boundTo()) : own);
      if (found) return found.fields.length === 0;
      return parts.length === 1 && !outer && !earlier.some((aliases) => lookUp(parts, aliases));
    },
    resolve(column) {
      const found = find(column);
      if (!found) return undefined;
      const { dataType } = found.column;
      const rival = column.boundTo ? undefined : namesakeBeforeAggregation(found, step, of);
      return { dataType: rival ? eitherType(dataType, rival.dataType) : dataType, fields: found.fields };
    },
  };
}

function* furtherScopesOf({ step, of, earlier }: Surroundings, outer: readonly Rel[] = []): Generator<Schema> {
  yield* earlier;
  for (const frame of framesBehind(step)) yield of(frame);
  yield* outer.map(of);
}

/** After an aggregation, `max(price)` may mean the price of the rows, though the result has a `price` too. */
function namesakeBeforeAggregation({ column }: Found, step: Rel, of: Analysis<Schema>): Found['column'] | undefined {
  const rows = rowsAggregatedBefore(step);
  if (!rows) return undefined;
  const schema = of(rows);
  const namesake = schema.columns.find(({ name }) => isSameName(name, column.name));
  return namesake ?? (excludes([column.name], schema) ? undefined : { name: column.name });
}

const rowsAggregatedBefore = perStep((step: Rel): Rel | undefined => {
  const frames = [...framesBehind(step)];
  return frames.at(-2)?.kind === 'aggregate' ? frames.at(-1) : undefined;
});
