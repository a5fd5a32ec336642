/** What an imported file says of one table, path or read. */
import type { Section, StoredColumn, StoredSchema } from '../../index/snapshot';
import type { Field } from '../../spark/dataTypes';
import { ddlOf } from '../../sql/ddl';

export interface Sighting {
  readonly section: Section;
  readonly key: string;
  readonly schema: StoredSchema;
  /** The file and the line of a read. */
  readonly place?: string;
}

/** A table as its own files describe it. */
export interface StoredTable {
  readonly format: string;
  readonly columns: readonly Field[];
  readonly partitions: readonly string[];
  /** Its files do not all have the same columns. */
  readonly isMixed?: boolean;
}

export function storedColumnsOf(fields: readonly Field[]): StoredColumn[] {
  return fields.map(({ name, dataType }) => ({ name, type: dataType === undefined ? undefined : ddlOf(dataType) }));
}

export function unlessEmpty<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
