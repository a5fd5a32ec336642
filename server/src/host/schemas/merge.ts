/** What becomes of an entry when there is news of it, and how that is told. */
import { type Section, type StoredSchema, tableOfTie, tieOfKey } from '../../index/snapshot';
import { plural, quote, quoteAll } from '../../text/prose';

/** Tests say less than anything else. Runs that differ leave what they share. Otherwise the later one wins. */
export function merged(earlier: StoredSchema | undefined, later: StoredSchema): StoredSchema {
  if (earlier && earlier.from !== 'tests' && later.from === 'tests') return earlier;
  if (earlier?.from !== later.from || (later.from !== 'run' && later.from !== 'tests')) return later;
  const columns = earlier.columns.flatMap(({ name, type }) => {
    const twin = later.columns.find((other) => other.name === name);
    return twin ? { name, type: twin.type === type ? type : undefined } : [];
  });
  const complete = earlier.complete && later.complete && isSameJson(earlier.columns, later.columns);
  return { from: later.from, complete, narrowed: earlier.narrowed ?? later.narrowed, columns };
}

export function isSameJson(first: unknown, second: unknown): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

export function describeEntry(section: Section, key: string): string {
  if (section !== 'reads') return `${section === 'tables' ? 'table' : 'path'} ${key}`;
  const tie = tieOfKey(key);
  const table = tableOfTie(tie);
  return `${table ? `table ${table}` : tie.callee} in ${tie.member}`;
}

/** `seen` is the latest news of it, of which `after` may keep only a part. */
export function describeChange(before: StoredSchema | undefined, after: StoredSchema, seen: StoredSchema): string {
  const extent = after.complete ? '' : ` (partial: ${whyPartial(after)})`;
  if (!before) return `${plural(after.columns.length, 'column')}${extent}`;
  const onlyIn = (first: StoredSchema, second: StoredSchema): string[] => {
    return first.columns.map(({ name }) => name).filter((name) => !second.columns.some((other) => other.name === name));
  };
  const [added, removed] = [onlyIn(seen, before), onlyIn(before, after)];
  const retyped = seen.columns.flatMap(({ name, type }) => {
    const old = before.columns.find((other) => other.name === name);
    return old && old.type !== type ? `${quote(name)} is ${type ?? 'unknown'}, was ${old.type ?? 'unknown'}` : [];
  });
  const differences = [
    ...(added.length > 0 ? [`new ${quoteAll(added)}`] : []),
    ...(removed.length > 0 ? [`without ${quoteAll(removed)}`] : []),
    ...retyped,
  ];
  return `${differences.join('; ') || 'the same columns, in another order or from other evidence'}${extent}`;
}

function whyPartial({ from }: StoredSchema): string {
  if (from === 'run') return 'it differs between runs or calls';
  if (from === 'tests') return 'it is test data';
  return from === 'files' ? 'its files differ' : 'its positions have a gap';
}
