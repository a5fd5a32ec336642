import { window } from 'vscode';
import type { Lineage } from '../../../server/src/lsp/protocol';
import type { LineagePanel } from '../lineage/panel';
import type { Server } from '../server';

export async function showLineage(server: Server, panel: LineagePanel): Promise<void> {
  const { viewColumn } = window.tabGroups.activeTabGroup;
  const lineage = await lineageAtCursor(server);
  if (lineage) panel.show(lineage, viewColumn);
  else void window.showInformationMessage("Put the cursor on a column's name to see its lineage.");
}

async function lineageAtCursor(server: Server): Promise<Lineage | null> {
  const editor = window.activeTextEditor;
  if (!editor) return null;
  const client = await server.connection();
  const params = client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
  return client.sendRequest<Lineage | null>('sparktidy/lineage', params);
}
