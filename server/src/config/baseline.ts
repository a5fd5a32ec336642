import type { SourceFile } from '../syntax/ast';
import { addTo } from '../text/maps';
import { type Fingerprint, fingerprintOf } from './fingerprint';
import { type JsonContents, newerVersionProblem, readJson } from './readJson';
import { objectOf, type Schema } from './schema';
import type { RuleSpan } from './suppressionComments';

export const BASELINE_FILE = '.sparktidy-baseline.json';

const VERSION = 1;
const FIELDS = ['file', 'rule', 'in', 'code', 'statement'] as const;

export interface BaselineEntry extends Fingerprint {
  /** Relative to the baseline's folder, with `/`. */
  readonly file: string;
}

const ENTRY = objectOf('field', Object.fromEntries(FIELDS.map((field) => [field, { type: 'string' }])));

const SCHEMA: Schema = {
  ...objectOf('field', {
    version: { type: 'integer', minimum: 1 },
    findings: { type: 'array', items: { ...ENTRY, required: FIELDS } },
  }),
  required: ['version', 'findings'],
};

/** From the closest likeness to the loosest: the last two let a statement be edited, or a method be renamed. */
const LIKENESSES: readonly (readonly (keyof Fingerprint)[])[] = [
  ['rule', 'code', 'in', 'statement'],
  ['rule', 'code', 'statement'],
  ['rule', 'code', 'in'],
];

export function readBaseline(text: string): JsonContents<BaselineEntry[]> {
  const newer = newerVersionProblem(text, 'baseline', VERSION);
  if (newer) return { value: undefined, problems: [newer] };
  const { value, problems } = readJson<{ findings?: BaselineEntry[] }>(text, SCHEMA);
  return { value: value?.findings, problems };
}

/**
 * One finding a line, sorted, with no positions or counts, so that two branches seldom change the same line.
 * It has the line ends of the text that it replaces.
 */
export function printBaseline(entries: readonly BaselineEntry[], replaced = ''): string {
  const lines = entries.map((entry) => {
    const fields = FIELDS.map((field) => `"${field}": ${JSON.stringify(entry[field])}`);
    return `    { ${fields.join(', ')} }`;
  });
  const findings = lines.length === 0 ? '[]' : `[\n${lines.sort().join(',\n')}\n  ]`;
  const text = `{\n  "version": ${VERSION},\n  "findings": ${findings}\n}\n`;
  return replaced.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
}

/** The findings that no entry accounts for. One entry hides one finding, so a copy of an old mistake is new. */
export function withoutRecorded<Found extends RuleSpan>(
  findings: readonly Found[],
  file: SourceFile,
  entries: readonly Fingerprint[],
): Found[] {
  const unmatched = new Map(findings.map((finding) => [finding, fingerprintOf(finding, file)]));
  let unused = entries;
  for (const fields of LIKENESSES) {
    const keyOf = (fingerprint: Fingerprint): string => fields.map((field) => fingerprint[field]).join('\n');
    const byKey = new Map<string, Fingerprint[]>();
    for (const entry of unused) addTo(byKey, keyOf(entry), entry);
    for (const [finding, fingerprint] of unmatched) {
      if (byKey.get(keyOf(fingerprint))?.pop()) unmatched.delete(finding);
    }
    unused = [...byKey.values()].flat();
  }
  return [...unmatched.keys()];
}
