/** What would make a rename wrong. */
import { BUILT_IN_NAMES } from '../../analyses/resolution';
import { holdersOf } from '../../plan/expressions';
import type { Rel } from '../../plan/nodes';
import { includesAll, isSameName } from '../../plan/schema';
import type { Semantics } from '../../semantics/semantics';
import { mayBeSetTo } from '../../semantics/sessionSettings';
import { CASE_SENSITIVE } from '../../spark/settings';
import { quote } from '../../text/prose';
import { declarationOf } from '../declarations';
import { isStored, type Maker } from '../maker';
import { Makers } from '../makers';
import { type Mention, mentionsIn } from '../mentions';
import { Namesakes } from '../namesakes';
import { qualifiersBehind } from '../readings';
import { keyOfPlace } from '../spelling';
import type { Family } from './family';
import { describePlace, Refusal } from './refusal';

export function refusalFor(obstacle: Maker, name: string, semantics: Semantics): Refusal {
  const { kind, step, path, typedBy } = obstacle;
  const at = `${quote(step.origin.label)} at ${describePlace(step.origin.place, semantics)}`;
  if (path.length > 1) return new Refusal(`${quote(name)} is a field of a struct, and only columns can be renamed.`);
  if (kind === 'named') return new Refusal(`${quote(name)} is put together from pieces in ${at}.`);
  if (isStored(obstacle)) return new Refusal(`${quote(name)} is a stored column, read by ${at}.`, true);
  if (typedBy ?? isOfCaseClass(obstacle, semantics)) {
    return new Refusal(`${quote(name)} is a field of a case class, which ${at} holds.`);
  }
  if (kind === 'hidden') return new Refusal(`${quote(name)} comes from ${at}, whose making is not seen.`, true);
  return new Refusal(`${quote(name)} gets its name from ${at}. Give it an alias there first.`);
}

function isOfCaseClass(maker: Maker, semantics: Semantics): boolean {
  const declaration = maker.kind === 'source' ? declarationOf(maker, semantics) : undefined;
  return declaration !== undefined && keyOfPlace(declaration) !== keyOfPlace(maker.step.origin.place);
}

/** Gives the step, if any, whose unlisted columns might have the new name. */
export function checkCollisions(family: Family, newName: string): Rel | undefined {
  const { flow, mentions, namesakes } = family;
  const { name } = namesakes;
  const { semantics } = namesakes.makers;
  const typed = [...flow.holders].find(({ fields }) => fields.some((field) => isSameName(field.name, name)));
  if (typed) {
    const at = describePlace(typed.origin.place, semantics);
    throw new Refusal(`${quote(name)} fills a field of the case class that the frame at ${at} holds.`);
  }
  const respelt = [...mentions].find((mention) => mention.name !== name);
  if (respelt && mayBeSetTo(CASE_SENSITIVE, 'true', semantics)) {
    const at = describePlace(respelt.spelling.shown, semantics);
    throw new Refusal(`This project's sessions may tell ${quote(name)} from ${quote(respelt.name)} at ${at}.`);
  }
  if (isSameName(name, newName)) return undefined;

  for (const mention of mentions) checkMeaningAt(mention, newName, namesakes.makers);

  // No alias stands in the new name's way.
  const makers = new Makers(semantics);
  const rivals = Namesakes.search(newName, makers, family.makers);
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

function checkMeaningAt(mention: Mention, newName: string, makers: Makers): void {
  const at = (): string => describePlace(mention.spelling.shown, makers.semantics);
  if (wouldBeCaptured(mention, newName)) {
    throw new Refusal(`At ${at()}, ${quote(newName)} is the name of a frame, or of a function's parameter.`);
  }
  if (wouldBeLost(mention, newName, makers)) {
    throw new Refusal(`Spark would not find a column ${quote(newName)} at ${at()}.`);
  }
}

/** Beyond a step's own input, Spark prefers a function such as `current_date`, and splits a name of SQL's at its dots. */
function wouldBeLost({ read, step, spelling }: Mention, newName: string, { readings }: Makers): boolean {
  const isDelicate = BUILT_IN_NAMES.has(newName.toLowerCase()) || (newName.includes('.') && spelling.syntax === 'sql');
  if (!isDelicate || read?.expr.parts.length !== 1 || read.expr.boundTo) return false;
  return !readings.inInputs(step, { path: read.expr.parts }).some(({ isSure }) => isSure);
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
