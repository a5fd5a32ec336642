import { basename, dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { DidChangeWatchedFilesNotification, WatchKind } from 'vscode-languageserver';
import { SCRIPT_EXTENSIONS } from '../host/attachedFiles';
import { SPARK_DEFAULTS_FILE } from '../host/buildFiles/sparkDefaults';
import { causeOf, codeOf } from '../host/fileErrors';
import { isCodePath, mayHoldCode, OTHER_LANGUAGES } from '../host/outsideSearch';
import { foldersFrom, isWithin } from '../host/paths';
import { OUR_FILES } from '../host/projectSettings';
import { Skipping } from '../host/skipping';
import { FolderWatcher } from './folderWatcher';
import { GitWatcher } from './gitWatcher';
import type { Services } from './services';
import { filePathOf } from './uris';

/** A checkout changes many files at once, and one save makes several events. */
const GATHERING_MS = 50;

const WATCHERS = [
  {
    globPattern: '**/*.{scala,sc,ipynb,zpln,sbt,gradle,kts,mill,mill.yaml,bzl,bazel,properties,toml}',
    kind: WatchKind.Change,
  },
  { globPattern: `**/*.{${[...OTHER_LANGUAGES, ...SCRIPT_EXTENSIONS].join(',')}}`, kind: WatchKind.Change },
  { globPattern: '**/resources/**/*.json', kind: WatchKind.Change },
  {
    globPattern: `**/{${OUR_FILES.join(',')},.gitignore,.scalafmt.conf,${SPARK_DEFAULTS_FILE},pom.xml,note.json}`,
  },
  { globPattern: '**/{BUILD,WORKSPACE,WORKSPACE.bzlmod,versions.props,maven.config}', kind: WatchKind.Change },
  // A folder that moves is reported alone, and no pattern tells it from a file.
  { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
];

export function isOurFile(path: string): boolean {
  return OUR_FILES.includes(basename(path));
}

/** Hears of changes on disk, from the editor or else by itself, and passes on those outside build output. */
export class DiskChanges {
  private readonly skipping = new Skipping();
  private ownWatcher: FolderWatcher | undefined;
  private readonly outerWatcher: FolderWatcher;
  private readonly gitWatcher: GitWatcher;
  private outerFolders = new Set<string>();
  private readonly gathered = new Set<string>();
  private hasWarned = false;

  constructor(
    private readonly services: Services,
    private readonly onChange: (paths: readonly string[]) => void,
  ) {
    const { connection, features } = services;
    connection.onDidChangeWatchedFiles(({ changes }) => this.pass(changes.flatMap(({ uri }) => filePathOf(uri) ?? [])));
    const failed = (folder: string, error: unknown): void => this.warnOnce(folder, error);
    this.outerWatcher = new FolderWatcher({
      isWanted: (folder) => this.outerFolders.has(folder),
      changed: (path) => {
        if (isOurFile(path)) this.gather(path);
      },
      failed,
    });
    this.gitWatcher = new GitWatcher(services, (paths) => this.reachChanged(paths));
    if (features.watchesFiles) return;
    this.ownWatcher = new FolderWatcher({
      isWanted: (folder) => this.isInReach(folder),
      changed: (path) => this.gather(path),
      failed,
    });
  }

  async register(): Promise<void> {
    if (this.ownWatcher) return;
    await this.services.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS });
  }

  /** At the start, and when the workspace's folders change. */
  async followRoots(): Promise<void> {
    this.gitWatcher.followRoots();
    this.ownWatcher?.unwatchWhere(() => true);
    for (const root of this.services.session.roots) await this.ownWatcher?.watchTree(root);
  }

  /** An editor watches only its own folders, and a configuration may lie above them, or beside a lone file. */
  followOuterConfigurations(): void {
    const { session, inBackground } = this.services;
    const folders = session.configurationPaths().map((path) => dirname(path));
    this.outerFolders = new Set(folders.filter((folder) => !session.roots.some((root) => isWithin(root, folder))));
    this.outerWatcher.unwatchWhere((folder) => !this.outerFolders.has(folder));
    for (const folder of this.outerFolders) inBackground(() => this.outerWatcher.watchTree(folder));
  }

  private gather(path: string): void {
    const isFirst = this.gathered.size === 0;
    this.gathered.add(path);
    if (!isFirst) return;
    this.services.inBackground(async () => {
      await delay(GATHERING_MS);
      const paths = [...this.gathered];
      this.gathered.clear();
      this.pass(paths);
    });
  }

  private pass(paths: readonly string[]): void {
    if (paths.some((path) => basename(path) === '.gitignore')) {
      this.skipping.clear();
      this.services.inBackground(() => this.followRoots());
    }
    const bearing = [...new Set(paths)].filter((path) => this.mayMatter(path));
    if (bearing.length > 0) this.onChange(bearing);
    // A folder that gains or loses its `.git` goes by other rules.
    const checkouts = bearing.filter((path) => basename(path) === '.git').map((path) => dirname(path));
    if (checkouts.length > 0) this.services.inBackground(() => this.reachChanged(checkouts));
  }

  /** The watches come first, so that no write falls between reading a folder and watching it. */
  private async reachChanged(paths: readonly string[]): Promise<void> {
    this.skipping.clear();
    this.ownWatcher?.unwatchWhere((folder) => paths.some((path) => isWithin(path, folder)));
    for (const path of paths) await this.ownWatcher?.watchTree(path);
    this.onChange(paths);
  }

  /** A build writes thousands of files, and none of them should cost a check. */
  private mayMatter(path: string): boolean {
    const isRoot = this.services.session.roots.includes(path);
    const folder = basename(dirname(path)) === '.mvn' ? dirname(dirname(path)) : dirname(path);
    return isRoot || isOurFile(path) || this.isInReach(folder) || this.mayBeCaller(path);
  }

  /** Ignored or hidden code is not checked, but can stand in the way of a fix. */
  private mayBeCaller(path: string): boolean {
    const root = this.services.session.roots.find((folder) => isWithin(folder, path));
    if (root === undefined || !isCodePath(path)) return false;
    const between = foldersFrom(dirname(path)).filter((folder) => folder !== root && isWithin(root, folder));
    return between.every((folder) => mayHoldCode(root, folder));
  }

  private isInReach(folder: string): boolean {
    const { roots } = this.services.session;
    return roots.some((root) => isWithin(root, folder) && !this.skipping.isOutOfReach(root, folder, true));
  }

  private warnOnce(folder: string, error: unknown): void {
    // The system says that its limit on watches is reached in the words for a full disk.
    const isLimit = ['ENOSPC', 'EMFILE'].includes(codeOf(error) ?? '');
    const cause = isLimit ? "the system's limit on watched folders is reached" : causeOf(error);
    if (!this.hasWarned) this.services.log.alert(`Changes in ${folder} will go unnoticed: ${cause}.`);
    this.hasWarned = true;
  }
}
