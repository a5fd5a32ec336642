/** Divides an sbt, Gradle or Mill script among the modules that it declares and the parts that they may use. */
import { basename, posix } from 'node:path';
import { lastNameOf } from '../../text/words';
import { type Build, emptyBuild, merged, stringName } from './build';
import {
  continuesLine,
  DECLARATIONS,
  definitionAt,
  dependencyAt,
  depthChange,
  isSymbol,
  readTokens,
  type Token,
  tokensOf,
} from './script';

const MODIFIERS = 'lazy private protected public internal final const implicit override abstract sealed'.split(' ');
const TEMPLATES = ['object', 'trait', 'class'];
/** Not Gradle's `project.findProperty(...)`. */
const SBT_PROJECT =
  /^(?:Project|project(?:Matrix)?(?:\.(?:in|settings|dependsOn|aggregate|configs|configure|\w+Plugins))?)$/;
const SOURCE_SETTINGS = ['sourceDirectory', 'scalaSource', 'unmanagedSourceDirectories'];
const MAX_PROJECT_HEAD_TOKENS = 12;
const MAX_NESTING = 10;

export const MILL_FILE = /\.mill(\.scala)?$|^build\.sc$/;

export function readModules(source: string, path = ''): Build {
  const tokens = tokensOf(source, path);
  const divider = new Divider(MILL_FILE.test(basename(path)));
  const loose = divider.divide(tokens, '.', 0);
  const { parts } = divider.found;
  const subprojects = [...divider.found.subprojects, ...divider.borrowers()];
  return {
    ...readTokens(loose),
    parts: [...parts, ...assignedPartsIn(tokens)],
    subprojects,
    unplaced: [readTokens(tokens)],
  };
}

/** A script in `buildSrc` is a plugin, which a module applies by the file's name. */
export function readPlugin(source: string, path: string): Build {
  const build = readModules(source, path);
  const id = basename(path).replace(/\.gradle(\.kts)?$/, '');
  const plugin = [id, stringName(id)].map((name) => ({ name, build }));
  return { ...emptyBuild(), parts: [...plugin, ...build.parts], unplaced: build.unplaced };
}

class Divider {
  readonly found = emptyBuild();
  private readonly projects: { name: string; folder: string; build: Build; statement: readonly Token[] }[] = [];

  constructor(private readonly isMill: boolean) {}

  /** Gives the tokens that belong to no module or part. */
  divide(tokens: readonly Token[], folder: string, nesting: number): Token[] {
    return statementsOf(tokens).flatMap((statement) => (this.take(statement, folder, nesting) ? [] : statement));
  }

  /** An sbt project that compiles another folder's sources is one more declaration of that folder. */
  borrowers(): Build['subprojects'] {
    return this.projects.flatMap(({ folder: own, build, statement }) => {
      return sourceSettingsIn(statement).flatMap((value) => {
        const lenders = this.projects.filter(({ name }) => value.some(({ text }) => text === name));
        const folders = lenders.length > 0 ? lenders.map(({ folder }) => folder) : [moduleFolderIn(value, own)];
        return folders.map((folder) => ({ folder, build }));
      });
    });
  }

  private take(statement: readonly Token[], folder: string, nesting: number): boolean {
    const start = statement.findIndex(({ text }) => !MODIFIERS.includes(text));
    const [keyword, name, afterName] = statement.slice(start);
    if (keyword?.kind !== 'name' || name === undefined || nesting > MAX_NESTING) return false;
    if (keyword.text === 'import') return true;
    const { head, body } = headAndBodyOf(statement);
    if (keyword.text === 'project' && name.text === '(' && afterName?.kind === 'string' && body.length > 0) {
      this.found.subprojects.push({ folder: `./${afterName.text.replaceAll(':', '/')}`, build: readTokens(body) });
    } else if (keyword.text === 'object' && !head.some(({ text }) => text === 'extends')) {
      this.divide(body, folder, nesting + 1);
    } else if (keyword.text === 'object' && this.isMill) {
      this.takeMillModule(name.text, head, body, folder, nesting);
    } else if (TEMPLATES.includes(keyword.text)) {
      this.addPart(name.qualifiedText, statement);
      if (keyword.text === 'object') this.divide(body, folder, nesting + 1);
    } else if (DECLARATIONS.includes(keyword.text)) {
      const projectFolder = projectFolderOf(name.text, definitionAt(statement, start + 1)?.value ?? []);
      if (projectFolder === undefined) this.addPart(name.qualifiedText, statement);
      else this.addProject(name.text, projectFolder, statement);
    } else {
      return false;
    }
    return true;
  }

  /** Its members are its own, but an object among them is a further module, in a folder of that name. */
  private takeMillModule(
    name: string,
    head: readonly Token[],
    body: readonly Token[],
    outer: string,
    nesting: number,
  ): void {
    const folder = name === 'package' ? outer : `${outer}/${name}`;
    const isNested = (member: readonly Token[]): boolean =>
      member[0]?.text === 'object' && this.take(member, folder, nesting + 1);
    const own = statementsOf(body).filter((member) => !isNested(member));
    this.found.subprojects.push({ folder, build: merged([readTokens(head), readTokens(own.flat())]) });
  }

