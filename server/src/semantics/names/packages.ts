import { qualify } from '../../index/indexedFile';
import type { Project } from '../../index/project';
import type { ClassDefinition, Node, Package, SourceFile } from '../../syntax/ast';
import { LimitError } from '../../syntax/limits';
import { statementsIn } from '../../syntax/queries';
import { ancestorsOf } from '../../syntax/walk';
import { addTo, remembered } from '../../text/maps';
import { sharedStartOf } from '../../text/sharedText';
import { unrecorded } from '../perFile';
import { hasLooseStatements, scopeOf } from './scopes';
import type { Declaration, Namespace } from './symbols';

/** The project's files and packages as one check sees them. It holds on to each tree, so that nodes keep their identity. */
export class Packages {
  private readonly trees = new Map<string, SourceFile | undefined>();

  constructor(
    readonly project: Project,
    checked: SourceFile,
  ) {
    this.trees.set(checked.path, checked);
  }

  /** Undefined for a file past the parser's limits. */
  syntaxOf(path: string): SourceFile | undefined {
    return remembered(this.trees, path, () => this.parse(path));
  }

  /** Of those that can be parsed. */
  syntaxOfAll(paths: Iterable<string>): SourceFile[] {
    return [...paths].flatMap((path) => this.syntaxOf(path) ?? []);
  }

  /** What a package declares under this name. Where modules repeat a name, the file nearest to the asking one counts. */
  memberOf(packageName: string, name: string, namespace: Namespace, asker: SourceFile): readonly Declaration[] {
    for (const path of nearestFirst(this.project.filesDeclaring(qualify(packageName, name)), asker.path)) {
      const file = this.syntaxOf(path);
      if (!file || (file !== asker && hasLooseStatements(file))) continue;
      const holders = packageHoldersIn(file).get(packageName) ?? [];
      const declarations = holders.flatMap((holder) => scopeOf(holder).named(name, namespace) ?? []);
      if (declarations.length > 0) return declarations;
    }
    return [];
  }

  packageObjectsOf(packageName: string): ClassDefinition[] {
    return this.syntaxOfAll(this.project.filesDeclaring(packageName))
      .flatMap((file) => packageHoldersIn(file).get(packageName) ?? [])
      .filter((holder) => holder.kind === 'class');
  }

  private parse(path: string): SourceFile | undefined {
    try {
      return this.project.syntaxOf(path);
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }
}

/** The full name of the package that a node lies in, or opens. */
export const packageNameAt = unrecorded((node: Node): string => {
  const names = [node, ...ancestorsOf(node)].flatMap((holder) => (opensPackage(holder) ? [ownNameOf(holder)] : []));
  return names.reverse().join('.');
});

function opensPackage(node: Node): node is Package | ClassDefinition {
  return node.kind === 'package' || (node.kind === 'class' && node.form === 'packageObject');
}

function ownNameOf(holder: Package | ClassDefinition): string {
  return holder.kind === 'package' ? holder.path.map((name) => name.text).join('.') : holder.name.text;
}

/** The nodes whose statements are members of a package, by that package's name. */
const packageHoldersIn = unrecorded((file: SourceFile): Map<string, Node[]> => {
  const holders = new Map<string, Node[]>();
  const pending: Node[] = [file];
  for (const holder of pending) {
    addTo(holders, packageNameAt(holder), holder);
    pending.push(...statementsIn(holder).filter(opensPackage));
  }
  return holders;
});

function nearestFirst(paths: readonly string[], origin: string): readonly string[] {
  if (paths.length < 2) return paths;
  return paths.toSorted((first, second) => sharedStartOf(second, origin) - sharedStartOf(first, origin));
}
