import type { TableChange } from '../sql/tableChanges';

export interface ScriptChange {
  readonly path: string;
  readonly text: string;
  readonly change: TableChange;
}

export interface Resource {
  readonly path: string;
  readonly text: string;
}

/** The project's SQL scripts and JSON resources, which may declare columns. */
export interface Attachments {
  /** What the scripts do to tables of this name, in any database. Scripts go by their paths, with `V2` before `V10`. */
  changesTo(lastName: string): readonly ScriptChange[];
  /** Those that a class loader could find under this name. */
  resourcesNamed(name: string): readonly Resource[];
}

export const NO_ATTACHMENTS: Attachments = { changesTo: () => [], resourcesNamed: () => [] };
