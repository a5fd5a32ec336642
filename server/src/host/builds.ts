import { basename, dirname, isAbsolute, join } from 'node:path';
import type { Environment } from '../semantics/environment';
import { isTestPath } from '../semantics/testCode';
import { remembered } from '../text/maps';
import type { Version } from '../text/version';
import { BuildVersions, sparkVersionsInSource } from './buildFiles/index';
import type { FoundVersion } from './buildFiles/resolve';
import { maxColumnIn, SCALAFMT_FILE } from './buildFiles/scalafmt';
import { SPARK_DEFAULTS_FILE, SPARK_DEFAULTS_FOLDERS, sparkDefaultsIn } from './buildFiles/sparkDefaults';
import { NearestFiles } from './nearestFiles';
import { portablePath } from './paths';
import { mayDecideRoot, projectRootOf } from './projectRoot';
import { isCellNotebook, isSamplePath } from './sourceKinds';

type BuildFacts = Pick<Environment, 'scalaVersion' | 'root' | 'isTest' | 'isSample' | 'lineWidth' | 'sparkConf'>;

/** A Spark that a file is built with, and who says so. */
export interface SparkVersionSource {
  readonly version: Version;
  /** A short phrase for people, such as `core/pom.xml`. */
  readonly origin: string;
  readonly path?: string;
  /** Counts from 1. */
  readonly line?: number;
}

/** What a file's project says of it. That project may reach above the folder that an editor has open. */
export class Builds {
  private readonly rootByFolder = new Map<string, string | undefined>();
  private readonly versionsByRoot = new Map<string, BuildVersions>();
  private readonly margins = new NearestFiles(SCALAFMT_FILE, (text) => ({ value: maxColumnIn(text), problems: [] }));
  private readonly defaults = SPARK_DEFAULTS_FOLDERS.map((folder) => {
    return new NearestFiles(join(folder, SPARK_DEFAULTS_FILE), (text) => ({
      value: sparkDefaultsIn(text),
      problems: [],
    }));
  });

  clear(): void {
    for (const files of this.defaults) files.clear();
    this.rootByFolder.clear();
    this.versionsByRoot.clear();
    this.margins.clear();
  }

  sourceChanged(path: string): void {
    for (const versions of this.versionsByRoot.values()) versions.sourceChanged(path);
  }

  factsFor(path: string, fallbackRoot: string | undefined): BuildFacts {
    const root = this.rootOf(path) ?? fallbackRoot;
    const lineWidth = this.margins.from(dirname(path))?.value;
    if (root === undefined) return { lineWidth };
    return {
      root,
      lineWidth,
      sparkConf: this.sparkDefaultsFor(path, root),
      scalaVersion: this.versionsIn(root).versionsFor(path).scala,
      isTest: isAbsolute(path) && isTestPath(portablePath(root, path)),
      isSample: isAbsolute(path) && isSamplePath(portablePath(root, path)),
    };
  }

  /** Oldest first. What the file's own text asks for wins over its module's build. */
  sparkVersionsFor(path: string, text: string, fallbackRoot: string | undefined): SparkVersionSource[] {
    const root = this.rootOf(path) ?? fallbackRoot;
    const own = sparkVersionsInSource(text, path);
    const found = own.length > 0 || root === undefined ? own : this.versionsIn(root).sparkVersionsFor(path);
    return found.map((version) => sourceOf(version, root));
  }

  /** From the nearest file within the project. */
  private sparkDefaultsFor(path: string, root: string): Environment['sparkConf'] {
    const found = this.defaults.flatMap((files) => files.from(dirname(path)) ?? []);
    const inside = found.filter(({ folder }) => folder.length >= root.length);
    return inside.sort((first, second) => second.folder.length - first.folder.length)[0]?.value;
  }

  private rootOf(path: string): string | undefined {
    const folder = dirname(path);
    return remembered(this.rootByFolder, folder, () =>
      mayDecideRoot(folder) ? projectRootOf(folder) : this.rootOf(folder),
    );
  }

  private versionsIn(root: string): BuildVersions {
    const versions = this.versionsByRoot.get(root) ?? new BuildVersions(root);
    this.versionsByRoot.set(root, versions);
    return versions;
  }
}

function sourceOf({ version, path, line }: FoundVersion, root: string | undefined): SparkVersionSource {
  if (!isAbsolute(path)) return { version, origin: 'this file' };
  const origin = portablePath(root ?? dirname(path), path) || basename(path);
  // The lines of a notebook's joined cells are not those of its file.
  return isCellNotebook(path) ? { version, origin, path } : { version, origin, path, line };
}
