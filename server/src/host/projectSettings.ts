import { createHash } from 'node:crypto';
import { dirname, isAbsolute, join, sep } from 'node:path';
import { visit } from 'jsonc-parser';
import { BASELINE_FILE, type BaselineEntry, readBaseline } from '../config/baseline';
import { type Configuration, CONFIGURATION_FILE, ConfigurationLayer } from '../config/configuration';
import { type JsonContents, readJson } from '../config/readJson';
import { configurationSchema } from '../config/schema';
import { DEFAULT_SETTINGS, type Settings } from '../config/settings';
import { readSnapshot } from '../config/snapshotFile';
import { Snapshot, SNAPSHOT_FILE } from '../index/snapshot';
import type { Version } from '../text/version';
import type { SparkVersionSource } from './builds';
import { type ConfigurationProblem, NearestFiles } from './nearestFiles';
import { isWithin, portablePath } from './paths';
import { projectRootOf } from './projectRoot';

/** The names of the files that govern the folders below them. */
export const OUR_FILES = [CONFIGURATION_FILE, BASELINE_FILE, SNAPSHOT_FILE];

/** Stands in for a path where a mistake is in the editor's settings. */
export const EDITOR_SETTINGS = "the editor's settings";

type EntriesByFile = ReadonlyMap<string, readonly BaselineEntry[]>;

interface LayerFile {
  readonly layer: ConfigurationLayer;
  /** Where each Spark version is first named. */
  readonly versionLines: ReadonlyMap<Version, number>;
}

interface AppliedLayer extends LayerFile {
  /** The path as the layer's patterns see it. */
  readonly relative: string | undefined;
  /** The editor's settings have none. */
  readonly file: string | undefined;
}

/** What the editor's settings, the nearest `.sparktidy.json` and the nearest baseline and snapshot say of each path. */
export class ProjectSettings {
  readonly baselines = new NearestFiles(BASELINE_FILE, readEntriesByFile);
  readonly snapshots = new NearestFiles(SNAPSHOT_FILE, readSnapshotIn);
  private readonly files = new NearestFiles(CONFIGURATION_FILE, readLayer);
  private defaults: JsonContents<LayerFile> = { value: undefined, problems: [] };

  constructor(private readonly rootOf: (path: string) => string | undefined) {}

  setDefaults(configuration: Configuration): void {
    const withoutUnset = (_key: string, value: unknown): unknown =>
      value === '' || value === null ? undefined : value;
    this.defaults = readLayer(JSON.stringify(configuration, withoutUnset) ?? '');
  }

  clear(): void {
    this.files.clear();
    this.baselines.clear();
    this.snapshots.clear();
  }

  applyTo(settings: Settings, path: string): Settings {
    const start = { ...settings, snapshot: this.snapshots.from(this.folderOf(path))?.value };
    return this.layersFor(path).reduce<Settings>(
      (applied, { layer, relative }) => layer.applyTo(applied, relative),
      start,
    );
  }

  /** The version that the nearest file sets, or else the editor's settings. */
  sparkVersionFor(path: string): SparkVersionSource | undefined {
    for (const { layer, relative, file, versionLines } of this.layersFor(path).reverse()) {
      const version = layer.applyTo(DEFAULT_SETTINGS, relative).sparkVersion;
      if (version === undefined) continue;
      if (file === undefined) return { version, origin: EDITOR_SETTINGS };
      return { version, origin: CONFIGURATION_FILE, path: file, line: versionLines.get(version) };
    }
    return undefined;
  }

  isExcluded(path: string): boolean {
    return this.layersFor(path).some(({ layer, relative }) => layer.excludes(relative));
  }

  /** The file that governs the path, or where a new one belongs. */
  configurationPathFor(path: string): string {
    const folder = this.folderOf(path);
    const home = this.files.from(folder)?.folder ?? this.rootOf(path) ?? projectRootOf(folder) ?? folder;
    return join(home, CONFIGURATION_FILE);
  }

  /** The snapshot that governs the folder, or where a new one belongs. */
  snapshotPathFor(folder: string, root: string): string {
    return this.snapshots.from(folder)?.path ?? join(root, SNAPSHOT_FILE);
  }

  recordedFor(path: string): readonly BaselineEntry[] {
    const baseline = this.baselines.from(dirname(path));
    return baseline?.value?.get(portablePath(baseline.folder, path)) ?? [];
  }

  problemsFor(folders: readonly string[]): ConfigurationProblem[] {
    const inDefaults = this.defaults.problems.map(({ message }) => {
      return { path: EDITOR_SETTINGS, line: 1, column: 1, message };
    });
    return [
      ...inDefaults,
      ...[this.files, this.baselines, this.snapshots].flatMap((files) => files.problemsFor(folders)),
    ];
  }

  /** The weaker first. */
  private layersFor(path: string): AppliedLayer[] {
    const nearest = this.files.from(this.folderOf(path));
    const sources = [
      { value: this.defaults.value, folder: this.rootOf(path), file: undefined },
      { value: nearest?.value, folder: nearest?.folder, file: nearest?.path },
    ];
    return sources.flatMap(({ value, folder, file }) => {
      const relative = folder !== undefined && isWithin(folder, path) ? portablePath(folder, path) : undefined;
      return value ? { ...value, relative, file } : [];
    });
  }

  private folderOf(path: string): string {
    return isAbsolute(path) ? dirname(path) : (this.rootOf(path) ?? '');
  }
}

function readLayer(text: string): JsonContents<LayerFile> {
  const { value, problems } = readJson<Configuration>(text, configurationSchema());
  return { value: value && { layer: new ConfigurationLayer(value), versionLines: versionLinesIn(text) }, problems };
}

function readSnapshotIn(text: string, folder: string): JsonContents<Snapshot> {
  const { value, problems } = readSnapshot(text);
  const digest = createHash('sha256').update(text).digest('base64');
  return { value: value && new Snapshot(value, folder.replaceAll(sep, '/'), digest, text), problems };
}

function versionLinesIn(text: string): Map<Version, number> {
  const lines = new Map<Version, number>();
  visit(text, {
    onLiteralValue(value: Version, _offset, _length, line, _column, pathOf) {
      if (pathOf().at(-1) === 'sparkVersion' && !lines.has(value)) lines.set(value, line + 1);
    },
  });
  return lines;
}

function readEntriesByFile(text: string): JsonContents<EntriesByFile> {
  const { value, problems } = readBaseline(text);
  const byFile = new Map<string, BaselineEntry[]>();
  for (const entry of value ?? []) byFile.set(entry.file, [...(byFile.get(entry.file) ?? []), entry]);
  return { value: byFile, problems };
}
