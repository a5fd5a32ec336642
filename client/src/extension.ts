import { commands, window, type ExtensionContext, type Uri } from 'vscode';
import { colourUnlessOthersDo } from './colours';
import { checkOpenFilesOnly, checkWorkspace } from './commands/checkWorkspace';
import { explainRule } from './commands/explainRule';
import { fixAll } from './commands/fixAll';
import { explainSchemas, importSchemas } from './commands/importSchemas';
import { newJob, type JobAnswers } from './commands/newJob';
import { showLineage } from './commands/showLineage';
import { LineagePanel } from './lineage/panel';
import { LoadedRun } from './run/loadedRun';
import { Server } from './server';
import { followFrameworkPackages } from './snippets/followFramework';
import { showSparkVersion } from './sparkVersion';
import { colourSql } from './sqlColours';
import { showStatus } from './status';

/** What other extensions, and the editor tests, can see. */
export type Api = Pick<Server, 'status' | 'onDidChangeStatus'>;

let running: Server | undefined;

export function activate(context: ExtensionContext): Api {
  const log = window.createOutputChannel('sparktidy', { log: true });
  const server = new Server(context, log);
  const lineagePanel = new LineagePanel();
  const run = new LoadedRun(server, log);
  running = server;
  context.subscriptions.push(
    log,
    lineagePanel,
    run,
    showStatus(server),
    showSparkVersion(server),
    colourUnlessOthersDo(),
    colourSql(server),
    followFrameworkPackages(server),
    commands.registerCommand('sparktidy.restart', () => server.restart()),
    commands.registerCommand('sparktidy.showLog', () => log.show()),
    commands.registerCommand('sparktidy.checkWorkspace', () => checkWorkspace(server)),
    commands.registerCommand('sparktidy.checkOpenFilesOnly', () => checkOpenFilesOnly(server)),
    commands.registerCommand('sparktidy.fixAll', () => fixAll(server)),
    commands.registerCommand('sparktidy.showLineage', () => showLineage(server, lineagePanel)),
    commands.registerCommand('sparktidy.explainRule', (rule?: string) => explainRule(server, rule)),
    commands.registerCommand('sparktidy.explainSchemas', () => explainSchemas(context.extensionUri)),
    commands.registerCommand('sparktidy.importSchemas', (clicked?: Uri, selected?: Uri[]) =>
      importSchemas(server, log, clicked, selected),
    ),
    commands.registerCommand('sparktidy.loadRun', (clicked?: Uri, selected?: Uri[]) => run.load(clicked, selected)),
    commands.registerCommand('sparktidy.clearRun', () => run.clear()),
    commands.registerCommand('sparktidy.newJob', (folder?: Uri, given?: JobAnswers) => newJob(server, folder, given)),
  );
  void server.restart();
  return server;
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}
