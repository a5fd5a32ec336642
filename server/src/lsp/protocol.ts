import type { SparkVersionSource } from '../host/builds';
// What sparktidy adds to the Language Server Protocol. A client imports these as types only.
import type { FrameworkPackages } from '../semantics/environment';

/** Beside these, `initializationOptions` may hold any key of `.sparktidy.json`. */
export interface InitializationOptions {
  /** The commands that the client runs itself, such as `sparktidy.explainRule`. */
  readonly clientCommands?: readonly string[];
  /** Has every diagnostic pushed, although the client could pull. */
  readonly pushDiagnostics?: boolean;
  /** The client's preview leaves out the creation of a file that is there already. */
  readonly hidesIdleOperations?: boolean;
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
