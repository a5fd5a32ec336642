/** Reads a rule's cases.md. docs/testing.md describes the format. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_SETTINGS, type Settings } from '../../server/src/config/settings';
import { RULES } from '../../server/src/rules/registry';
import type { Rule } from '../../server/src/rules/rule';
import { inRepository } from '../support/repository';
import { type Block, isBlock, type Section, sectionsOf } from './markdown';
import { runOf } from './measured';
import { EXAMPLE_FILE, withPrelude } from './prelude';

const RULES_FOLDER = inRepository('server/src/rules');
const RUN_MODES = ['same', 'mends', 'compiles', 'mends-compile', 'harm', 'never'] as const;

const KEYS: Record<string, RegExp> = {
  spark: /^\d+(\.\d+)*$/,
  scala: /^\d+(\.\d+)*$/,
  options: /^\{.*\}$/,
  conf: /^\{.*\}$/,
  measured: /^\{.*\}$/,
  test: /^true$/,
  with: /^[a-z-]+(, ?[a-z-]+)*$/,
  drops: /^comment$/,
  run: /^(same|mends|compiles|mends-compile|harm|never: .+)$/,
  only: /^(3\.5|4)$/,
};

export type RunMode = (typeof RUN_MODES)[number];

/** Whole Scala files, by name. */
export type Files = Readonly<Record<string, string>>;

export interface Case {
  readonly rule: string;
  readonly section: Section;
  readonly keys: Readonly<Record<string, string | undefined>>;
  readonly files: Files;
  /** Whether the input is a list of members, which gets the prelude. */
  readonly isWrapped: boolean;
  /** The files with the `mended` blocks in place of the input, if there are any. */
  readonly mended: Files | undefined;
  readonly mode: RunMode | undefined;
  readonly settings: Settings;
}

/** The rules that a comma-separated list names; without one, all. */
export function rulesNamed(list: string | undefined): Rule[] {
  if (!list) return [...RULES];
  return list.split(',').map((id) => {
    const rule = RULES.find((candidate) => candidate.id === id.trim());
    if (!rule) throw new Error(`There is no rule "${id}".`);
    return rule;
  });
}

export function pathOf(rule: string, name: 'cases.md' | 'README.md'): string {
  return join(RULES_FOLDER, rule, name);
}

export function readSections(rule: string, name: 'cases.md' | 'README.md'): Section[] {
  const path = pathOf(rule, name);
  if (!existsSync(path)) throw new Error(`${path} is missing.`);
  return sectionsOf(readFileSync(path, 'utf8'));
}

export function readCases(rule: string): Case[] {
  const [, ...sections] = readSections(rule, 'cases.md');
  return sections.map((section) => {
    try {
      return caseOf(rule, section, keysOf(section));
    } catch (cause) {
      throw new Error(`${pathOf(rule, 'cases.md')}:${section.line}: ${(cause as Error).message}`, { cause });
    }
  });
}

export function caseOf(rule: string, section: Section, keys: Case['keys']): Case {
  const blocks = section.parts.filter(isBlock).filter((block) => block.language === 'scala');
  const stray = blocks.find(({ role }) => role !== undefined && role !== 'fixed' && role !== 'mended');
  if (stray) throw new Error(`A block can be "fixed" or "mended", not "${stray.role}".`);
  const inputs = blocks.filter(isInput);
  if (inputs.length === 0) throw new Error('There is no scala block.');
  const files = filesOf(inputs);
  if (Object.keys(files).length < inputs.length) throw new Error('Several blocks each need a file=Name.scala.');
  const mended = blocks.filter((block) => block.role === 'mended');
  return {
    rule,
    section,
    keys,
    files,
    isWrapped: inputs.some((block) => block.attributes.file === undefined),
    mended: mended.length > 0 ? { ...files, ...filesOf(mended) } : undefined,
    mode: RUN_MODES.find((mode) => mode === keys.run?.split(':')[0]),
    settings: { ...settingsOf(rule, keys), run: keys.measured ? runOf(JSON.parse(keys.measured), files) : undefined },
  };
}

export function isInput(block: Block): boolean {
  return block.language === 'scala' && block.role === undefined;
}

function filesOf(blocks: readonly Block[]): Files {
  const entries = blocks.map(({ attributes, code }) => {
    const unmarked = code.replace(/[«»]/g, '');
    return attributes.file ? [attributes.file, `${unmarked}\n`] : [EXAMPLE_FILE, withPrelude(unmarked)];
  });
  return Object.fromEntries(entries);
}

export function keysOf(section: Section): Case['keys'] {
  const keys: Record<string, string> = {};
  for (const part of section.parts) {
    const [, key, value] = (!isBlock(part) && /^- ([a-z-]+): (.*\S)/.exec(part)) || [];
    if (key === undefined) continue;
    if (!Object.hasOwn(KEYS, key)) throw new Error(`"${key}" is not one of ${Object.keys(KEYS).join(', ')}.`);
    if (!KEYS[key].test(value)) throw new Error(`"${key}" cannot be "${value}": it must match ${KEYS[key]}.`);
    keys[key] = value;
  }
  return keys;
}

function settingsOf(rule: string, keys: Case['keys']): Settings {
  const others = keys.with ? rulesNamed(keys.with).map((other) => other.id) : [];
  return {
    ...DEFAULT_SETTINGS,
    select: [rule, ...others],
    rules: keys.options ? { [rule]: { options: JSON.parse(keys.options) } } : {},
    sparkVersion: keys.spark,
    scalaVersion: keys.scala,
    sparkConf: keys.conf ? JSON.parse(keys.conf) : undefined,
    isTest: keys.test === 'true',
  };
}
