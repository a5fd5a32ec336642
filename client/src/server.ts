import { EventEmitter, Uri, type ExtensionContext, type LogOutputChannel } from 'vscode';
import {
  CloseAction,
  LanguageClient,
  RevealOutputChannelOn,
  State,
  TransportKind,
  type ErrorHandler,
} from 'vscode-languageclient/node';
import type { InitializationOptions, StatusParams } from '../../server/src/lsp/protocol';
import type { FrameworkPackages } from '../../server/src/semantics/environment';
import { CELL_LANGUAGES } from '../../server/src/text/magics';
import { RulePages } from './rulePages';

export type Status = StatusParams | { readonly state: 'starting' | 'stopped' };

export const SCALA_DOCUMENTS = ['file', 'untitled', 'vscode-notebook-cell'].map((scheme) => {
  return { scheme, language: 'scala' };
});

export const CELLS = CELL_LANGUAGES.map((language) => ({ scheme: 'vscode-notebook-cell', language }));

const FOLLOWS_WORKSPACE = 'followsWorkspace';

/** The language server's process, and the way to talk to it. */
export class Server {
  status: Status = { state: 'starting' };
  readonly pages: RulePages;

  private readonly statusChanged = new EventEmitter<Status>();
  readonly onDidChangeStatus = this.statusChanged.event;

  private readonly projectChanged = new EventEmitter<void>();
  readonly onDidChangeProject = this.projectChanged.event;

  private client: LanguageClient | undefined;
  private restarting = Promise.resolve();

  constructor(
    private readonly context: Pick<ExtensionContext, 'extensionUri' | 'workspaceState'>,
    private readonly log: LogOutputChannel,
  ) {
    this.pages = new RulePages(Uri.joinPath(context.extensionUri, 'dist', 'rules'));
  }

  /** Whether Check Workspace has run here. That outlasts the server and the window. */
  get followsWorkspace(): boolean {
    return this.context.workspaceState.get(FOLLOWS_WORKSPACE, false);
  }

  async rememberFollowing(follows: boolean): Promise<void> {
    await this.context.workspaceState.update(FOLLOWS_WORKSPACE, follows);
  }

  /** Starts afresh, also after a failed start or too many crashes. Calls take turns. */
  restart(): Promise<void> {
    this.restarting = this.restarting.then(async () => {
      await this.stop();
      this.client = this.createClient();
      // The client itself tells the user why a start failed.
      await this.client.start().catch(() => this.setStatus({ state: 'stopped' }));
    });
    return this.restarting;
  }

  async stop(): Promise<void> {
    await this.client?.dispose().catch((error) => this.log.warn(`The server did not stop cleanly: ${error}`));
  }

  /** Waits for a start that is under way. */
  async connection(): Promise<LanguageClient> {
    await this.restarting;
    if (!this.client?.needsStop()) {
      throw new Error('The sparktidy server is not running. Run "sparktidy: Restart Server".');
    }
    await this.client.start();
    return this.client;
  }

  async frameworkFor(uri: Uri): Promise<FrameworkPackages> {
    const client = await this.connection();
    return client.sendRequest('sparktidy/framework', { uri: uri.toString() });
  }

  private createClient(): LanguageClient {
    const module = Uri.joinPath(this.context.extensionUri, 'dist', 'sparktidy.js').fsPath;
    const run = { module, args: ['server'], transport: TransportKind.ipc };
    const debug = { ...run, options: { execArgv: ['--enable-source-maps', '--inspect=6009'] } };
    const errorHandler: ErrorHandler = {
      error: (...details) => usualHandler.error(...details),
      closed: async () => {
        const usual = await usualHandler.closed();
        if (usual.action === CloseAction.DoNotRestart) return usual;
        return { ...usual, message: 'The server stopped unexpectedly. Restarting it.', handled: true };
      },
    };
    const client = new LanguageClient(
      'sparktidy',
      'sparktidy',
      { run, debug },
      {
        documentSelector: [...SCALA_DOCUMENTS, ...CELLS],
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationOptions: (): InitializationOptions => ({
          clientCommands: ['sparktidy.explainRule', 'sparktidy.explainSchemas'],
          // VS Code pulls only for what is in a tab, and a file can be open without one.
          pushDiagnostics: true,
          hidesIdleOperations: true,
          drawsSqlColours: true,
          resumeWorkspaceCheck: this.followsWorkspace,
        }),
        errorHandler,
        uriConverters: {
          code2Protocol: (uri) => uri.toString(),
          protocol2Code: (href) => this.pages.linkFor(Uri.parse(href)),
        },
      },
    );
    const usualHandler = client.createDefaultErrorHandler();
    client.onNotification('sparktidy/status', (status: StatusParams) => this.setStatus(status));
    client.onNotification('sparktidy/projectChanged', () => this.projectChanged.fire());
    client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) this.setStatus({ state: newState === State.Starting ? 'starting' : 'stopped' });
    });
    return client;
  }

  private setStatus(status: Status): void {
    this.status = status;
    this.statusChanged.fire(status);
  }
}
