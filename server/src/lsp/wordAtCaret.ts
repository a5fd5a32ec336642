import type { Workspace } from '../host/workspace';
import { completionsAt } from '../navigation/completion/completion';
import { keyOf } from '../plan/schema';
import { isReference, isString } from '../syntax/queries';
import { nodeAt } from '../syntax/walk';
import type { Word } from './steadyFindings';

export function wordAtCaret(workspace: Workspace, path: string, caret: number): Word {
  const node = nodeAt(workspace.project.syntaxOf(path), caret);
  if (isReference(node) && node.name.end === caret && node.end === caret) return 'name';
  const isInString = isString(node) && node.start < caret && caret < node.end;
  return isInString ? (columnAtCaret(workspace, path, caret) ?? 'text') : undefined;
}

function columnAtCaret(workspace: Workspace, path: string, caret: number): Word {
  const { project } = workspace;
  const file = project.syntaxOf(path);
  const known = completionsAt(project, path, caret, workspace.settingsFor(path), true);
  if (known?.span.end !== caret) return undefined;
  const typed = keyOf(file.text.slice(known.span.start, caret));
  const names = known.choices.map(({ insertText }) => keyOf(insertText));
  if (names.includes(typed)) return 'column';
  return names.some((name) => name.startsWith(typed)) ? 'partOfColumn' : undefined;
}
