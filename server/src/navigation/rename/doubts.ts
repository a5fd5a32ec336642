/** Where the old name may matter in ways that a rename cannot mend. Each doubt is a sentence for the user. */
import { writtenOf } from '../../lowering/written';
import { isCall } from '../../plan/expressions';
import type { Rel } from '../../plan/nodes';
import type { Place } from '../../plan/origin';
import type { TextEdit } from '../../text/edits';
import { quote } from '../../text/prose';
import { type Mention, partsIn } from '../mentions';
import { keepsFieldName } from './edits';
import type { Family } from './family';
import { leftoversOf } from './leftovers';
import { describePlace } from './refusal';
import { strayUsesOf } from './strayUses';

/** They show the columns, and no code depends on that. */
const ONLY_PRINT = ['printSchema', 'explain'];

export function doubtsAbout(family: Family, edits: ReadonlyMap<string, readonly TextEdit[]>): string[] {
  const { flow, mentions, namesakes } = family;
  const { semantics } = namesakes.makers;
  const takers = [...flow.takers];
  const doubt = (words: string, places: readonly Place[]): string[] => {
    const lines = [...new Set(places.map((place) => describePlace(place, semantics)))];
    const listed = lines.length > 3 ? `${lines.slice(0, 3).join(', ')} and ${lines.length - 3} more` : lines.join(', ');
    return lines.length > 0 ? [`${words} ${listed}.`] : [];
  };
  const placesOf = (subjects: readonly { origin: { place: Place } }[]): Place[] =>
    subjects.map(({ origin }) => origin.place);
  const exits = flow.exits.filter(({ origin }) => !ONLY_PRINT.includes(origin.label));
  const fields = [...mentions].filter((mention) => namesField(mention) && !keepsFieldName(mention));
  return [
    ...doubt('The new name is written out at', placesOf(takers.filter(({ kind }) => kind === 'write'))),
    ...doubt('Code that is not seen may use the old name, at', placesOf([...exits, ...takers.filter(hidesReads)])),
    ...doubt(
      'Whatever reads the struct keeps the old name, though its field gets the new one, at',
      fields.map(({ spelling }) => spelling.shown),
    ),
    ...doubt("A test's data keeps the old name, at", placesOf(family.inTests.map(({ step }) => step))),
    ...doubt('The changed text is also used at', strayUsesOf([...mentions], semantics)),
    ...doubt(`${quote(namesakes.name)} is left as it is at`, leftoversOf(family, edits)),
    ...(flow.isCut || !semantics.project.isComplete ? ['Not all of the project could be searched.'] : []),
  ];
}

/** `struct($"a")` has a field `a`. */
function namesField({ read }: Mention): boolean {
  const holder = read && read.position === read.expr.parts.length - 1 ? read.parent?.expr : undefined;
  return isCall(holder, 'struct') || isCall(holder, 'arrays_zip');
}

function hidesReads(step: Rel): boolean {
  if (step.kind === 'opaque') return !writtenOf(step).sql;
  if (step.kind === 'map') return step.effect !== 'fills';
  if (step.kind === 'action') return ['effects', 'collected', 'some'].includes(step.needs);
  if (step.kind === 'join' && step.isNested) return true;
  return partsIn(step).some(({ expr, parent }) => {
    const packsAll = expr.kind === 'star' && parent?.expr.kind === 'call' && parent.expr.name !== 'isnotnull';
    const isPattern = expr.kind === 'star' && !expr.isWhole && !expr.qualifier;
    return packsAll || isPattern || expr.kind === 'dynamic' || (expr.kind === 'opaque' && !expr.subquery);
  });
}
