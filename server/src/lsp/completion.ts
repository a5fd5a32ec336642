import {
  type CompletionItem,
  CompletionItemKind,
  type TextDocumentPositionParams,
  TextEdit,
} from 'vscode-languageserver';
import type { Choice } from '../navigation/completion/columnChoices';
import { completionsAt } from '../navigation/completion/completion';
import { ask } from './ask';
import { onOneLine, typeShown } from './columnList';
import type { Services } from './services';

const KINDS: Record<Choice['kind'], { kind: CompletionItemKind; detail?: string }> = {
  column: { kind: CompletionItemKind.Field },
  used: { kind: CompletionItemKind.Field, detail: 'used on this data' },
  nearby: { kind: CompletionItemKind.Text, detail: 'used nearby' },
  qualifier: { kind: CompletionItemKind.Module, detail: "a frame's alias" },
  function: { kind: CompletionItemKind.Function },
  table: { kind: CompletionItemKind.Struct },
  word: { kind: CompletionItemKind.EnumMember },
};

export function completionItemsAt(params: TextDocumentPositionParams, services: Services): CompletionItem[] | null {
  return ask(params, services, (question) => {
    const { project, path, offset, settings } = question;
    const { span, choices = [] } = completionsAt(project, path, offset, settings) ?? {};
    if (!span) return undefined;
    const { range } = question.locationOf(span);
    return choices.map(({ kind, name, dataType, insertText }, position) => ({
      kind: KINDS[kind].kind,
      detail: typeShown(dataType) ?? KINDS[kind].detail,
      label: onOneLine(name),
      // In the frame's order, not the alphabet's.
      sortText: String(position).padStart(String(choices.length).length, '0'),
      filterText: insertText,
      textEdit: TextEdit.replace(range, insertText),
    }));
  });
}
