import { RULES } from '../rules/registry';
import { CATEGORIES, type OptionValue, type Rule, type RuleOption, SEVERITIES } from '../rules/rule';
import { DEFAULT_FRAMEWORK, WRAPPER_KINDS } from '../semantics/environment';

/** The part of JSON Schema that describes our files. Editors complete from it, and `readJson` checks against it. */
export interface Schema {
  readonly type?: 'object' | 'array' | 'string' | 'integer' | 'number' | 'boolean';
  /** What a key of this object is called in a message. */
  readonly title?: string;
  readonly description?: string;
  readonly default?: OptionValue;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: false | Schema;
  readonly required?: readonly string[];
  readonly items?: Schema;
  /** Alternatives of different types. */
  readonly anyOf?: readonly Schema[];
  readonly enum?: readonly string[];
  readonly pattern?: string;
  readonly examples?: readonly string[];
  readonly minimum?: number;
}

export const VERSION_PATTERN = '^\\d+(\\.\\d+){0,2}$';

const SEVERITY: Schema = { type: 'string', enum: [...SEVERITIES, 'off'] };

const WRAPPER_KIND: Schema = { type: 'string', enum: WRAPPER_KINDS };

const WRAPPER: Schema = {
  ...objectOf('key', {
    kind: WRAPPER_KIND,
    tableArgument: { type: 'integer', minimum: 1, description: "Which argument names a read's table, from 1." },
  }),
  required: ['kind'],
};

const FRAMEWORK_CONTENTS = {
  job: 'the base classes of jobs and `ExecutionContext`',
  datasets: '`DatasetLocation`',
  annotation: '`PropertyInfo`',
  common: '`ConfUtils`',
};

export function objectOf(title: string, properties: Record<string, Schema>): Schema {
  return { type: 'object', title, properties, additionalProperties: false };
}

/** The schema of `.sparktidy.json`. */
export function configurationSchema(rules: readonly Rule[] = RULES): Schema {
  const choices = choicesFor(rules);
  const override = objectOf('setting', { files: patterns('The files that this override applies to.'), ...choices });
  return objectOf('setting', {
    $schema: { type: 'string', description: 'Where an editor finds this schema.' },
    ...choices,
    exclude: patterns('Files that are never checked or changed.'),
    overrides: {
      type: 'array',
      description: 'Other choices for some paths. A later override wins over an earlier one.',
      items: { ...override, required: ['files'] },
    },
  });
}

function choicesFor(rules: readonly Rule[]): Record<string, Schema> {
  const packages = Object.entries(FRAMEWORK_CONTENTS).map(([key, contents]): [string, Schema] => {
    const usual = DEFAULT_FRAMEWORK[key as keyof typeof FRAMEWORK_CONTENTS];
    const description = `The package of ${contents}.`;
    return [key, { type: 'string', description, default: usual, pattern: '^\\w+(\\.\\w+)*$', examples: [usual] }];
  });
  const categories = Object.entries(CATEGORIES).map(([name, description]) => [name, { ...SEVERITY, description }]);
  return {
    rules: {
      ...objectOf('rule', Object.fromEntries([...rules.map((rule) => [rule.id, ruleSchema(rule)]), ...categories])),
      description: 'For each rule or category, a severity. A rule also takes an object with a severity and options.',
    },
    sparkConf: {
      type: 'object',
      description: "The session's settings that are given when the job is submitted, such as `spark.sql.ansi.enabled`.",
      additionalProperties: { anyOf: [{ type: 'string' }, { type: 'boolean' }, { type: 'integer' }] },
    },
    wrappers: {
      type: 'object',
      description: "What a library's methods do with frames, each under a name such as `Lake.load`.",
      additionalProperties: { anyOf: [WRAPPER_KIND, WRAPPER] },
    },
    sparkVersion: version('Spark', ['3.5', '4.0']),
    scalaVersion: version('Scala', ['2.12', '2.13']),
    framework: {
      ...objectOf('package', Object.fromEntries(packages)),
      description: "Where the job framework's names live.",
    },
  };
}

function ruleSchema(rule: Rule): Schema {
  const options = Object.entries(rule.options ?? {}).map(([name, option]) => [name, optionSchema(option)]);
  const detailed = objectOf('key', { severity: SEVERITY, options: objectOf('option', Object.fromEntries(options)) });
  return {
    description: rule.summary,
    default: rule.isOffByDefault ? 'off' : rule.severity,
    anyOf: [SEVERITY, detailed],
  };
}

function optionSchema({ description, default: usual, choices, isAmount }: RuleOption): Schema {
  if (isAmount) return { type: 'number', minimum: 0, description, default: usual };
  if (typeof usual === 'number') return { type: 'integer', minimum: 1, description, default: usual };
  if (typeof usual === 'boolean') return { type: 'boolean', description, default: usual };
  return { type: 'string', description, default: usual, ...(choices && { enum: choices }) };
}

function patterns(purpose: string): Schema {
  const description = `${purpose} Patterns are written as in .gitignore, relative to this file.`;
  return { type: 'array', description, items: { type: 'string' } };
}

function version(product: string, examples: readonly string[]): Schema {
  const description = `The ${product} version. By default it is read from the build files.`;
  return { type: 'string', description, pattern: VERSION_PATTERN, examples };
}
