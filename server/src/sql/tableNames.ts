/** Tables' names, in lower case, of which a part may be left out or not fixed. */
import { HOLE } from './tokens';

const DEFAULT_PREFIX = /^(spark_catalog\.|hive_metastore\.(?=.*\.))?(default\.)?/;

export function isSameTable(first: string, second: string): boolean {
  return !first.includes(HOLE) && first.replace(DEFAULT_PREFIX, '') === second.replace(DEFAULT_PREFIX, '');
}

/** Those of the known names that a query can mean: the same table, or else any that fits as far as both names go. */
export function tablesMeantBy(name: string, known: readonly string[]): string[] {
  const same = known.filter((other) => isSameTable(name, other));
  return same.length > 0 ? same : known.filter((other) => mayMean(name, other));
}

function mayMean(name: string, known: string): boolean {
  const [[table = '', ...homes], [other, ...otherHomes]] = [name.split('.').reverse(), known.split('.').reverse()];
  // Each database may have a table of that name.
  if (table !== other || table.includes(HOLE) || (homes.length > 0 && otherHomes.length === 0)) return false;
  // Nor does a database that a setting names tell which: a job often reads `$raw.orders` and writes `$clean.orders`.
  const isNameless = (database: string | undefined): boolean => database?.replaceAll(HOLE, '') === '';
  if (isNameless(homes[0]) || isNameless(otherHomes[0])) return false;
  return homes.every((home, position) => fits(home, otherHomes[position] ?? home));
}

/** `ǂ_raw` may be `prod_raw`, but not `prod_clean`. */
function fits(first: string, second: string): boolean {
  const [one, other] = [first.split(HOLE), second.split(HOLE)];
  if (one.length === 1 && other.length === 1) return first === second;
  const [start = '', otherStart = '', end = '', otherEnd = ''] = [one[0], other[0], one.at(-1), other.at(-1)];
  const startAlike = start.startsWith(otherStart) || otherStart.startsWith(start);
  return startAlike && (end.endsWith(otherEnd) || otherEnd.endsWith(end));
}