  private addProject(name: string, folder: string, statement: readonly Token[]): void {
    const project = { name, folder, build: readTokens(statement) };
    this.found.subprojects.push(project);
    this.projects.push({ ...project, statement });
  }

  private addPart(name: string, statement: readonly Token[]): void {
    this.found.parts.push(...partsNamed(name, readTokens(statement)));
  }
}

function partsNamed(name: string, build: Build): Build['parts'] {
  return [...new Set([name, lastNameOf(name)])].map((known) => ({ name: known, build }));
}

/** Gradle keeps dependencies in `ext`, in maps and in static fields, for modules to pick from. */
function assignedPartsIn(tokens: readonly Token[]): Build['parts'] {
  const startingAt = new Map(tokens.map((token, index) => [token, dependencyAt(tokens, index)]));
  return tokens.flatMap((token, index) => {
    const isDeclared = DECLARATIONS.includes(tokens[index - 1]?.text ?? '');
    const isAssigned = token.kind === 'name' && !isDeclared && isSymbol(tokens[index + 1], ['=', ':']);
    const value = isAssigned ? definitionAt(tokens, index)?.value : undefined;
    const dependencies = (value ?? []).map((each) => startingAt.get(each)).filter((each) => each !== undefined);
    return dependencies.length > 0 ? partsNamed(token.qualifiedText, { ...emptyBuild(), dependencies }) : [];
  });
}

/** The folder of `project in file("folder")` or `Project("id", file("folder"))`; without `file`, the val's name. */
function projectFolderOf(name: string, value: readonly Token[]): string | undefined {
  const head = value.slice(0, MAX_PROJECT_HEAD_TOKENS);
  const first = head.find((token) => token.text !== '(');
  if (first?.kind !== 'name' || !SBT_PROJECT.test(first.text)) return undefined;
  const file = head.findIndex((token) => token.text === 'file');
  if (file < 0) return name;
  return head[file + 2]?.kind === 'string' ? head[file + 2]?.text : undefined;
}

function sourceSettingsIn(tokens: readonly Token[]): Token[][] {
  return tokens.flatMap(({ text }, index) => {
    const definition = SOURCE_SETTINGS.includes(text) ? definitionAt(tokens, index) : undefined;
    return definition ? [definition.value] : [];
  });
}

/** The part before `src` of a path such as `baseDirectory.value / ".." / "shared" / "src"`. */
function moduleFolderIn(value: readonly Token[], own: string): string {
  const isFromRoot = value.some(({ text }) => ['file', 'ThisBuild', 'LocalRootProject'].includes(text));
  const steps = value.flatMap(({ kind, text }) => {
    if (kind === 'string') return [text];
    return text.endsWith('getParentFile') ? ['..'] : [];
  });
  return posix.join(isFromRoot ? '.' : own, ...steps).replace(/(^|\/)src(\/.*)?$/, '');
}

/** The body stands in braces or, in Scala 3, is indented after a colon. */
function headAndBodyOf(statement: readonly Token[]): { head: Token[]; body: Token[] } {
  let depth = 0;
  for (const [index, token] of statement.entries()) {
    const hasBraces = isSymbol(token, ['{']);
    if (depth === 0 && (hasBraces || (isSymbol(token, [':']) && statement[index + 1]?.startsLine))) {
      return { head: statement.slice(0, index), body: statement.slice(index + 1, hasBraces ? -1 : undefined) };
    }
    depth += depthChange(token);
  }
  return { head: [...statement], body: [] };
}

export function statementsOf(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [];
  let current: Token[] = [];
  let depth = 0;
  let isIndented = false;
  for (const token of tokens) {
    const [first] = current;
    if (first && depth === 0 && token.startsLine) isIndented ||= isSymbol(current.at(-1), [':']);
    const goesOn = (): boolean =>
      isIndented ? token.column > (first?.column ?? 0) : continuesStatement(current, token);
    const isAfterEnd = isSymbol(current.at(-1), [';']) || (token.startsLine && depth === 0 && !goesOn());
    if (!first || (depth === 0 && isAfterEnd)) {
      current = [];
      statements.push(current);
      isIndented = false;
    }
    depth = Math.max(0, depth + depthChange(token));
    current.push(token);
  }
  return statements;
}

function continuesStatement(before: readonly Token[], token: Token): boolean {
  // `import mill.*` ends in what looks like an operator.
  if (before[0]?.text === 'import') return false;
  const joiners = ['extends', 'with'];
  return (
    [...joiners, '{'].includes(token.text) ||
    joiners.includes(before.at(-1)?.text ?? '') ||
    continuesLine(before, token)
  );
}
