/**
 * Reads sbt, Gradle and Mill scripts without evaluating them. A definition may have the value of any string or name on
 * its right side, which covers defaults, `if`, `match` and lists alike.
 */
import { lastNameOf } from '../../text/words';
import {
  type Build,
  type Dependency,
  type Template,
  type Value,
  define,
  emptyBuild,
  parseCoordinates,
  referenceTo,
  stringName,
} from './build';
import { type ScriptToken, tokenizeScript } from './scriptTokens';

const OPENERS = ['(', '[', '{'];
const CLOSERS = [')', ']', '}'];
const ENDINGS = [',', ';', ...CLOSERS];
const ASSIGNMENTS = ['=', ':=', '+=', '++='];
export const DECLARATIONS = ['val', 'var', 'def', 'fun'];
const OWNERS = ['object', 'class', 'interface'];
const SCALA_SETTINGS = ['scalaVersion', 'crossScalaVersions'];
const CROSS_VALUES = ['crossValue', 'crossValue2', 'crossValue3'];
const DEPENDENCY_OPERATORS = ['%', '%%', '%%%'];
/** No version's definition is longer, and the bound keeps the reading of nested definitions linear. */
const MAX_EXPRESSION_TOKENS = 1000;
const MAX_ARGUMENTS = 6;
/** A longer argument is no version, but a list of settings or the like. */
const MAX_ARGUMENT_TOKENS = 30;

export interface Token extends ScriptToken {
  /** Within `object Spark { ... }`, the name `version` is `Spark.version`. */
  readonly qualifiedText: string;
}

/** Takes all of a script for one module's. */
export function readScript(source: string, path = ''): Build {
  return readTokens(tokensOf(source, path));
}

export function tokensOf(source: string, path: string): Token[] {
  const tokens = qualified(tokenizeScript(source, path));
  for (const index of tokens.keys()) bindParameters(tokens, index);
  return tokens;
}

export function readTokens(tokens: readonly Token[]): Build {
  const build = emptyBuild();
  for (const [index, token] of tokens.entries()) {
    const isCall = token.kind === 'name' && !DECLARATIONS.includes(tokens[index - 1]?.text ?? '');
    for (const [position, argument] of (isCall ? argumentsAfter(tokens, index) : []).entries()) {
      const isNamed = isSymbol(argument[1], ['=']);
      if (!isNamed && argument.length < MAX_ARGUMENT_TOKENS) {
        defineWithin(build, argumentName(token, position), valuesOf(argument));
      }
    }
    const definition = definitionAt(tokens, index);
    if (definition === undefined) continue;
    const values = valuesOf(definition.value);
    if (token.kind === 'name') defineWithin(build, definition.name, values);
    else define(build.definitions, definition.name, values);
    if (SCALA_SETTINGS.includes(lastNameOf(definition.name))) build.scalaVersions.push(...values);
    // A Mill module's cross values have no names of their own.
    if (isCross(token)) for (const name of CROSS_VALUES) define(build.definitions, name, values);
  }
  return {
    ...build,
    dependencies: dependenciesIn(tokens),
    mentions: tokens.flatMap(mentionsBy),
    upstream: upstreamIn(tokens),
  };
}

/** An import may make a member known without its owner. */
function defineWithin(build: Build, name: string, values: readonly Value[]): void {
  for (const known of new Set([name, lastNameOf(name)])) define(build.definitions, known, values);
}

function dependenciesIn(tokens: readonly Token[]): Dependency[] {
  return tokens.flatMap((_, index) => dependencyAt(tokens, index) ?? []);
}

function mentionsBy({ kind, text, qualifiedText }: Token): string[] {
  if (kind !== 'string') return kind === 'name' ? [qualifiedText] : [];
  const references = [...qualifiedText.matchAll(/\$\{([^{}]*)\}/g)].flatMap(([, words = '']) => words.split(' '));
  return [stringName(text), ...references];
}

/** sbt's `dependsOn(core)`, Mill's `moduleDeps = Seq(core)`, and Gradle's `project(":core")` and `projects.core`. */
function upstreamIn(tokens: readonly Token[]): string[] {
  const namesIn = (list: readonly Token[]): string[] =>
    list.filter(({ kind }) => kind === 'name').map(({ text }) => text);
  return tokens.flatMap(({ text }, index) => {
    if (lastNameOf(text) === 'dependsOn') return namesIn(argumentsAfter(tokens, index).flat());
    if (/^(compileM|m)oduleDeps$/.test(text)) return namesIn(definitionAt(tokens, index)?.value ?? []);
    if (text.startsWith('projects.')) return [text.slice('projects.'.length)];
    const project = text === 'project' ? argumentsAfter(tokens, index)[0]?.at(-1) : undefined;
    return project?.kind === 'string' ? [project.text] : [];
  });
}

