import assert from 'node:assert/strict';
import {
  commands,
  extensions,
  languages,
  Range,
  Selection,
  Uri,
  window,
  workspace,
  type CodeAction,
  type Diagnostic,
  type TextDocument,
  type TextEditor,
} from 'vscode';
import type { Api } from '../../../../client/src/extension';
import { eventually } from '../eventually.mjs';

export const extension = extensions.getExtension<Api>('sparktidy.sparktidy');

/** A path that starts with the name of a workspace folder. */
export function uriOf(path: string): Uri {
  return Uri.joinPath(workspace.workspaceFolders[0].uri, '..', path);
}

export async function open(path: string): Promise<TextEditor> {
  const editor = await window.showTextDocument(uriOf(path), { preview: false });
  await serverIsReady();
  return editor;
}

export async function create(path: string, text: string): Promise<TextEditor> {
  await workspace.fs.writeFile(uriOf(path), Buffer.from(text));
  return open(path);
}

export async function textOnDisk(path: string): Promise<string> {
  return Buffer.from(await workspace.fs.readFile(uriOf(path))).toString();
}

/** Gives the server's process id. */
export function serverIsReady(): Promise<number> {
  return eventually(() => {
    const { status } = extension.exports;
    assert.ok(status.state === 'ready', `The server is ${status.state}.`);
    return status.processId;
  });
}

function findingsOf(uri: Uri, rule: string): Diagnostic[] {
  return languages.getDiagnostics(uri).filter(({ code }) => (typeof code === 'object' ? code.value : code) === rule);
}

export function squiggle(uri: Uri, rule: string): Promise<Diagnostic> {
  return eventually(() => {
    const [finding] = findingsOf(uri, rule);
    assert.ok(finding, `No ${rule} among ${JSON.stringify(languages.getDiagnostics(uri))}`);
    return finding;
  });
}

export function noSquiggle(uri: Uri, rule: string): Promise<void> {
  return eventually(() => assert.deepEqual(findingsOf(uri, rule), []));
}

export function rangeOf(document: TextDocument, text: string): Range {
  const start = document.getText().indexOf(text);
  assert.ok(start >= 0, `No ${text} in\n${document.getText()}`);
  return new Range(document.positionAt(start), document.positionAt(start + text.length));
}

export function select(editor: TextEditor, text: string): Selection {
  const { start, end } = rangeOf(editor.document, text);
  editor.selection = new Selection(start, end);
  return editor.selection;
}

/** The lightbulb's entry with this title, resolved. */
export function actionAt(uri: Uri, range: Range, title: RegExp): Promise<CodeAction> {
  return eventually(async () => {
    const resolveCount = 50;
    const offered = await commands.executeCommand<CodeAction[]>(
      'vscode.executeCodeActionProvider',
      uri,
      range,
      undefined,
      resolveCount,
    );
    const action = offered.find((each) => title.test(each.title));
    assert.ok(action, `No ${title} among ${JSON.stringify(offered.map((each) => each.title))}`);
    return action;
  });
}

export async function takeAction(uri: Uri, range: Range, title: RegExp): Promise<void> {
  const { edit, command } = await actionAt(uri, range, title);
  if (edit) assert.ok(await workspace.applyEdit(edit), 'The editor refused the edit.');
  if (command) await commands.executeCommand(command.command, ...(command.arguments ?? []));
}

export function textBecomes(document: TextDocument, expected: string): Promise<void> {
  return eventually(() => assert.equal(document.getText(), expected));
}

export function textHolds(document: TextDocument, part: string): Promise<void> {
  return eventually(() => assert.ok(document.getText().includes(part), `No ${part} in\n${document.getText()}`));
}

export async function type(text: string): Promise<void> {
  await commands.executeCommand('type', { text });
}
