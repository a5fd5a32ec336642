/** Reads and writes `.sparktidy-schemas.json`. */
import { EVIDENCE, SECTIONS, type Section, type SnapshotEntries, type StoredSchema } from '../index/snapshot';
import { type JsonContents, newerVersionProblem, readJson } from './readJson';
import { objectOf, type Schema } from './schema';

const VERSION = 1;

const TEXT: Schema = { type: 'string' };
const FLAG: Schema = { type: 'boolean' };
const COLUMN: Schema = { ...objectOf('field', { name: TEXT, type: TEXT }), required: ['name'] };

const ENTRY: Schema = {
  ...objectOf('field', {
    from: { type: 'string', enum: EVIDENCE },
    complete: FLAG,
    ordered: FLAG,
    format: TEXT,
    narrowed: FLAG,
    partitions: { type: 'array', items: TEXT },
    columns: { type: 'array', items: COLUMN },
  }),
  required: ['from', 'complete', 'columns'],
};

const SCHEMA: Schema = {
  ...objectOf('field', {
    version: { type: 'integer', minimum: 1 },
    ...Object.fromEntries(SECTIONS.map((section) => [section, { type: 'object', additionalProperties: ENTRY }])),
  }),
  required: ['version'],
};

export const NO_ENTRIES: SnapshotEntries = { tables: new Map(), paths: new Map(), reads: new Map() };

/** All or nothing: an entry that has lost a column would give false warnings. */
export function readSnapshot(text: string): JsonContents<SnapshotEntries> {
  const newer = newerVersionProblem(text, 'snapshot', VERSION);
  if (newer) return { value: undefined, problems: [newer] };
  const { value = {}, problems } = readJson<Partial<Record<Section, Record<string, StoredSchema>>>>(text, SCHEMA);
  if (problems.length > 0) return { value: undefined, problems };
  const entriesIn = (section: Section): Map<string, StoredSchema> => new Map(Object.entries(value[section] ?? {}));
  return { value: { tables: entriesIn('tables'), paths: entriesIn('paths'), reads: entriesIn('reads') }, problems };
}

/** Sorted, with a line for each column, so that a change shows as such in a review. */
export function snapshotText(entries: SnapshotEntries): string {
  const sections = SECTIONS.map((section) => {
    const sorted = [...entries[section]].sort(([first], [second]) => (first < second ? -1 : 1));
    const texts = sorted.map(([key, stored]) => `${JSON.stringify(key)}: ${entryText(stored)}`);
    return `"${section}": ${block('{}', texts)}`;
  });
  return `${block('{}', [`"version": ${VERSION}`, ...sections])}\n`;
}

export function entryText({ from, complete, ordered, format, narrowed, partitions, columns }: StoredSchema): string {
  const facts = fieldTexts({ from, complete, ordered, format, narrowed, partitions });
  const lines = columns.map(({ name, type }) => `{ ${fieldTexts({ name, type }).join(', ')} }`);
  return block('{}', [...facts, `"columns": ${block('[]', lines)}`]);
}

function fieldTexts(fields: object): string[] {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
}

function block(brackets: '{}' | '[]', items: readonly string[]): string {
  const inner = items.join(',\n').replaceAll('\n', '\n  ');
  return items.length === 0 ? brackets : `${brackets[0]}\n  ${inner}\n${brackets[1]}`;
}