/** Each call defines its arguments under such names, so a module that calls `sparkLibraries("3.5.1")` has its own. */
function argumentName(callee: Token, position: number): string {
  return `${callee.qualifiedText}_${position}`;
}

/** Makes the parameters of a function that is declared here refer to its arguments, or else to their own names. */
function bindParameters(tokens: Token[], index: number): void {
  const callee = tokens[index];
  if (callee === undefined || !DECLARATIONS.includes(tokens[index - 1]?.text ?? '')) return;
  const parameters = argumentsAfter(tokens, index);
  const equals = parameters.length > 0 ? equalsSignAfter(tokens, index) : undefined;
  if (equals === undefined) return;
  for (const [position, [parameter]] of parameters.entries()) {
    if (parameter?.kind !== 'name') continue;
    const bound = `${parameter.text}.${argumentName(callee, position)}`;
    for (const [offset, token] of expressionAt(tokens, equals + 1).entries()) {
      const isUse = token.kind === 'name' && token.text === parameter.text;
      const inString = token.qualifiedText.split(referenceTo(parameter.qualifiedText)).join(referenceTo(bound));
      if (isUse || token.kind === 'string') {
        tokens[equals + 1 + offset] = { ...token, qualifiedText: isUse ? bound : inString };
      }
    }
  }
}

function argumentsAfter(tokens: readonly Token[], index: number): Token[][] {
  const found: Token[][] = [];
  let next = index + 1;
  while (found.length < MAX_ARGUMENTS && isSymbol(tokens[next], [found.length === 0 ? '(' : ','])) {
    const argument = expressionAt(tokens, next + 1, MAX_ARGUMENT_TOKENS);
    found.push(argument);
    next += argument.length + 1;
  }
  return found;
}

function isCross(token: Token): boolean {
  return lastNameOf(token.text) === 'Cross';
}

function qualified(tokens: readonly ScriptToken[]): Token[] {
  const owners: (string | undefined)[] = [];
  let pendingOwner: string | undefined;
  return tokens.map((token, index) => {
    if (token.startsLine && token.text !== '{') pendingOwner = undefined;
    if (OWNERS.includes(tokens[index - 1]?.text ?? '')) pendingOwner = token.text;
    if (isSymbol(token, ['{'])) {
      owners.push(pendingOwner ?? owners.at(-1));
      pendingOwner = undefined;
    }
    if (isSymbol(token, ['}'])) owners.pop();
    const owner = owners.at(-1);
    if (owner === undefined) return { ...token, qualifiedText: token.text };
    const pattern = token.kind === 'name' ? /^(?=\w+$)/ : /(?<=\$\{)(?=\w+\})/g;
    return { ...token, qualifiedText: token.text.replace(pattern, () => `${owner}.`) };
  });
}

export function definitionAt(tokens: readonly Token[], index: number): { name: string; value: Token[] } | undefined {
  const [token, next, afterNext] = tokens.slice(index, index + 3);
  if (token === undefined || token.kind === 'symbol' || next === undefined) return undefined;
  const from = (start: number): { name: string; value: Token[] } => ({
    name: token.qualifiedText,
    value: expressionAt(tokens, start),
  });
  const previous = tokens[index - 1]?.text ?? '';
  if (token.kind === 'string') {
    // Gradle's `extra["name"] = value` and `set("name", value)`.
    if (next.text === ']' && afterNext?.text === '=') return from(index + 3);
    // A dictionary's `"name": "value"`.
    if (next.text === ':' && afterNext?.kind === 'string' && ['{', '[', ','].includes(previous)) return from(index + 2);
    const isSet = previous === '(' && /(^|\.)set$/.test(tokens[index - 2]?.text ?? '');
    return isSet && next.text === ',' ? from(index + 2) : undefined;
  }
  if (DECLARATIONS.includes(previous)) {
    const equals = equalsSignAfter(tokens, index);
    return equals === undefined ? undefined : from(equals + 1);
  }
  // sbt's `scalaVersion in ThisBuild := value`.
  if (next.text === 'in' && tokens[index + 3]?.text === ':=') return from(index + 4);
  // Mill's `Cross[Module](versions)`.
  if (isCross(token) && next.text === '[') return { ...from(index + 1), name: 'crossScalaVersions' };
  const isAssigned = isSymbol(next, ASSIGNMENTS) && previous !== ':';
  const isMapEntry = next.text === ':' && afterNext?.kind === 'string';
  return isAssigned || isMapEntry ? from(index + 2) : undefined;
}

