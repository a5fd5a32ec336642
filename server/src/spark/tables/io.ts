/** Reading and writing. */
import { memberTable } from './group';

export const READER = memberTable([
  { result: 'reader', names: 'format option options schema' },
  { result: 'dataFrame', names: 'jdbc load orc parquet table text xml@4.0' },
  { result: 'dataFrame', scansAtOnce: true, names: 'csv json' },
  { result: 'dataset', names: 'textFile' },
]);

/** Both DataFrameWriter and, from `writeTo`, DataFrameWriterV2. */
export const WRITER = memberTable([
  { result: 'writer', names: 'format mode option options partitionedBy@3.0 tableProperty@3.0 using@3.0' },
  { result: 'writer', nameArguments: 'all', names: 'bucketBy clusterBy@4.0 partitionBy sortBy' },
  { result: 'unit', isAction: true, names: 'csv insertInto jdbc json orc parquet save saveAsTable text xml@4.0' },
  {
    result: 'unit',
    isAction: true,
    since: '3.0',
    names: 'append create createOrReplace overwrite overwritePartitions replace',
  },
]);

export const STREAM_READER = memberTable([
  { result: 'streamReader', names: 'format option options schema' },
  { result: 'dataFrame', names: 'csv json load orc@2.3 parquet table@3.1 text xml@4.0' },
  { result: 'dataset', names: 'textFile@2.1' },
]);

export const STREAM_WRITER = memberTable([
  // The function given to `foreachBatch` runs on the driver.
  { result: 'streamWriter', names: 'foreachBatch@2.4 format option options outputMode queryName trigger' },
  { result: 'streamWriter', runsOnExecutors: true, names: 'foreach' },
  { result: 'streamWriter', nameArguments: 'all', names: 'clusterBy@4.0 partitionBy' },
  { result: 'streamingQuery', isAction: true, runsLater: true, names: 'start toTable@3.1' },
]);

export const STREAMING_QUERY = memberTable([
  { result: 'session', names: 'sparkSession' },
  { result: 'string', names: 'name' },
  { result: 'boolean', names: 'isActive' },
  { result: 'unit', names: 'explain processAllAvailable stop' },
  { result: 'other', names: 'awaitTermination exception id lastProgress recentProgress runId status' },
]);

/** Delta Lake's object DeltaTable. */
export const DELTA_COMPANION = memberTable([
  { result: 'deltaTable', names: 'forName forPath' },
  { result: 'deltaBuilder', names: 'create createIfNotExists createOrReplace replace' },
  { result: 'boolean', names: 'isDeltaTable' },
]);

export const DELTA_BUILDER = memberTable([
  {
    result: 'deltaBuilder',
    names: 'addColumn addColumns clusterBy comment location partitionedBy property tableName where',
  },
  { result: 'deltaTable', isAction: true, names: 'execute' },
  { result: 'dataFrame', isAction: true, names: 'executeCompaction executeZOrderBy' },
]);

export const DELTA_TABLE = memberTable([
  { result: 'deltaTable', names: 'alias as' },
  { result: 'deltaBuilder', names: 'optimize' },
  { result: 'dataFrame', names: 'detail history toDF' },
  { result: 'merge', shuffles: true, readsTwice: true, names: 'merge' },
  { result: 'unit', isAction: true, names: 'delete generate update updateExpr' },
  { result: 'dataFrame', isAction: true, names: 'restoreToTimestamp restoreToVersion vacuum' },
]);

/** Delta's DeltaMergeBuilder and Spark's MergeIntoWriter, with the builders of their clauses. */
export const MERGE = memberTable([
  {
    result: 'merge',
    names: `delete insert insertAll insertExpr update updateAll updateExpr whenMatched whenNotMatched
      whenNotMatchedBySource withSchemaEvolution`,
  },
  { result: 'unknown', isAction: true, names: 'execute' },
  { result: 'unit', isAction: true, names: 'merge' },
]);

/** The job framework's DatasetLocation. */
export const DATASET_LOCATION = memberTable([
  { result: 'dataFrame', names: 'read' },
  { result: 'unit', isAction: true, names: 'save' },
]);

/** What the configuration can declare a library's method to be. */
export const WRAPPER = memberTable([
  { result: 'dataFrame', names: 'declaredRead' },
  { result: 'unknown', isAction: true, names: 'declaredWrite declaredAction' },
  { result: 'self', names: 'declaredStep' },
]);
