import type { TableChange } from '../sql/tableChanges';

export interface ScriptChange {
  readonly path: string;
  readonly change: TableChange;
}

/** The project's SQL scripts and JSON resources, which may declare columns. */
export interface Attachments {
  /** What the scripts do to tables of this name, in any database. Scripts go by their paths, with `V2` before `V10`. */
  changesTo(lastName: string): readonly ScriptChange[];
  /** Those that a class loader could find under this name. */
  resourcesNamed(name: string): readonly { readonly path: string; readonly text: string }[];
}

export const NO_ATTACHMENTS: Attachments = { changesTo: () => [], resourcesNamed: () => [] };
