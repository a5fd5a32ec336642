/** The editor's part in recording stored columns. */
import { dirname, relative } from 'node:path';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { isWithin } from '../host/paths';
import type { Coordinator } from './coordinator';
import type { ImportSchemasParams, ImportSchemasResult } from './protocol';
import { pathOf, uriOf } from './uris';

export async function importSchemasFor(
  { uris, folderUri }: ImportSchemasParams,
  coordinator: Coordinator,
): Promise<ImportSchemasResult> {
  const { session } = coordinator.services;
  const folder = folderUri === undefined ? session.roots[0] : pathOf(folderUri);
  const root = session.roots.find((each) => folder !== undefined && isWithin(each, folder));
  if (folder === undefined || root === undefined) {
    throw new ResponseError(LSPErrorCodes.RequestFailed, "Open the project's folder first.");
  }
  const { importSchemas } = await import('../host/schemas/importSchemas');
  const snapshotPath = session.workspace.settings.snapshotPathFor(folder, root);
  const { changes, notes, errors } = await importSchemas({
    files: uris.map(pathOf),
    snapshotPath,
    workspace: () => coordinator.indexer.finished().then(() => session.syncedWorkspace()),
    shown: (path) => (isWithin(dirname(snapshotPath), path) ? relative(dirname(snapshotPath), path) : path),
  });
  if (changes.length > 0) coordinator.diskChanged([snapshotPath]);
  return { snapshotUri: uriOf(snapshotPath), changes, notes, errors };
}
