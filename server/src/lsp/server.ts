import {
  createConnection,
  type InitializeResult,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { DIST_FOLDER } from '../host/assets';
import { loadParser } from '../host/loadParser';
import { CELL_LANGUAGES } from '../text/magics';
import type { ClientFeatures } from './clientFeatures';
import { CODE_ACTION_KINDS } from './codeActions';
import { SERVER_COMMANDS } from './commands';
import { Coordinator } from './coordinator';
import { Inbox } from './inbox';
import { answerRequests } from './requests';
import { SQL_TOKENS } from './sqlColours';
import { answerViewRequests } from './viewRequests';

/** Serves one editor, on the channel that a flag such as `--stdio` names, until it says `exit` or goes away. */
export function startServer(): void {
  const inbox = new Inbox();
  const connection = createConnection({ messageStrategy: inbox.strategy });
  const loading = loadParser(DIST_FOLDER);
  // A failure to load is the answer to `initialize`.
  loading.catch(() => undefined);
  connection.onInitialize(async (params): Promise<InitializeResult> => {
    const coordinator = new Coordinator(connection, inbox, params, await loading);
    answerRequests(coordinator);
    answerViewRequests(coordinator);
    connection.onInitialized(() => coordinator.start());
    return { capabilities: capabilitiesFor(coordinator.services.features), serverInfo: { name: 'sparktidy' } };
  });
  connection.listen();
}

function capabilitiesFor(features: ClientFeatures): ServerCapabilities {
  const diagnosticProvider = { identifier: 'sparktidy', interFileDependencies: true, workspaceDiagnostics: false };
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    notebookDocumentSync: { notebookSelector: [{ cells: CELL_LANGUAGES.map((language) => ({ language })) }] },
    ...(features.pullsDiagnostics && { diagnosticProvider }),
    codeActionProvider: { codeActionKinds: CODE_ACTION_KINDS, resolveProvider: true },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: { prepareProvider: true },
    completionProvider: { triggerCharacters: ['"', '.'] },
    inlayHintProvider: true,
    ...(!features.drawsSqlColours && { semanticTokensProvider: SQL_TOKENS }),
    executeCommandProvider: { commands: SERVER_COMMANDS },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
