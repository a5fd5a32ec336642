/** Which item of a projection makes a column, or hands it on. */
import { outputsOf } from '../analyses/columns';
import { mayBeMadeUp } from '../analyses/names';
import { constantOf, isCall, nameOf, outputNameOf, plainNamesOf } from '../plan/expressions';
import { perStep } from '../plan/fold';
import type { Expr, ExprOf, Rel, RelOf } from '../plan/nodes';
import { columnNamed, fieldAt, includesAll, isSameName, type Schema } from '../plan/schema';
import { remembered } from '../text/maps';
import { setOf } from '../text/words';
import { idOfComputed, idOfNamed } from './identity';
import { eitherOf, type Maker } from './maker';
import type { Tracer, Wanted } from './readings';
import { spellingOfNewName } from './spelling';

/** The fields of their result, or of its elements, are those of their first argument. */
const KEEP_FIELDS = setOf(`
  array array_distinct array_sort collect_list collect_set element_at explode explode_outer filter first flatten last max
  max_by min min_by reverse slice sort_array
`);

export class Items {
  constructor(private readonly makers: Tracer) {}

  inList(step: RelOf<'project' | 'aggregate'>, wanted: Wanted): readonly Maker[] {
    const isOfLateralView =
      step.kind === 'project' && isSameName(step.lateralView?.name ?? '', wanted.qualifier ?? '.');
    const ofItems = isOfLateralView ? { path: wanted.path } : wanted;
    const listed = step.items.map((item) => (item.kind === 'star' ? [] : this.madeBy(item, step, ofItems)));
    if (listed.some(({ length }) => length > 0)) return eitherOf(listed);
    const starred = step.items.map((item) => (item.kind === 'star' ? this.inStar(item, step, wanted) : []));
    const isOpen = ofItems.qualifier === undefined && step.items.some((item) => mayGive(item, step, wanted));
    return eitherOf([...starred, isOpen ? [this.makers.hidden(step, wanted)] : []]);
  }

  inExtension(step: RelOf<'extend'>, wanted: Wanted): readonly Maker[] {
    const before = (): readonly Maker[] => this.makers.of(step.inputs[0], wanted);
    const made = step.items.flatMap((item) => this.madeBy(item, step, wanted));
    if (made.length > 0) return wanted.path.length > 1 ? made : made.map((maker) => ({ ...maker, behind: before }));
    const isOpen = wanted.qualifier === undefined && step.items.some((item) => outputNameOf(item) === undefined);
    return eitherOf([before(), isOpen ? [this.makers.hidden(step, wanted)] : []]);
  }

  /** Empty unless the item is seen to give a column of that name. */
  madeBy(item: Expr, step: Rel, wanted: Wanted): readonly Maker[] {
    const [name = '', ...fields] = wanted.path;
    const [inner] = item.args;
    if (item.kind === 'choice' || item.kind === 'many') {
      return item.args.flatMap((each) => this.madeBy(each, step, wanted));
    }
    if (item.kind === 'column') return isSameName(nameOf(item), name) ? this.handedOn(item, step, wanted) : [];
    if (item.kind === 'cast' && inner?.kind === 'column') return this.madeBy(inner, step, wanted);
    if (wanted.qualifier !== undefined || item.kind === 'star') return [];
    if (item.kind !== 'alias') {
      const own = columnNamed(outputOf(item, step), name);
      if (!own) return [];
      return fields.length > 0 ? this.inValue(item, step, wanted.path, fields) : [implied(item, step, [own.name])];
    }
    const own = item.names?.find((each) => isSameName(each, name));
    if (own === undefined) return [];
    return fields.length > 0 && inner
      ? this.inValue(inner, step, wanted.path, fields)
      : [this.named(item, step, [own])];
  }

  private named(alias: Expr, step: Rel, path: readonly string[]): Maker {
    const spelling = spellingOfNewName(path.at(-1) ?? '', alias, this.makers.semantics);
    if (!spelling) return implied(alias, step, path);
    const id = idOfNamed(alias.origin, spelling, path.slice(-1));
    return { kind: 'named', id, step, path, isSure: true, spelling, value: alias.args[0] };
  }

