/** The Spark and Scala versions of a source file, read as text from the build files above it. Nothing is run. */
import path from 'node:path';
import { foldersFrom, isWithin, portablePath } from '../paths';
import type { Build } from './build';
import { readSourceHeader } from './lineFormats';
import { readDirectivesIn, readModule, readText } from './moduleFiles';
import { parentPathOf } from './pom';
import {
  everySparkVersionIn,
  type FoundVersion,
  oldestFirst,
  scalaVersionIn,
  sparkVersionsIn,
  type Versions,
} from './resolve';
import { Scope } from './scope';

export type { FoundVersion, Versions };

/** Also ends a cycle of parents. */
const MAX_PARENT_POMS = 5;
const MAX_UPSTREAM_DEPTH = 20;
/** A source folder for one Spark of a cross build, such as `src/main/spark-3.5` or `src/main/scala-spark3`. */
const VERSIONED_SOURCES = /(?:^|\/)src\/\w+\/(?:scala[-_])?spark[-_]?(\d(?:\.\d)?)\//;

/** The folders of one module share one of these. */
interface Module {
  readonly folder: string;
  readonly own: readonly Build[];
  /** Its own builds under each declaration of its folder. All of them build its sources. */
  readonly variants: readonly (readonly Build[])[];
  /** From the nearest parent to the outermost. */
  readonly inherited: readonly Build[];
  everySpark?: FoundVersion[];
  found?: { spark: FoundVersion[]; scala?: Versions['scala'] };
}

export class BuildVersions {
  private readonly root: string;
  private readonly moduleByFolder = new Map<string, Module | undefined>();
  private readonly declaredByFolder = new Map<string, Build[]>();
  private readonly directivesByFolder = new Map<string, FoundVersion[]>();

  constructor(root: string) {
    this.root = path.resolve(root);
  }

  /** The nearest module that names a version wins. A file outside the root has none. */
  versionsFor(sourcePath: string): Versions {
    const module = this.moduleAt(path.dirname(path.resolve(this.root, sourcePath)));
    return { spark: this.sparkVersionsFor(sourcePath)[0]?.version, scala: module && this.foundIn(module).scala };
  }

  /** Each Spark that the file is built with, oldest first. */
  sparkVersionsFor(sourcePath: string): FoundVersion[] {
    const file = path.resolve(this.root, sourcePath);
    const module = this.moduleAt(path.dirname(file));
    const inBuild = module ? this.sparkVersionsOf(file, module) : [];
    const found = inBuild.length > 0 ? inBuild : this.directivesFrom(path.dirname(file));
    const wanted = found.length > 1 ? VERSIONED_SOURCES.exec(portablePath(this.root, file))?.[1] : undefined;
    const narrowed = found.filter(({ version }) => wanted !== undefined && version.startsWith(wanted));
    return narrowed.length > 0 ? narrowed : found;
  }

  clear(): void {
    this.moduleByFolder.clear();
    this.declaredByFolder.clear();
    this.directivesByFolder.clear();
  }

  sourceChanged(sourcePath: string): void {
    this.directivesByFolder.delete(path.dirname(sourcePath));
  }

  /** Sources with a `src` of their own, below a module's folder, are those of a further module that was not traced. */
  private sparkVersionsOf(file: string, module: Module): FoundVersion[] {
    const { spark } = this.foundIn(module);
    if (portablePath(module.folder, file).split('/').indexOf('src') <= 0) return spark;
    module.everySpark ??= oldestFirst([...spark, ...everySparkVersionIn(new Scope(module.own, module.inherited))]);
    return module.everySpark;
  }

  private foundIn(module: Module, depth = 0): NonNullable<Module['found']> {
    if (module.found) return module.found;
    // Ends a cycle of modules.
    module.found = { spark: [] };
    const scopes = module.variants.map((own) => new Scope(own, module.inherited));
    const spark = scopes.flatMap((scope) => sparkVersionsIn(scope, () => this.upstreamOf(scope, module, depth)));
    module.found = { spark: oldestFirst(spark), scala: scopes.map(scalaVersionIn)[0] };
    return module.found;
  }

