/** Asks the engine for a rename, and says what must then hold. */
import { DEFAULT_SETTINGS } from '../../../server/src/config/settings';
import { type Rename, renameAt } from '../../../server/src/navigation/rename/rename';
import { FileSemantics } from '../../../server/src/semantics/fileSemantics';
import { applyEdits, type TextEdit } from '../../../server/src/text/edits';
import { overlaps } from '../../../server/src/text/span';
import { pathOfFile, projectOf } from '../../rules/engine';
import { ORIGINAL } from '../caseTrials';
import { PLAIN } from '../inputs';
import { describeFiles } from '../suite';
import type { Claim, Trial } from '../trial';
import { reasonFor, type Request } from './requests';
import type { Place, Program } from './script';

export interface RenameTrial extends Trial {
  /** Why it was refused, if that is justified. */
  readonly refusal?: string;
}

export function renameTrialOf(title: string, request: Request): RenameTrial {
  const { program, place, newName } = request;
  const name = `${title}: ${describePlace(place, program)} to ${newName}`;
  const failing = (why: string) => ({ name, claims: [], fault: `${describeFiles(program.files)}\n${why}` });
  try {
    const semantics = new FileSemantics(projectOf(program.files), pathOfFile(place.file), DEFAULT_SETTINGS);
    const rename = renameAt(place.start, newName, semantics);
    if (!rename) return failing('No column is found there.');
    const misplaced = misplacedEditOf(rename, request);
    return misplaced ? failing(misplaced) : { name, claims: claimsAbout(rename, request) };
  } catch (error) {
    const { constructor, message, stack } = error as Error;
    // tsx would load a second copy of the class for this file, so `instanceof` cannot tell.
    if (constructor.name !== 'Refusal') return failing(stack ?? message);
    const refusal = reasonFor(message, request);
    return refusal ? { name, claims: [], refusal } : failing(`The refusal is not justified: ${message}`);
  }
}

/** Spark's result shows nothing of a column that is gone by then. */
function misplacedEditOf(rename: Rename, { program, place }: Request): string | undefined {
  for (const other of program.places) {
    const isEdited = editsIn(other.file, rename).some((edit) => overlaps(edit, other));
    const isSameColumn = other.column === place.column;
    if (isEdited !== isSameColumn) return `It ${isEdited ? 'also changes' : 'leaves'} ${describePlace(other, program)}`;
  }
  return undefined;
}

function claimsAbout(rename: Rename, { program, place, newName }: Request): Claim[] {
  const original = program.files;
  const texts = Object.entries(original).map(([file, text]) => [file, applyEdits(text, editsIn(file, rename))]);
  const names = program.result.map((column) => (column === place.column ? newName : column.name));
  return [
    { kind: 'runs', label: ORIGINAL, files: original, inputs: [PLAIN] },
    { kind: 'keeps', label: 'the rename', files: Object.fromEntries(texts), original, inputs: [PLAIN], names },
  ];
}

function editsIn(file: string, { edits }: Rename): readonly TextEdit[] {
  return edits.get(pathOfFile(file)) ?? [];
}

function describePlace({ file, start, end }: Place, { files }: Program): string {
  const text = files[file];
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
  const after = text.slice(end, text.indexOf('\n', end));
  return `${before.trimStart()}«${text.slice(start, end)}»${after}`;
}
