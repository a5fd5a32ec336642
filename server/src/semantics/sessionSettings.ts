/** What a session's setting may be where the checked file runs: by its code, the project's, and what the project states. */
import type { SparkSetting } from '../spark/settings';
import type { Expression, Node, SourceFile } from '../syntax/ast';
import { inString } from '../syntax/outline';
import { argumentOf, argumentsOf, slotOf } from '../syntax/queries';
import { lastNameOf, setOf } from '../text/words';
import { cachedPerCheck } from './perCheck';
import { fileFact, inParts } from './perFile';
import type { Semantics } from './semantics';

/** Stands for a value that the source does not fix. */
const ANY_VALUE = '?';
const MOST_FILES = 20;
const READERS = setOf('get getOption getConf getBoolean contains');
const SET_STATEMENT = /^\s*SET\s+([\w.]+)\s*=\s*['"]?([^\s;'"]*)/i;
const TEST_SOURCE = /[\\/]src[\\/](test|it)[\\/]/;

/** Each value is in lower case, and undefined stands for Spark's default. */
export interface Setting {
  /** By the file itself, else by the files that it uses, else as the project states. */
  readonly likely: readonly (string | undefined)[];
  /** Also by other files, which may belong to another job. */
  readonly possible: readonly (string | undefined)[];
}

export const valuesOfSetting = cachedPerCheck(({ key, entry, word }: SparkSetting, semantics): Setting => {
  const { project, environment, file, packages } = semantics;
  const stated = environment.sparkConf?.[key]?.toLowerCase();
  const paths = [...new Set([key, entry].flatMap((name) => (name ? project.filesMentioning(name) : [])))];
  const valuesIn = (path: string): string[] => {
    const source = packages.syntaxOf(path);
    const values = source && project.mentions(path, key) ? valuesSetIn(source, key) : [];
    const usesEntry = entry !== undefined && project.mentions(path, entry) && project.mentions(path, 'SQLConf');
    return usesEntry || !source ? [...values, ANY_VALUE] : values;
  };
  const own = paths.includes(file.path) ? valuesIn(file.path) : [];
  if (own.length > 0) return { likely: own, possible: own };
  const others = paths.filter((path) => path !== file.path && (environment.isTest || !TEST_SOURCE.test(path)));
  if (others.length > MOST_FILES) return { likely: [stated], possible: [stated, ANY_VALUE] };
  const used = others.filter((path) => usesFile(file.path, path, semantics)).flatMap(valuesIn);
  const likely = used.length > 0 ? used : [stated];
  const mayBePutTogether =
    word !== undefined &&
    project
      .filesMentioning(inString(word))
      .some((path) => !paths.includes(path) && project.mentions(path, inString('sql')));
  return { likely, possible: [...likely, ...others.flatMap(valuesIn), ...(mayBePutTogether ? [ANY_VALUE] : [])] };
});

/** Whether one file names something that another declares. */
export function usesFile(user: string, used: string, { project }: Semantics): boolean {
  const declared = project.entryAt(used)?.declared ?? [];
  return declared.some((name) => project.mentions(user, lastNameOf(name)));
}

export function canBe(values: Setting['likely'], wanted: string | undefined): boolean {
  return values.includes(wanted) || values.includes(ANY_VALUE);
}

export function mayBeSetTo(setting: SparkSetting, value: string, semantics: Semantics): boolean {
  return canBe(valuesOfSetting(setting, semantics).possible, value);
}

export function mayBeSet(setting: SparkSetting, semantics: Semantics): boolean {
  return valuesOfSetting(setting, semantics).possible.some((value) => value !== undefined);
}

function valuesSetIn(file: SourceFile, key: string): string[] {
  const settings = JSON.parse(settingsIn(file)) as [string, string][];
  return settings.flatMap(([name, value]) => (name === key ? [value.toLowerCase()] : []));
}

/** As one text, so that an edit which leaves them alone is seen to. */
const settingsIn = fileFact((file) => JSON.stringify(settingsInParts(file).flat()));

const settingsInParts = inParts((nodes) => nodes.flatMap(settingsAt));

/** The setting that a string names, with the value beside it or in it. */
export function settingsAt(node: Node): [key: string, value: string][] {
  if (node.kind !== 'interpolation' && (node.kind !== 'literal' || node.type !== 'string')) return [];
  const text = node.kind === 'literal' ? node.value : node.parts.join(ANY_VALUE);
  const [, key, value = ''] = SET_STATEMENT.exec(text) ?? [];
  if (key !== undefined) return [[key, value.includes(ANY_VALUE) ? ANY_VALUE : value || ANY_VALUE]];
  if (!text.startsWith('spark.') || READERS.has(slotOf(node)?.call.name.text ?? '')) return [];
  const [name = text] = text.split(/[=\s]/);
  const given = name === text ? valueBeside(node) : undefined;
  return [[name, given?.kind === 'literal' ? given.value : ANY_VALUE]];
}

/** In `set(key, value)`, `key -> value` or `(key, value)`. */
function valueBeside(key: Expression): Expression | undefined {
  const { parent } = key;
  if (parent?.kind === 'tuple') return parent.elements[parent.elements.indexOf(key) + 1];
  if (parent?.kind !== 'call') return undefined;
  if (parent.receiver === key) return parent.name.text === '->' ? argumentOf(parent, 0) : undefined;
  return argumentsOf(parent).length === 2 && argumentOf(parent, 0) === key ? argumentOf(parent, 1) : undefined;
}