  private upstreamOf(scope: Scope, user: Module, depth: number): FoundVersion[] {
    if (depth >= MAX_UPSTREAM_DEPTH) return [];
    const modules = scope.own.flatMap((build) => build.upstream).flatMap((name) => this.moduleNamed(name, user) ?? []);
    return oldestFirst(modules.flatMap((module) => this.foundIn(module, depth + 1).spark));
  }

  /** By its name in sbt, or by its path from a folder above, written `:a:b` in Gradle and `build.a.b` in Mill. */
  private moduleNamed(name: string, user: Module): Module | undefined {
    const declared = [...user.own, ...user.inherited]
      .flatMap((build) => build.subprojects)
      .find((each) => each.name === name);
    const relative = declared?.folder ?? name.replace(/^build\./, '').replace(/[.:]/g, '/');
    const folders = foldersFrom(user.folder).map((above) => path.resolve(above, `./${relative}`));
    const folder = folders.find(
      (candidate) => candidate !== user.folder && this.moduleAt(candidate)?.folder === candidate,
    );
    return folder === undefined ? undefined : this.moduleAt(folder);
  }

  /** The module that holds the folder. */
  private moduleAt(folder: string): Module | undefined {
    if (this.moduleByFolder.has(folder) || !isWithin(this.root, folder)) return this.moduleByFolder.get(folder);
    const above = folder === this.root ? undefined : this.moduleAt(path.dirname(folder));
    const inFiles = this.read(folder);
    const fromAbove = this.takeDeclared(folder);
    for (const { folder: relative, build } of inFiles?.subprojects ?? []) {
      const target = path.resolve(folder, relative);
      this.declaredByFolder.set(target, [...(this.declaredByFolder.get(target) ?? []), build]);
    }
    const files = inFiles ? [inFiles] : [];
    // A module's own files refine what a parent declares, and are refined by a root project that they declare.
    const declared = [
      ...this.takeDeclared(folder).map((root) => [root, ...files]),
      ...fromAbove.map((build) => [...files, build]),
    ];
    const variants = declared.length > 0 ? declared : [files];
    const own = [...new Set(variants.flat())];
    const parents = inFiles ? this.parentPomsOf(folder, MAX_PARENT_POMS) : [];
    const inherited = [...parents, ...(above?.own ?? []), ...(above?.inherited ?? [])];
    const module = own.length > 0 ? { folder, own, variants, inherited } : above;
    this.moduleByFolder.set(folder, module);
    return module;
  }

  private takeDeclared(folder: string): Build[] {
    const builds = this.declaredByFolder.get(folder) ?? [];
    this.declaredByFolder.delete(folder);
    return builds;
  }

  /** A Maven parent need not be in a folder above. */
  private parentPomsOf(folder: string, limit: number): readonly Build[] {
    const relativePath = parentPathOf(readText(path.join(folder, 'pom.xml')));
    if (relativePath === undefined || limit === 0) return [];
    const target = path.resolve(folder, relativePath);
    const parentFolder = target.endsWith('.xml') ? path.dirname(target) : target;
    const parent = this.read(parentFolder);
    return parent ? [parent, ...this.parentPomsOf(parentFolder, limit - 1)] : [];
  }

  private read(folder: string): Build | undefined {
    return readModule(folder, (file) => (isWithin(this.root, file) ? readText(file) : ''));
  }

  /** The nearest folder whose sources have a directive for Spark. */
  private directivesFrom(folder: string): FoundVersion[] {
    if (!isWithin(this.root, folder)) return [];
    const found = this.directivesByFolder.get(folder) ?? sparkVersionsIn(new Scope([readDirectivesIn(folder)], []));
    this.directivesByFolder.set(folder, found);
    return found.length > 0 || folder === this.root ? found : this.directivesFrom(path.dirname(folder));
  }
}

/** What a script or a notebook asks for in its own text. */
export function sparkVersionsInSource(text: string, sourcePath: string): FoundVersion[] {
  const build = readSourceHeader(text, sourcePath);
  return build.dependencies.length > 0 ? sparkVersionsIn(new Scope([build], [])) : [];
}