  /** `select($"address.city")` makes a new column, and `select($"o.id")` does not. */
  private handedOn(column: ExprOf<'column'>, step: Rel, { qualifier, path }: Wanted): readonly Maker[] {
    const skipped = this.makers.readings.countQualifiers(column, step);
    const makers = this.makers.readings.of(column, step, {
      fields: path.slice(1),
      part: { expr: column, parent: undefined },
    });
    if (column.parts.length - skipped > 1) {
      if (qualifier !== undefined) return [];
      return path.length > 1 ? makers : [implied(column, step, [nameOf(column)])];
    }
    if (qualifier === undefined) return makers.map((maker) => (maker.isGuess ? maker : { ...maker, isSure: true }));
    const qualified = this.makers.of(step.inputs[0], { qualifier, path });
    return qualified.filter(({ id }) => makers.some((maker) => maker.id === id));
  }

  private inStar(star: ExprOf<'star'>, step: Rel, wanted: Wanted): readonly Maker[] {
    const { path } = wanted;
    if (includesAll(plainNamesOf(star.args) ?? [], path.slice(0, 1))) return [];
    const frame = star.boundTo?.() ?? step.inputs[0];
    if (!star.isWhole && !star.qualifier) return [this.makers.hidden(step, wanted)];
    const parts = [...(star.qualifier ?? []), ...path];
    if (parts.length === path.length) return this.makers.of(frame, wanted);
    const skipped = this.makers.readings.countQualifiers({ ...star, parts }, step);
    const qualifier = parts[skipped - 1];
    const makers = this.makers.of(frame, { qualifier, path: parts.slice(skipped) });
    if (skipped === star.qualifier?.length) {
      return isSameName(wanted.qualifier ?? qualifier ?? '', qualifier ?? '') ? makers : [];
    }
    if (wanted.qualifier !== undefined || makers.length === 0) return [];
    const listed = outputOf(star, step);
    const isSure = columnNamed(listed, path[0] ?? '') !== undefined;
    if (!isSure && listed.complete) return [];
    return path.length > 1 ? makers : [{ ...implied(star, step, path), isSure, behind: () => makers }];
  }

  /** The maker of a field of a computed value. `path` leads to it from the frame. */
  private inValue(value: Expr, step: Rel, path: readonly string[], fields: readonly string[]): readonly Maker[] {
    const [first, second] = value.args;
    if (value.kind === 'column') return this.makers.readings.of(value, step, { fields });
    if (isCall(value, 'struct')) return value.args.flatMap((each) => this.inField(each, step, path, fields));
    const taken = isCall(value, 'subscript') && second?.kind === 'literal' && second.dataType === 'string';
    if (first && taken) return this.inValue(first, step, path, [constantOf(second) ?? '', ...fields]);
    const keepsFields =
      value.kind === 'call' && !value.udf && (KEEP_FIELDS.has(value.name) || isCall(value, 'subscript'));
    if (first && (keepsFields || value.kind === 'over' || value.kind === 'alias')) {
      return this.inValue(first, step, path, fields);
    }
    const declared = value.kind === 'call' ? value.declared?.() : value.kind === 'cast' ? value.dataType : undefined;
    const field = fieldAt(declared, fields);
    const kind = field ? 'implied' : 'hidden';
    return [
      {
        ...implied(value, step, path),
        id: idOfComputed(value, step, fields),
        kind,
        field,
        isSure: !!field,
      },
    ];
  }

  private inField(
    item: Expr,
    step: Rel,
    path: readonly string[],
    [name = '', ...deeper]: readonly string[],
  ): readonly Maker[] {
    if (item.kind === 'star') return this.inStar(item, step, { path: [name, ...deeper] });
    if (!isSameName(outputNameOf(item) ?? '', name)) return [];
    const value = item.kind === 'alias' ? item.args[0] : item;
    if (value && deeper.length > 0) return this.inValue(value, step, path, deeper);
    return [item.kind === 'alias' ? this.named(item, step, path) : implied(item, step, path)];
  }
}

const knownOutputsOf = perStep((): Map<Expr, Schema> => new Map());

/** Of an item that is no alias. */
function outputOf(item: Expr, step: Rel): Schema {
  return remembered(knownOutputsOf(step), item, () => outputsOf(step).ofOne(item));
}

function implied(value: Expr, step: Rel, path: readonly string[]): Maker {
  const id = idOfComputed(value, step, path.slice(-1));
  return { kind: 'implied', id, step, path, isSure: true, value };
}

function mayGive(item: Expr, step: Rel, { path }: Wanted): boolean {
  if (item.kind === 'star' || item.kind === 'column') return false;
  if (item.kind === 'alias') return !item.names;
  const { complete, lacksOnlyMadeUp } = outputOf(item, step);
  return !complete && (!lacksOnlyMadeUp || mayBeMadeUp(path.slice(0, 1)));
}
