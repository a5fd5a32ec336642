import { commands, Disposable, type LogOutputChannel, type Uri, window, workspace } from 'vscode';
import type { LoadRunResult, RunCost } from '../../../server/src/lsp/protocol';
import { popUpText } from '../../../server/src/text/prose';
import { givenOrPicked } from '../pickFiles';
import { requestWithProgress } from '../progress';
import type { Server } from '../server';
import { CostList } from './costList';

const VIEW = 'sparktidy.run';
const PAUSE_MS = 1000;

const DIALOG = {
  title: 'Load a Run',
  openLabel: 'Load',
  files: "An event log or a zip of one, and the probe's record if you have it",
  folders: "A rolled event log, or a folder with a log and the probe's record",
};

/** The run that the server has, and the list of its costliest lines. */
export class LoadedRun implements Disposable {
  private readonly list = new CostList();
  private readonly view = window.createTreeView(VIEW, { treeDataProvider: this.list });
  private readonly subscriptions: Disposable;
  private loaded: { readonly files: Uri[]; processId: number | undefined } | undefined;
  private pause: NodeJS.Timeout | undefined;

  constructor(
    private readonly server: Server,
    private readonly log: LogOutputChannel,
  ) {
    this.subscriptions = Disposable.from(
      this.view,
      this.view.onDidChangeVisibility(() => this.refreshAfterPause()),
      server.onDidChangeProject(() => this.refreshAfterPause()),
      server.onDidChangeStatus(() => this.followRestart()),
      workspace.onDidChangeTextDocument(({ document }) => document.languageId === 'scala' && this.refreshAfterPause()),
    );
  }

  /** Gives no result if the user cancels. */
  async load(clicked?: Uri, selected?: Uri[]): Promise<LoadRunResult | undefined> {
    const files = await givenOrPicked(clicked, selected, DIALOG);
    const result = files && (await this.send(files));
    if (result?.errors.length === 0) await commands.executeCommand(`${VIEW}.focus`);
    return result;
  }

  async clear(): Promise<void> {
    this.loaded = undefined;
    this.list.show([]);
    await commands.executeCommand('setContext', 'sparktidy.hasRun', false);
    await (await this.server.connection()).sendRequest('sparktidy/clearRun');
  }

  dispose(): void {
    clearTimeout(this.pause);
    this.subscriptions.dispose();
  }

  private async send(files: Uri[]): Promise<LoadRunResult | undefined> {
    const params = { uris: files.map(String) };
    const result = await requestWithProgress<LoadRunResult>(
      this.server,
      'Loading the run',
      'sparktidy/loadRun',
      params,
    );
    if (!result) return undefined;
    const { errors, notes } = result;
    for (const line of [...errors, ...notes]) this.log.warn(line);
    if (errors[0] !== undefined) {
      void window.showErrorMessage(popUpText(`The run was not loaded. ${errors[0]}`));
      return result;
    }
    if (notes[0] !== undefined) void window.showWarningMessage(popUpText(notes.slice(0, 2).join(' ')));
    this.loaded = { files, processId: this.processId() };
    await commands.executeCommand('setContext', 'sparktidy.hasRun', true);
    await this.refresh();
    return result;
  }

  /** A new server knows nothing of the run. */
  private followRestart(): void {
    const { loaded } = this;
    const processId = this.processId();
    if (!loaded || processId === undefined || processId === loaded.processId) return;
    loaded.processId = processId;
    this.send(loaded.files)
      .then((result) => (result?.errors.length === 0 ? undefined : this.clear()))
      .catch((error) => this.log.warn(`Loading the run again failed: ${error}`));
  }

  private processId(): number | undefined {
    const { status } = this.server;
    return 'processId' in status ? status.processId : undefined;
  }

  private refreshAfterPause(): void {
    clearTimeout(this.pause);
    if (!this.loaded || !this.view.visible) return;
    this.pause = setTimeout(
      () => this.refresh().catch((error) => this.log.warn(`Listing the run failed: ${error}`)),
      PAUSE_MS,
    );
  }

  private async refresh(): Promise<void> {
    const client = await this.server.connection();
    this.list.show(await client.sendRequest<RunCost[]>('sparktidy/runCosts', {}));
  }
}
