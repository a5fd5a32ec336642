import type { Snapshot } from '../index/snapshot';
import type { PlacedRun } from '../runs/placedRun';
import type { Version } from '../text/version';

/** Where the job framework's names live. */
export interface FrameworkPackages {
  /** The base classes and `ExecutionContext`. */
  readonly job: string;
  /** `DatasetLocation`. */
  readonly datasets: string;
  /** `PropertyInfo`. */
  readonly annotation: string;
  /** `ConfUtils`. */
  readonly common: string;
}

export const DEFAULT_FRAMEWORK: FrameworkPackages = {
  job: 'odkl.analysis.spark.job',
  datasets: 'odkl.analysis.spark.job.datasets',
  annotation: 'one.conf.annotation',
  common: 'odkl.analysis.common',
};

export const WRAPPER_KINDS = ['read', 'write', 'action', 'keepsColumns'] as const;

export interface Wrapper {
  readonly kind: (typeof WRAPPER_KINDS)[number];
  /** The argument that names a read's table: its position, from 1. */
  readonly tableArgument?: number;
}

/** What a file is built with, as far as that is known. */
export interface Environment {
  /** The oldest Spark that the file is built with, which a fix has to suit. */
  readonly sparkVersion?: Version;
  /** The others of a cross build, oldest first. */
  readonly laterSparkVersions?: readonly Version[];
  readonly scalaVersion?: Version;
  /** The session's settings that are given outside the code. */
  readonly sparkConf?: Readonly<Record<string, string>>;
  readonly framework: FrameworkPackages;
  /** A notebook, or a file for spark-shell: `spark`, `sc` and Spark's usual imports are there already. */
  readonly isNotebook?: boolean;
  /** The file lies in a test folder of its project. */
  readonly isTest?: boolean;
  /** The file lies in a module of examples or documentation, which is meant to run on one machine. */
  readonly isSample?: boolean;
  /** The folder of the file's project. */
  readonly root?: string;
  /** The nearest one above the file. */
  readonly snapshot?: Snapshot;
  /** The run that is loaded. */
  readonly run?: PlacedRun;
  /** What a library's methods do with frames, by their names, which may start with their class and package. */
  readonly wrappers?: Readonly<Record<string, Wrapper>>;
  /** The margin of the project's formatter. */
  readonly lineWidth?: number;
}
