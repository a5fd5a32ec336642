import { commands, type LogOutputChannel, Uri, window, workspace } from 'vscode';
import type { ImportSchemasParams, ImportSchemasResult } from '../../../server/src/lsp/protocol';
import { plural, popUpText } from '../../../server/src/text/prose';
import { givenOrPicked } from '../pickFiles';
import type { Server } from '../server';

const DIALOG = {
  title: 'Import Schemas',
  openLabel: 'Import',
  files: "A probe's record, DDL, an export of columns, or a printed schema",
  folders: 'Parquet, Delta or Iceberg tables, or migrations',
};

/** Takes files as a menu or a key binding gives them, or else asks. Gives no result if the user cancels. */
export async function importSchemas(
  server: Server,
  log: LogOutputChannel,
  clicked?: Uri,
  selected?: Uri[],
): Promise<ImportSchemasResult | undefined> {
  const files = await givenOrPicked(clicked, selected, DIALOG);
  if (!files?.[0]) return undefined;
  const inProject = [files[0], window.activeTextEditor?.document.uri].flatMap(
    (uri) => (uri && workspace.getWorkspaceFolder(uri)) ?? [],
  );
  const params: ImportSchemasParams = { uris: files.map(String), folderUri: inProject[0]?.uri.toString() };
  const client = await server.connection();
  const result = await client.sendRequest<ImportSchemasResult>('sparktidy/importSchemas', params);
  for (const line of result.changes) log.info(line);
  for (const line of [...result.notes, ...result.errors]) log.warn(line);
  void tell(result, log);
  return result;
}

export async function explainSchemas(extension: Uri): Promise<void> {
  await commands.executeCommand('markdown.showPreviewToSide', Uri.joinPath(extension, 'dist', 'stored-columns.md'));
}

async function tell({ changes, notes, errors: [error] }: ImportSchemasResult, log: LogOutputChannel): Promise<void> {
  const outcome = changes.length > 0 ? `has ${plural(changes.length, 'change')}` : 'is up to date';
  const aside = notes.length > 0 ? `, with ${plural(notes.length, 'note')}` : '';
  const wantsLog = await (error === undefined
    ? window.showInformationMessage(popUpText(`The snapshot ${outcome}${aside}.`), 'Show Details')
    : window.showErrorMessage(popUpText(`Nothing was imported. ${error}`), 'Show Details'));
  if (wantsLog) log.show();
}
