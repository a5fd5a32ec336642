import { InvalidArgumentError } from 'commander';
import { VERSION_PATTERN } from '../config/schema';
import type { Overrides } from '../host/workspace';
import { RULES } from '../rules/registry';
import { CATEGORIES, type Severity } from '../rules/rule';
import { didYouMean } from '../text/nearest';
import { quote } from '../text/prose';

export const FORMATS = ['text', 'json', 'sarif', 'github'] as const;

export interface CheckOptions {
  readonly format: (typeof FORMATS)[number];
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
  readonly diff?: boolean;
  readonly failOn: Severity | 'off';
  readonly sparkVersion?: string;
  readonly showSparkVersion?: boolean;
  readonly writeBaseline?: boolean;
  /** False under `--no-baseline`. */
  readonly baseline: boolean;
  /** False under `--no-cache`. */
  readonly cache: boolean;
  readonly stdinFilename?: string;
  readonly run?: readonly string[];
}

export function overridesOf({ select, ignore, sparkVersion, baseline }: CheckOptions): Overrides {
  return { select, ignore, sparkVersion, ignoresBaseline: !baseline };
}

/** The command line asks for something that cannot be done. */
export class UsageError extends Error {}

export function knownRule(id: string, otherNames: readonly string[] = []): string {
  const ids = [...RULES.map((rule) => rule.id), ...otherNames];
  if (ids.includes(id)) return id;
  throw new UsageError(`There is no rule ${quote(id)}.${didYouMean(id, ids)} \`sparktidy rule\` lists them all.`);
}

/** A flag that is given twice adds up. */
export function parseRules(list: string, earlier: readonly string[] = []): string[] {
  const ids = list.split(/[\s,]+/).filter((id) => id !== '');
  if (ids.length === 0) throw new InvalidArgumentError('It names no rule.');
  return [...earlier, ...ids.map((id) => knownRule(id, Object.keys(CATEGORIES)))];
}

export function parseVersion(version: string): string {
  if (new RegExp(VERSION_PATTERN).test(version)) return version;
  throw new InvalidArgumentError('Give a version such as 3.5.');
}
