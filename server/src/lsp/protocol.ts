import type { Location, Range } from 'vscode-languageserver';
import type { SparkVersionSource } from '../host/builds';
// What sparktidy adds to the Language Server Protocol. A client imports these as types only.
import type { FrameworkPackages } from '../semantics/environment';
import type { SqlColour } from '../sql/colours';

/** Beside these, `initializationOptions` may hold any key of `.sparktidy.json`. */
export interface InitializationOptions {
  /** The commands that the client runs itself, such as `sparktidy.explainRule`. */
  readonly clientCommands?: readonly string[];
  /** Has every diagnostic pushed, although the client could pull. */
  readonly pushDiagnostics?: boolean;
  /** The client's preview leaves out the creation of a file that is there already. */
  readonly hidesIdleOperations?: boolean;
  /** The client asks for `sparktidy/sqlColours`, so it is offered no semantic tokens. */
  readonly drawsSqlColours?: boolean;
  /** The workspace was checked before this server started, so it is followed from the start. */
  readonly resumeWorkspaceCheck?: boolean;
}

/** `sparktidy/checkWorkspace`, a request that can be cancelled. */
export interface CheckWorkspaceParams {
  readonly workDoneToken?: number | string;
}

export interface CheckWorkspaceResult {
  readonly files: number;
  /** The diagnostics that the client has, in all files. */
  readonly findings: number;
  /** How many of those are hints, which VS Code leaves out of its Problems panel. */
  readonly hints: number;
}

/** `sparktidy/framework`, a request about a file or a folder. */
export interface FrameworkParams {
  readonly uri: string;
}

export type FrameworkResult = FrameworkPackages;

/** `sparktidy/sparkVersions`, a request with `{ uri }`. `sparktidy/projectChanged` says that the answer may have changed. */
export type SparkVersionsResult = readonly SparkVersionSource[];

/** `sparktidy/rules`, a request, gives a list of these. */
export interface RuleSummary {
  readonly id: string;
  readonly summary: string;
}

/** `sparktidy/status`, a notification from the server. */
export interface StatusParams {
  readonly state: 'indexing' | 'ready';
  readonly files: number;
  readonly processId: number;
}

/** `sparktidy/importSchemas`, a request. `folderUri` chooses the project, and is by default the first. */
export interface ImportSchemasParams {
  readonly uris: readonly string[];
  readonly folderUri?: string;
}

/** Each line is plain text. If there are `errors`, nothing was written. */
export interface ImportSchemasResult {
  readonly snapshotUri: string;
  readonly changes: readonly string[];
  readonly notes: readonly string[];
  readonly errors: readonly string[];
}

/** `sparktidy/sqlColours`, a request with a document and a range, gives a list of these. None spans lines. */
export interface ColouredRange {
  readonly range: Range;
  readonly colour: SqlColour;
}

/** `sparktidy/lineage`, a request with a document and a position. Gives null where there is no column. */
export interface Lineage {
  readonly nodes: readonly LineageNode[];
  /** By positions in `nodes`, the way that the data flows. A loop can make a circle. */
  readonly edges: readonly { readonly from: number; readonly to: number }[];
  /** It has more nodes than are given. */
  readonly isCut: boolean;
}

/** All of it is plain text. */
export interface LineageNode {
  /** The column's name; of a `write`, what is written to. */
  readonly name: string;
  readonly dataType?: string;
  /** `unknown`: it comes from code that is not seen. */
  readonly kind: 'stored' | 'made' | 'unknown' | 'write';
  /** The code that makes it, on one line. */
  readonly code: string;
  readonly location: Location;
  /** It is the column that was asked about. */
  readonly isChosen: boolean;
}

/** `sparktidy/loadRun`, a request that can be cancelled. The run replaces any earlier one; `sparktidy/clearRun` drops it. */
export interface LoadRunParams {
  readonly uris: readonly string[];
  readonly workDoneToken?: number | string;
}

/** Each line is plain text. If there are `errors`, nothing was loaded. */
export interface LoadRunResult {
  readonly notes: readonly string[];
  readonly errors: readonly string[];
}

/** `sparktidy/runCosts`, a request, gives a list of these, the costliest first. All of it is plain text. */
export interface RunCost {
  /** `stale`: its code has changed since the run. `outside`: no call of the project led to it. */
  readonly standing: 'placed' | 'stale' | 'outside';
  readonly location?: Location;
  /** A file's name and a line: in the run, if it has no location. */
  readonly place?: string;
  readonly subject: string;
  readonly share: string;
  readonly figures: readonly string[];
}