/** Past a declaration's parameters and type. `by project` delegates to a property, and so defines nothing. */
function equalsSignAfter(tokens: readonly Token[], index: number): number | undefined {
  let depth = 0;
  for (const [offset, token] of tokens.slice(index + 1, index + 100).entries()) {
    const position = index + 1 + offset;
    if (depth === 0 && token.startsLine) return undefined;
    if (depth === 0 && token.text === '=') return position;
    if (token.text === 'by') return tokens[position + 2]?.text === '(' ? position : undefined;
    depth += depthChange(token);
  }
  return undefined;
}

function expressionAt(tokens: readonly Token[], start: number, limit = MAX_EXPRESSION_TOKENS): Token[] {
  const expression: Token[] = [];
  let depth = 0;
  for (let index = start; expression.length < limit; index++) {
    const token = tokens[index];
    if (token === undefined) break;
    if (depth === 0 && (isSymbol(token, ENDINGS) || (token.startsLine && !continuesLine(expression, token)))) break;
    depth += depthChange(token);
    expression.push(token);
  }
  return expression;
}

export function continuesLine(before: readonly Token[], token: Token): boolean {
  const last = before.at(-1);
  if (last === undefined || last.text === 'else' || (last.kind === 'symbol' && !isSymbol(last, CLOSERS))) return true;
  if (['.', '?:', 'else'].includes(token.text)) return true;
  // An `if` awaits its branch.
  return last.text === ')' && before.findLast(({ text }) => text === 'if' || text === 'else')?.text === 'if';
}

/** The strings and names that an expression may evaluate to. */
function valuesOf(expression: readonly Token[]): Value[] {
  // An sbt key's string is its description.
  if (/^(setting|task)Key$/i.test(expression[0]?.text ?? '')) return [];
  // A list of dependencies may share its name with a version, and holds other libraries' versions.
  if (expression.some((token) => isSymbol(token, DEPENDENCY_OPERATORS))) return [];
  const values: Value[] = [];
  let conditionDepth = 0;
  let isInPattern = false;
  for (const [index, token] of expression.entries()) {
    if (conditionDepth > 0 || expression[index - 1]?.text === 'if') conditionDepth += depthChange(token);
    if (token.text === 'case' || token.text === '=>') isInPattern = token.text === 'case';
    if (conditionDepth > 0 || isInPattern || token.kind === 'symbol') continue;
    // A string may be a property's name, as in `findProperty("spark.version")`.
    if (token.kind === 'string') values.push({ text: token.qualifiedText, at: token.at });
    if (/^[a-z_][\w.-]*$/i.test(token.text)) values.push({ text: referenceTo(token.qualifiedText), at: token.at });
  }
  return [...new Map(values.map((value) => [value.text, value])).values()];
}

/** `"g:a:v"`, `"g" %% "a" % v`, `group: 'g', name: 'a', version: v` or `("g", "a", v)`. */
export function dependencyAt(tokens: readonly Token[], index: number): Dependency | undefined {
  const group = tokens[index];
  if (group === undefined || group.kind === 'symbol') return undefined;
  if (group.kind === 'string' && group.text.includes(':')) {
    return parseCoordinates({ text: group.qualifiedText, at: group.at });
  }
  const separators = group.kind === 'string' && tokens[index + 1]?.text === ',' ? [','] : DEPENDENCY_OPERATORS;
  const artifactIndex = operandAfter(tokens, index, separators);
  const versionIndex = artifactIndex && operandAfter(tokens, artifactIndex, separators);
  const artifact = artifactIndex && tokens[artifactIndex];
  if (!artifact || !versionIndex) return undefined;
  const version = expressionAt(tokens, versionIndex);
  const end = version.findIndex((token) => isSymbol(token, DEPENDENCY_OPERATORS));
  const isOneToken = version[0]?.kind === 'string';
  const versions = valuesOf(isOneToken ? version.slice(0, 1) : version.slice(0, end < 0 ? undefined : end));
  return { group: templateOf(group), artifact: templateOf(artifact), versions };
}

function operandAfter(tokens: readonly Token[], index: number, separators: readonly string[]): number | undefined {
  if (!isSymbol(tokens[index + 1], separators)) return undefined;
  return isSymbol(tokens[index + 3], [':', '=']) ? index + 4 : index + 2;
}

function templateOf(token: Token): Template {
  return token.kind === 'string' ? token.qualifiedText : referenceTo(token.qualifiedText);
}

export function isSymbol(token: ScriptToken | undefined, symbols: readonly string[]): boolean {
  return token?.kind === 'symbol' && symbols.includes(token.text);
}

export function depthChange(token: ScriptToken): number {
  if (isSymbol(token, OPENERS)) return 1;
  return isSymbol(token, CLOSERS) ? -1 : 0;
}
