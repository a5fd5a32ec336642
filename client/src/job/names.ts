import { KEYWORDS } from '../../../server/src/syntax/keywords';

/** Every case class has these members, so a field cannot take their names. */
const INHERITED = new Set(
  `clone copy finalize getClass hashCode notify notifyAll productArity productIterator productPrefix toString
  wait`.split(/\s+/),
);

/** A name may not end in `_`: Scala would read the colon that follows as a part of it. */
const IDENTIFIER = /^\p{L}([\p{L}\d_]*[\p{L}\d])?$/u;

const SOURCE_ROOT = /^.*\/src\/[^/]+\/(?:scala[^/]*|java)\/(.+)$/;

export function jobNameOf(typed: string): string {
  return `${typed.trim().replace(/(Job)?(\.scala)?$/, '')}Job`;
}

export function jobNameProblem(typed: string): string | undefined {
  const name = jobNameOf(typed);
  if (name === 'Job') return 'Give the job a name, such as DailySalesJob.';
  if (!IDENTIFIER.test(name)) {
    return `"${typed.trim()}" is not a Scala name: use letters and digits, as in DailySalesJob.`;
  }
  if (/^\p{Ll}/u.test(name)) return 'Start the name with a capital letter.';
  return undefined;
}

export function fieldsIn(typed: string): string[] {
  return typed.split(/[\s,]+/).filter((field) => field !== '');
}

export function fieldsProblem(typed: string): string | undefined {
  const fields = fieldsIn(typed);
  if (fields.length === 0) return 'Name at least one dataset, such as orders.';
  for (const [index, field] of fields.entries()) {
    if (!IDENTIFIER.test(field)) return `"${field}" is not a Scala name: use letters and digits, as in dailyOrders.`;
    if (KEYWORDS.has(field) || INHERITED.has(field)) return `Scala keeps the name "${field}" for itself.`;
    if (fields.indexOf(field) < index) return `"${field}" is there twice.`;
  }
  return undefined;
}

/** The package of a folder below a source root such as `src/main/scala`. The path has forward slashes. */
export function packageOf(folderPath: string): string | undefined {
  const folders = SOURCE_ROOT.exec(folderPath)?.[1]?.split(/[/.]/).filter(Boolean);
  return folders?.map((name) => (IDENTIFIER.test(name) && !KEYWORDS.has(name) ? name : `\`${name}\``)).join('.');
}
