/** What could stand in the string at the caret. */
import type { Settings } from '../../config/settings';
import { writtenIn } from '../../fixes/stringEdits';
import type { Project } from '../../index/project';
import { CARET } from '../../lowering/caret';
import { keyOf } from '../../plan/schema';
import { FileSemantics } from '../../semantics/fileSemantics';
import { holdsBrokenText } from '../../semantics/perFile';
import { lineEndAt, lineStartAt } from '../../text/lines';
import { remembered } from '../../text/maps';
import type { Span } from '../../text/span';
import { stringAt } from '../cursor';
import type { Choice } from './columnChoices';
import { Completer } from './completer';

const COLUMN_KINDS: readonly Choice['kind'][] = ['column', 'used', 'nearby'];

export interface Completions {
  /** What they replace. */
  readonly span: Span;
  /** `insertText` is the name as it has to stand between the quotes. */
  readonly choices: readonly (Choice & { readonly insertText: string })[];
}

/** With `onlyKnown`, nothing but the columns that the frame is known to have, which is cheap. */
export function completionsAt(
  project: Project,
  path: string,
  offset: number,
  settings: Settings,
  onlyKnown = false,
): Completions | undefined {
  for (const version of onlyKnown ? [project] : versionsToTry(project, path, offset)) {
    const semantics = new FileSemantics(version, path, settings);
    const string = stringAt(offset, semantics);
    const offer = string && new Completer(string, offset, semantics, onlyKnown).offer();
    if (!offer) continue;
    const choices = firstOfEachName(offer.choices).map((choice) => {
      const isName = COLUMN_KINDS.includes(choice.kind) || choice.kind === 'qualifier';
      return { ...choice, insertText: writtenIn(string, isName ? offer.spell(choice.name) : choice.name) };
    });
    const span = version === project ? offer.span : { start: offer.span.start, end: offset };
    if (choices.length > 0) return { span, choices };
  }
  return undefined;
}

function firstOfEachName(choices: readonly Choice[]): Choice[] {
  const firsts = new Map<string, Choice>();
  for (const choice of choices.filter(({ name }) => !name.includes(CARET))) {
    const group = COLUMN_KINDS.includes(choice.kind) ? 'column' : choice.kind;
    remembered(firsts, `${group} ${keyOf(choice.name)}`, () => choice);
  }
  return [...firsts.values()];
}

/** The text as it is; then, for an editor that closes nothing by itself, with the line's string and brackets closed. */
function* versionsToTry(project: Project, path: string, offset: number): Generator<Project> {
  yield project;
  if (!holdsBrokenText(project.syntaxOf(path))) return;
  const text = project.textOf(path) ?? '';
  const lineEnd = lineEndAt(text, offset);
  const line = text.slice(lineStartAt(text, offset), lineEnd);
  const count = (character: string): number => line.split(character).length - 1;
  const quote = count('"') % 2 === 0 ? '' : line.includes('"""') ? '"""' : '"';
  const closers = quote + ')'.repeat(Math.max(0, count('(') - count(')')));
  if (closers === '' || count('"') === 0) return;
  const at = quote ? offset : lineEnd;
  const closed = project.fork();
  closed.setFile(path, text.slice(0, at) + closers + text.slice(at));
  yield closed;
}
