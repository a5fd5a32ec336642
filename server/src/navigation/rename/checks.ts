/** What would make a rename wrong. */
import { holdersOf } from '../../plan/expressions';
import type { Rel } from '../../plan/nodes';
import { includesAll, isSameName } from '../../plan/schema';
import type { Semantics } from '../../semantics/semantics';
import { quote } from '../../text/prose';
import { isStored, type Maker } from '../maker';
import { Makers } from '../makers';
import { type Mention, mentionsIn } from '../mentions';
import { Namesakes } from '../namesakes';
import { qualifiersBehind } from '../readings';
import type { Family } from './family';
import { describePlace, Refusal } from './refusal';

export function refusalFor(obstacle: Maker, name: string, semantics: Semantics): Refusal {
  const { kind, step, path, typedBy } = obstacle;
  const at = `${quote(step.origin.label)} at ${describePlace(step.origin.place, semantics)}`;
  if (path.length > 1) return new Refusal(`${quote(name)} is a field of a struct, and only columns can be renamed.`);
  if (kind === 'named') return new Refusal(`${quote(name)} is put together from pieces in ${at}.`);
  if (isStored(obstacle)) return new Refusal(`${quote(name)} is a stored column, read by ${at}.`, true);
  if (typedBy ?? kind === 'source') return new Refusal(`${quote(name)} is a field of a case class, which ${at} holds.`);
  if (kind === 'hidden') return new Refusal(`${quote(name)} comes from ${at}, whose making is not seen.`, true);
  return new Refusal(`${quote(name)} gets its name from ${at}. Give it an alias there first.`);
}

/** Gives the step, if any, whose unlisted columns might have the new name. */
export function checkCollisions({ flow, mentions, namesakes }: Family, newName: string): Rel | undefined {
  const { name } = namesakes;
  const { semantics } = namesakes.makers;
  const typed = [...flow.holders].find(({ fields }) => fields.some((field) => isSameName(field.name, name)));
  if (typed) {
    const at = describePlace(typed.origin.place, semantics);
    throw new Refusal(`${quote(name)} fills a field of the case class that the frame at ${at} holds.`);
  }
  if (isSameName(name, newName)) return undefined;

  const captured = [...mentions].find((mention) => wouldBeCaptured(mention, newName));
  if (captured) {
    const at = describePlace(captured.spelling.shown, semantics);
    throw new Refusal(`At ${at}, ${quote(newName)} is the name of a frame, or of a function's parameter.`);
  }

  // No alias stands in the new name's way.
  const makers = new Makers(semantics);
  const rivals = Namesakes.search(newName, makers);
  const readers = [...flow.takers, ...[...mentions].filter(({ read }) => read).map(({ step }) => step)];
  const inSight = readers.filter((step) => step.kind !== 'setOp').flatMap(({ inputs }) => inputs);
  const found = [...flow.holders, ...inSight].flatMap((frame) =>
    rivals.narrowed(makers.of(frame, { path: [newName] })),
  );
  const taken = found.find((maker) => rivals.isThere(maker));
  // A `drop` of a name that is not there does nothing, until it is.
  const named = readers.flatMap((step) => mentionsIn(step, makers, newName)).find(({ read }) => read);
  const place = named && !taken ? named.spelling.shown : taken && (taken.spelling?.shown ?? taken.step.origin.place);
  if (place) throw new Refusal(`There is a column ${quote(newName)} already, at ${describePlace(place, semantics)}.`);
  return found[0]?.step;
}

function wouldBeCaptured({ read, step }: Mention, newName: string): boolean {
  if (read?.position !== 0) return false;
  const { parts, outer = [] } = read.expr;
  const frames = parts.length > 1 ? qualifiersBehind([...step.inputs, ...outer]) : [];
  const binders = [...holdersOf(read)].flatMap(({ holder }) => (holder.kind === 'lambda' && holder.binders) || []);
  // Scala's parameters have no name that Spark could see.
  const parameters = binders.flatMap((binder) =>
    'name' in binder && typeof binder.name === 'string' ? binder.name : [],
  );
  return includesAll([...frames, ...parameters], [newName]);
}
