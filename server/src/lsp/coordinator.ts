import type { Connection, InitializeParams, WorkspaceFoldersChangeEvent } from 'vscode-languageserver';
import type { ScalaParser } from '../syntax/parser';
import { featuresOf } from './clientFeatures';
import { ClosedDiagnostics } from './closedDiagnostics';
import { ConfigurationDiagnostics } from './configurationDiagnostics';
import { DiskChanges, isOurFile } from './diskChanges';
import { EditorSettings } from './editorSettings';
import type { Inbox } from './inbox';
import { Indexer } from './indexer';
import { Log } from './log';
import { OpenDiagnostics } from './openDiagnostics';
import { type OpenFile, OpenFiles } from './openFiles';
import type { Services } from './services';
import { Session } from './session';
import type { Rest } from './steadyFindings';
import { adoptDriveSpelling, filePathOf } from './uris';
import { ViewRefresh } from './viewRefresh';

/** Each counts from the one before. */
const RESTS: readonly { rest: Rest; afterMs: number }[] = [
  { rest: 'short', afterMs: 1500 },
  { rest: 'long', afterMs: 8500 },
];
/** A check of a closed file holds up the next edit, so it waits for a longer pause than an open one does. */
const EDITING_PAUSE_MS = 400;

/** Passes each change, in the editor or on disk, to the parts of the server that it concerns. */
export class Coordinator {
  readonly services: Services;
  readonly open: OpenDiagnostics;
  readonly closed: ClosedDiagnostics;
  readonly indexer: Indexer;
  readonly mistakes: ConfigurationDiagnostics;
  readonly settings: EditorSettings;
  private readonly views: ViewRefresh;
  private readonly disk: DiskChanges;
  private rest: NodeJS.Timeout | undefined;

  constructor(connection: Connection, inbox: Inbox, params: InitializeParams, parser: ScalaParser) {
    const log = new Log(connection);
    const features = featuresOf(params);
    const session = new Session(rootsOf(params), parser, log);
    this.services = {
      connection,
      features,
      session,
      log,
      caughtUp: () => inbox.drained().then(() => this.settings.known),
      idle: () => inbox.idle().then(() => this.settings.known),
      inBackground: (work) => void work().catch((error) => log.error('Work in the background failed', error)),
    };
    this.open = new OpenDiagnostics(this.services);
    this.closed = new ClosedDiagnostics(this.services, () => this.indexer.finished());
    this.mistakes = new ConfigurationDiagnostics(this.services);
    this.views = new ViewRefresh(this.services);
    this.indexer = new Indexer(this.services, () => this.everythingChanged());
    this.disk = new DiskChanges(this.services, (paths) => this.diskChanged(paths));
    this.settings = new EditorSettings(this.services, params.initializationOptions, (defaults, checksWorkspace) => {
      session.setDefaults(defaults);
      if (checksWorkspace) this.closed.follow();
      this.everythingChanged();
    });
    const files = new OpenFiles({
      changed: (file) => this.bufferChanged(file),
      closed: (uri) => this.bufferClosed(uri),
    });
    files.listen(connection);
  }

  /** Once the client is ready to be asked things. */
  start(): void {
    const { connection, features, inBackground } = this.services;
    this.settings.read();
    inBackground(() => this.settings.register());
    inBackground(() => this.disk.register());
    if (features.changesFolders) {
      connection.workspace.onDidChangeWorkspaceFolders((event) => this.foldersChanged(event));
    }
    this.indexer.start(() => this.disk.followRoots());
  }

  diskChanged(paths: readonly string[]): void {
    const { session } = this.services;
    for (const path of paths) session.diskChanged(path);
    this.indexer.sendStatus();
    if (paths.some(isOurFile)) return this.everythingChanged();
    this.projectChanged();
    this.closed.diskChanged();
  }

  private bufferChanged(file: OpenFile): void {
    const { session } = this.services;
    adoptDriveSpelling(file.uri);
    const openBefore = session.buffers.paths().length;
    const path = session.bufferChanged(file);
    if (session.buffers.paths().length > openBefore) {
      this.closed.opened(path);
      this.services.inBackground(() => this.services.idle().then(() => this.followConfigurations()));
    }
    if (file.isNotebook) this.open.forgetClosed();
    this.open.bufferChanged(path);
    this.closed.postpone();
    this.views.afterEdit(file);
    this.refreshOnceFinished(path, RESTS);
  }

  /** What a half-typed line means for other files is as little to be trusted as what it means for its own. */
  private refreshOnceFinished(path: string, [next, ...later]: typeof RESTS): void {
    const { session, inBackground } = this.services;
    clearTimeout(this.rest);
    if (!next || !session.isBeingTyped(path)) {
      this.open.refreshAll();
      return this.closed.refresh(EDITING_PAUSE_MS);
    }
    const onRest = async (): Promise<void> => {
      session.typingRested(path, next.rest);
      this.refreshOnceFinished(path, later);
    };
    this.rest = setTimeout(() => inBackground(onRest), next.afterMs);
  }

  private followConfigurations(): void {
    this.disk.followOuterConfigurations();
    this.mistakes.refresh();
  }

  private bufferClosed(uri: string): void {
    this.services.session.bufferClosed(uri);
    this.open.forgetClosed();
    this.open.refreshAll();
    this.closed.refresh();
  }

  private foldersChanged({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const { session } = this.services;
    const gone = foldersOf(removed);
    const roots = [...new Set([...session.roots.filter((root) => !gone.includes(root)), ...foldersOf(added)])];
    session.setRoots(roots);
    this.indexer.start(() => this.disk.followRoots());
  }

  everythingChanged(): void {
    this.services.session.forgetFindings();
    this.projectChanged();
    this.closed.everythingChanged();
  }

  private projectChanged(): void {
    // A folder may have brought a configuration along, and a new file may be the first that one governs.
    this.followConfigurations();
    this.open.refreshAll();
    this.views.afterPause();
    void this.services.connection.sendNotification('sparktidy/projectChanged');
  }
}

function rootsOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return foldersOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
}

function foldersOf(folders: readonly { uri: string }[]): string[] {
  for (const { uri } of folders) adoptDriveSpelling(uri);
  return folders.flatMap(({ uri }) => filePathOf(uri) ?? []);
}
