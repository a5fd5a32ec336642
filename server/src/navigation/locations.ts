/** Go to definition, references and highlights, for columns and views. */
import { registrationsOf } from '../lowering/crossings';
import type { Place } from '../plan/origin';
import type { Semantics } from '../semantics/semantics';
import { isOthersTest } from '../semantics/testCode';
import { argumentOf } from '../syntax/queries';
import { mentionAt, tableAt } from './cursor';
import { declarationOf, type Target } from './declarations';
import type { Maker } from './maker';
import { Makers } from './makers';
import type { Mention } from './mentions';
import { Namesakes, placesOf } from './namesakes';
import { distinctPlaces, keyOfPlace, placeOf } from './spelling';

export interface Occurrence extends Target {
  readonly isMaking: boolean;
}

export function definitionsAt(offset: number, semantics: Semantics): Target[] {
  const makers = new Makers(semantics);
  const mention = mentionAt(offset, makers)?.mention;
  if (!mention) return viewDefinitionsAt(offset, semantics);
  const found = makersMeantBy(mention, Namesakes.around(mention, makers));
  // A test calls a helper with frames of its own.
  const inJobs = found.filter(({ step }) => !isOthersTest(step.origin.place.path, semantics.environment));
  const sure = (inJobs.length > 0 ? inJobs : found).filter(({ isGuess }) => !isGuess);
  return distinctPlaces(sure.flatMap((maker) => declarationOf(maker, semantics) ?? []));
}

/** Wherever the pointed characters are read. */
export function makersMeantBy(pointed: Mention, namesakes: Namesakes): Maker[] {
  return namesakes.sharing(pointed).flatMap((mention) => namesakes.makersOf(mention));
}

function viewDefinitionsAt(offset: number, semantics: Semantics): Place[] {
  const table = tableAt(offset, semantics);
  return (table ? registrationsOf(table, semantics) : []).map((call) => placeOf(argumentOf(call, 0) ?? call, call));
}

/** Without `paths`, in the whole project. */
export function occurrencesAt(offset: number, semantics: Semantics, paths?: readonly string[]): Occurrence[] {
  const makers = new Makers(semantics);
  const mention = mentionAt(offset, makers)?.mention;
  if (!mention) return [];
  const namesakes = Namesakes.search(mention.name, makers, mention.makers(), paths);
  const meant = makersMeantBy(mention, namesakes);
  const mentions = [...namesakes.sharing(mention), ...namesakes.of(meant)];
  const declared = namesakes.withEarlier(meant).filter(({ isSure, isGuess }) => isSure && !isGuess);
  const makings = [
    ...mentions.filter(({ read }) => !read).flatMap(placesOf),
    ...declared.flatMap((maker) => spelledDeclarationOf(maker, semantics) ?? []),
  ];
  const makingKeys = new Set(makings.map(keyOfPlace));
  return distinctPlaces([...makings, ...mentions.flatMap(placesOf)])
    .filter(({ path }) => paths?.includes(path) ?? true)
    .map((place) => ({ ...place, isMaking: makingKeys.has(keyOfPlace(place)) }))
    .sort((first, second) => first.path.localeCompare(second.path) || first.start - second.start);
}

/** A read, or a call such as `count`, does not spell the name out. */
function spelledDeclarationOf(maker: Maker, semantics: Semantics): Target | undefined {
  const target = declarationOf(maker, semantics);
  const unspelled = [maker.step.origin.place, ...(maker.value ? [maker.value.origin.place] : [])].map(keyOfPlace);
  return target && !unspelled.includes(keyOfPlace(target)) ? target : undefined;
}
