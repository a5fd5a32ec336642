import ignore, { type Ignore } from 'ignore';
import type { FrameworkPackages, Wrapper } from '../semantics/environment';
import type { Version } from '../text/version';
import type { RuleSetting, Settings } from './settings';

export const CONFIGURATION_FILE = '.sparktidy.json';

/** What can differ from path to path. */
export interface Choices {
  readonly rules?: Readonly<Record<string, NonNullable<RuleSetting['severity']> | RuleSetting>>;
  readonly sparkVersion?: Version;
  readonly scalaVersion?: Version;
  readonly sparkConf?: Readonly<Record<string, string | number | boolean>>;
  readonly framework?: Partial<FrameworkPackages>;
  readonly wrappers?: Readonly<Record<string, Wrapper['kind'] | Wrapper>>;
}

export interface Override extends Choices {
  readonly files?: readonly string[];
}

/** The shape of `.sparktidy.json`. Patterns are written as in `.gitignore`. */
export interface Configuration extends Choices {
  readonly exclude?: readonly string[];
  readonly overrides?: readonly Override[];
}

/** A configuration with its patterns compiled. Paths are relative to its folder and use `/`. */
export class ConfigurationLayer {
  private readonly excluded: Ignore;
  private readonly overrides: readonly { readonly files: Ignore; readonly choices: Choices }[];

  constructor(readonly configuration: Configuration) {
    this.excluded = compile(configuration.exclude);
    this.overrides = (configuration.overrides ?? []).map((choices) => ({ files: compile(choices.files), choices }));
  }

  excludes(path: string | undefined): boolean {
    return matches(this.excluded, path);
  }

  /** `path` is undefined for a file that lies outside the folder, which no pattern matches. */
  applyTo(settings: Settings, path: string | undefined): Settings {
    const matching = this.overrides.filter(({ files }) => matches(files, path)).map(({ choices }) => choices);
    return [this.configuration, ...matching].reduce(withChoices, settings);
  }
}

function compile(patterns: readonly string[] = []): Ignore {
  // People write `./src` and, on Windows, `src\old`, which a .gitignore would not match.
  const usual = patterns.map((pattern) => pattern.replace(/\\(?=[\w*])/g, '/').replace(/^(!?)\.\//, '$1/'));
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(usual);
}

function matches(patterns: Ignore, path: string | undefined): boolean {
  return path !== undefined && path !== '' && patterns.ignores(path);
}

function withChoices(settings: Settings, choices: Choices): Settings {
  const rules = { ...settings.rules };
  for (const [id, chosen] of Object.entries(choices.rules ?? {})) {
    const setting: RuleSetting = typeof chosen === 'string' ? { severity: chosen } : chosen;
    rules[id] = { ...rules[id], ...setting, options: { ...rules[id]?.options, ...setting.options } };
  }
  const stated = Object.entries(choices.sparkConf ?? {}).map(([key, value]) => [key, String(value)] as const);
  const wrappers = Object.entries(choices.wrappers ?? {}).map(([name, chosen]) => {
    return [name, typeof chosen === 'string' ? { kind: chosen } : chosen] as const;
  });
  return {
    ...settings,
    rules,
    ...(wrappers.length > 0 && { wrappers: { ...settings.wrappers, ...Object.fromEntries(wrappers) } }),
    ...(stated.length > 0 && { sparkConf: { ...settings.sparkConf, ...Object.fromEntries(stated) } }),
    sparkVersion: choices.sparkVersion ?? settings.sparkVersion,
    scalaVersion: choices.scalaVersion ?? settings.scalaVersion,
    framework: { ...settings.framework, ...choices.framework },
  };
}
