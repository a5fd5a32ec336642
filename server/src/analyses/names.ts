/** How Spark finds a name such as `o.address.city` among a frame's columns. */
import { columnNamed, isListed, isSameName, keyOf, type KnownColumn, type Schema } from '../plan/schema';

/** A catalog, a database and a table. */
const MOST_QUALIFIERS = 3;

export interface Found {
  readonly column: KnownColumn;
  /** The parts of the name that follow the column's own. */
  readonly fields: readonly string[];
}

/** A qualified column comes before a field of a struct. */
export function lookUp(parts: readonly string[], schema: Schema): Found | undefined {
  const [head = '', ...fields] = parts;
  const first = columnNamed(schema, head);
  const own = first && first.name !== head ? (schema.columns.find(({ name }) => name === head) ?? first) : first;
  for (let position = Math.min(MOST_QUALIFIERS, fields.length); position > 0; position--) {
    const [qualifier = '', name = ''] = parts.slice(position - 1);
    const namesakes = withHidden(schema).filter((column) => isSameName(column.name, name));
    const column = namesakes.find((each) => hasQualifier(each, qualifier));
    if (column) return { column, fields: parts.slice(position + 1) };
    const doubtful = namesakes.filter((each) => each.qualifier === undefined);
    if (doubtful.length === 0) continue;
    const isOnlyMeaning = !own && isListed(schema) && doubtful.length === 1;
    return { column: isOnlyMeaning && doubtful[0] ? doubtful[0] : { name }, fields: parts.slice(position + 1) };
  }
  return own && { column: own, fields };
}

export function withHidden({ columns, hidden }: Schema): readonly KnownColumn[] {
  const isShown = ({ name, qualifier }: KnownColumn): boolean => {
    return columns.some((column) => column.qualifier === qualifier && isSameName(column.name, name));
  };
  return hidden?.length ? [...hidden.filter((column) => !isShown(column)), ...columns] : columns;
}

export function hasQualifier({ qualifier }: KnownColumn, wanted: string): boolean {
  return typeof qualifier === 'string' && isSameName(qualifier, wanted);
}

/** For a name that is not found: whether it is known not to be among the columns that are not listed either. */
export function excludes(parts: readonly string[], schema: Schema): boolean {
  if (mayBeMadeUp(parts) && (schema.lacksOnlyMadeUp || schema.columns.some(({ isMadeUp }) => isMadeUp))) return false;
  return isListed(schema) || (parts.length > 1 && (schema.closed?.includes(keyOf(parts[0] ?? '')) ?? false));
}

/** Such as `sum(price)` or `1`. */
export function mayBeMadeUp(parts: readonly string[]): boolean {
  return parts.some((part) => /\W|^\d+$/.test(part));
}
