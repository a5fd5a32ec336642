/** A column's makers after the steps that remove, replace or merge names, and compute nothing. */
import { sharedNamesOf } from '../analyses/joins';
import { nameOf, plainNameOf } from '../plan/expressions';
import { keepsLeftOnly } from '../plan/joinTypes';
import type { Rel, RelOf } from '../plan/nodes';
import { includesAll, isSameName } from '../plan/schema';
import { idOfNamed } from './identity';
import { eitherOf, type Maker } from './maker';
import type { Tracer, Wanted } from './readings';
import { spellingOfNewName } from './spelling';

export function afterDrop(step: RelOf<'drop'>, wanted: Wanted, tracer: Tracer): readonly Maker[] {
  let makers = tracer.of(step.inputs[0], wanted);
  for (const item of step.items) {
    if (item.kind !== 'column' || !isSameName(nameOf(item), wanted.path[0] ?? '')) continue;
    if (!item.boundTo && item.parts.length === 1) return [];
    const dropped = tracer.readings.of(item, step, { fields: wanted.path.slice(1) }).map(({ id }) => id);
    const kept = makers.filter(({ id }) => !dropped.includes(id));
    // Both sides of a join of one frame with itself have the same maker.
    if (kept.length > 0 || makers.length === 1) makers = eitherOf(kept.map((each) => [{ ...each, isGuess: false }]));
  }
  return makers;
}

export function afterRename(step: RelOf<'rename'>, wanted: Wanted, tracer: Tracer): readonly Maker[] {
  const [input] = step.inputs;
  const giver = step.pairs.find(({ to }) => to !== undefined && isWanted(to, wanted));
  const old = plainNameOf(giver?.from);
  // Spark ignores a rename of a column that is not there.
  if (giver?.to !== undefined && (old === undefined || tracer.of(input, { path: [old] }).length > 0)) {
    if (wanted.path.length > 1 && old !== undefined) return tracer.of(input, { path: [old, ...wanted.path.slice(1)] });
    return [{ ...namedBy(step, giver.to, wanted, tracer), value: giver.from }];
  }
  if (step.pairs.some(({ from }) => isSameName(plainNameOf(from) ?? '', wanted.path[0] ?? ''))) return [];
  const isOpen = step.pairs.some(({ to }) => to === undefined);
  return eitherOf([tracer.of(input, wanted), isOpen ? [tracer.hidden(step, wanted)] : []]);
}

export function afterRetitle(step: RelOf<'retitle'>, wanted: Wanted, tracer: Tracer): readonly Maker[] {
  if (!step.names) return [tracer.hidden(step, wanted)];
  return step.names.filter((name) => isWanted(name, wanted)).map((name) => namedBy(step, name, wanted, tracer));
}

function namedBy(step: Rel, name: string, { path }: Wanted, tracer: Tracer): Maker {
  const spelling = spellingOfNewName(name, step, tracer.semantics);
  const id = idOfNamed(step.origin, spelling, path);
  return path.length > 1
    ? { kind: 'hidden', id, step, path, isSure: false }
    : { kind: 'named', id, step, path: [name], isSure: true, spelling };
}

export function afterJoin(join: RelOf<'join'>, wanted: Wanted, tracer: Tracer): readonly Maker[] {
  if (join.isNested) return [tracer.hidden(join, wanted, [])];
  const [left = [], right = []] = join.inputs.map((side) => tracer.of(side, wanted));
  if (keepsLeftOnly(join.type)) return left;
  const isShared =
    join.on.form === 'natural'
      ? [left, right].every((side) => side.some(({ isSure }) => isSure))
      : includesAll(sharedNamesOf(join) ?? [], wanted.path.slice(0, 1));
  if (!isShared || wanted.qualifier !== undefined) return eitherOf([left, right]);
  const kept = join.type === 'full' ? [...left, ...right] : join.type === 'right' ? right : left;
  // The join proves that the key is there.
  return kept.map((maker) => (maker.isGuess ? maker : { ...maker, isSure: true }));
}

function isWanted(name: string, { qualifier, path }: Wanted): boolean {
  return qualifier === undefined && isSameName(name, path[0] ?? '');
}
