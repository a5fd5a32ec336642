import { commands, window } from 'vscode';
import type { CheckWorkspaceResult } from '../../../server/src/lsp/protocol';
import { plural } from '../../../server/src/text/prose';
import { requestWithProgress } from '../progress';
import type { Server } from '../server';

/** Gives no result if the user cancels. */
export async function checkWorkspace(server: Server): Promise<CheckWorkspaceResult | undefined> {
  const result = await requestWithProgress<CheckWorkspaceResult>(
    server,
    'Checking the workspace',
    'sparktidy/checkWorkspace',
  );
  if (!result) return undefined;
  await server.rememberFollowing(true);
  if (result.findings > result.hints) await commands.executeCommand('workbench.panel.markers.view.focus');
  void window.showInformationMessage(`sparktidy: ${summaryOf(result)}`);
  return result;
}

export async function checkOpenFilesOnly(server: Server): Promise<void> {
  await server.rememberFollowing(false);
  const client = await server.connection();
  await client.sendNotification('sparktidy/leaveWorkspace');
}

/** The first number is that of the Problems panel. */
function summaryOf({ files, findings, hints }: CheckWorkspaceResult): string {
  const problems = `${plural(findings - hints, 'problem')} in the ${plural(files, 'file')} checked`;
  return hints === 0 ? `${problems}.` : `${problems}; hints are not listed.`;
}
