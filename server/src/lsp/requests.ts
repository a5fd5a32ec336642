import { statSync } from 'node:fs';
import { join } from 'node:path';
import {
  type CancellationToken,
  DiagnosticSeverity,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { RULES } from '../rules/registry';
import { CodeActions } from './codeActions';
import { execute } from './commands';
import { completionItemsAt } from './completion';
import type { Coordinator } from './coordinator';
import { hoverAt } from './hover';
import { definitionsFor, highlightsFor, lineageFor, referencesFor } from './navigation';
import { percentagesTo } from './progress';
import type {
  CheckWorkspaceParams,
  CheckWorkspaceResult,
  FrameworkParams,
  FrameworkResult,
  ImportSchemasParams,
  LoadRunParams,
  RuleSummary,
  SparkVersionsResult,
} from './protocol';
import { prepareRename, rename } from './rename';
import { Runs } from './runs';
import { importSchemasFor } from './schemas';
import { type Services, throwIfCancelled } from './services';
import { pathOf } from './uris';
import { plain } from './wording';

/** Says who answers each of the editor's requests. */
export function answerRequests(coordinator: Coordinator): void {
  const { services } = coordinator;
  const { connection } = services;
  const actions = new CodeActions(services);
  const runs = new Runs(coordinator);

  /** Lets the edits and cancellations that have already arrived go first. */
  function inTurn<Params, Result>(answer: (params: Params) => Result | Promise<Result>) {
    return async (params: Params, token: CancellationToken): Promise<Result> => {
      await services.caughtUp();
      throwIfCancelled(token);
      return answer(params);
    };
  }

  connection.languages.diagnostics.on(
    inTurn(({ textDocument, previousResultId }) => coordinator.open.pull(textDocument.uri, previousResultId)),
  );
  connection.onCodeAction(inTurn((params) => actions.list(params)));
  connection.onCodeActionResolve(inTurn((action) => actions.resolve(action)));
  connection.onHover(inTurn((params) => hoverAt(params, services)));
  connection.onCompletion(inTurn((params) => completionItemsAt(params, services)));
  connection.onDefinition(inTurn((params) => definitionsFor(params, services)));
  connection.onReferences(inTurn((params) => referencesFor(params, services)));
  connection.onDocumentHighlight(inTurn((params) => highlightsFor(params, services)));
  connection.onPrepareRename(inTurn((params) => prepareRename(params, services)));
  connection.onRenameRequest(inTurn((params) => rename(params, services)));
  connection.onRequest(
    'sparktidy/lineage',
    inTurn((params: TextDocumentPositionParams) => lineageFor(params, services)),
  );
  connection.onExecuteCommand((params) => execute(params, services, (path) => coordinator.diskChanged([path])));
  connection.onNotification('sparktidy/leaveWorkspace', () => coordinator.closed.stop());
  connection.onRequest('sparktidy/rules', (): RuleSummary[] =>
    RULES.map(({ id, summary }) => ({ id, summary: plain(summary) })),
  );
  connection.onRequest(
    'sparktidy/framework',
    inTurn((params: FrameworkParams) => frameworkFor(params, services)),
  );
  connection.onRequest(
    'sparktidy/sparkVersions',
    inTurn((params: TextDocumentIdentifier) => sparkVersionsFor(params, services)),
  );
  connection.onRequest('sparktidy/importSchemas', (params: ImportSchemasParams) =>
    importSchemasFor(params, coordinator),
  );
  connection.onRequest('sparktidy/loadRun', (params: LoadRunParams, token: CancellationToken) =>
    runs.load(params, token),
  );
  connection.onRequest('sparktidy/clearRun', () => runs.clear());
  connection.onRequest(
    'sparktidy/runCosts',
    inTurn(() => runs.costs()),
  );
  connection.onRequest(
    'sparktidy/checkWorkspace',
    (params: CheckWorkspaceParams | undefined, token: CancellationToken) => {
      return checkWorkspace(params, token, coordinator);
    },
  );
}

function frameworkFor({ uri }: FrameworkParams, { session }: Services): FrameworkResult {
  const given = pathOf(uri);
  const isFolder = statSync(given, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const path = isFolder ? join(given, 'Job.scala') : given;
  return session.workspaceFor(path).settingsFor(path).framework;
}

function sparkVersionsFor({ uri }: TextDocumentIdentifier, { session }: Services): SparkVersionsResult {
  const path = session.buffers.pathHolding(uri) ?? pathOf(uri);
  return session.workspaceFor(path).sparkVersionsFor(path);
}

async function checkWorkspace(
  params: CheckWorkspaceParams | undefined,
  token: CancellationToken,
  { services, indexer, open, closed, mistakes }: Coordinator,
): Promise<CheckWorkspaceResult> {
  const progress = services.connection.window.attachWorkDoneProgress(params?.workDoneToken);
  progress.begin('Checking the workspace', 0, undefined, true);
  try {
    await Promise.race([indexer.finished(), new Promise((resolve) => token.onCancellationRequested(resolve))]);
    throwIfCancelled(token);
    const diagnostics = [...(await closed.checkAll(percentagesTo(progress), token)), ...open.all()];
    return {
      files: services.session.workspace.sourcePaths().length,
      findings: diagnostics.length + mistakes.count(),
      hints: diagnostics.filter(({ severity }) => severity === DiagnosticSeverity.Hint).length,
    };
  } finally {
    progress.done();
  }
}
