import { dirname, isAbsolute } from 'node:path';
import type { Environment } from '../semantics/environment';
import { BuildVersions } from './buildFiles';
import { maxColumnIn, SCALAFMT_FILE } from './buildFiles/scalafmt';
import { NearestFiles } from './nearestFiles';
import { portablePath } from './paths';
import { projectRootOf } from './projectRoot';
import { isSamplePath, isTestPath } from './sourceKinds';

type BuildFacts = Pick<Environment, 'sparkVersion' | 'scalaVersion' | 'isTest' | 'isSample' | 'lineWidth'>;

/** What a file's project says of it. That project may reach above the folder that an editor has open. */
export class Builds {
  private readonly rootByFolder = new Map<string, string | undefined>();
  private readonly versionsByRoot = new Map<string, BuildVersions>();
  private readonly margins = new NearestFiles(SCALAFMT_FILE, (text) => ({ value: maxColumnIn(text), problems: [] }));

  clear(): void {
    this.rootByFolder.clear();
    this.versionsByRoot.clear();
    this.margins.clear();
  }

  factsFor(path: string, fallbackRoot: string | undefined): BuildFacts {
    const folder = dirname(path);
    if (!this.rootByFolder.has(folder)) this.rootByFolder.set(folder, projectRootOf(folder));
    const root = this.rootByFolder.get(folder) ?? fallbackRoot;
    const lineWidth = this.margins.from(folder)?.value;
    if (root === undefined) return { lineWidth };
    const versions = this.versionsByRoot.get(root) ?? new BuildVersions(root);
    this.versionsByRoot.set(root, versions);
    const { spark, scala } = versions.versionsFor(path);
    return {
      lineWidth,
      sparkVersion: spark,
      scalaVersion: scala,
      isTest: isAbsolute(path) && isTestPath(portablePath(root, path)),
      isSample: isAbsolute(path) && isSamplePath(portablePath(root, path)),
    };
  }
}
