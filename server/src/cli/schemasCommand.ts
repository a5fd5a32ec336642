/** `sparktidy schemas import` and `sparktidy probe`. */
import { join, resolve } from 'node:path';
import { DIST_FOLDER, PROBE_JAR } from '../host/assets';
import { loadParser } from '../host/loadParser';
import { importSchemas } from '../host/schemas/importSchemas';
import { Workspace } from '../host/workspace';
import { SNAPSHOT_FILE } from '../index/snapshot';
import { plural } from '../text/prose';
import { UsageError } from './options';
import { shown } from './shownPath';
import { rootsToIndex, targetOfFile } from './targets';
import { EXIT, printable, printMessage } from './terminal';

export interface ImportOptions {
  readonly as?: string;
  readonly replace?: boolean;
  readonly check?: boolean;
}

export async function importFiles(files: readonly string[], options: ImportOptions): Promise<void> {
  if (files.includes('') || options.as === '') throw new UsageError('A file or a name is empty.');
  const target = targetOfFile(join(process.cwd(), SNAPSHOT_FILE));
  const workspace = new Workspace({
    roots: rootsToIndex(target),
    parser: await loadParser(DIST_FOLDER),
    isBrief: true,
  });
  const snapshotPath = workspace.settings.snapshotPathFor(process.cwd(), target.root);
  const { changes, notes, errors, awaitsRun } = await importSchemas({
    ...options,
    files: files.map((file) => resolve(file)),
    snapshotPath,
    workspace: () => workspace.index().then(() => workspace),
    shown,
  });
  const isStale = changes.length > 0 || awaitsRun;
  const outcome = options.check
    ? 'is stale'
    : changes.length > 0
      ? `has ${plural(changes.length, 'change')}`
      : 'stays as it is';
  const summary = errors.length > 0 ? [] : [`${shown(snapshotPath)} ${isStale ? outcome : 'is up to date'}.`];
  for (const line of [...changes, ...summary]) process.stdout.write(`${printable(line)}\n`);
  for (const note of notes) printMessage('note', note);
  for (const error of errors) printMessage('error', error);
  process.exitCode = errors.length > 0 ? EXIT.failed : options.check && isStale ? EXIT.findings : EXIT.clean;
}

export function probeHelp(): string {
  return `The probe records the columns that a job reads, and no data. It runs in the driver of Spark 3.3 to 4.x.

1. Run the job once with it:

   spark-submit --jars "${PROBE_JAR}" \\
     --conf spark.sql.extensions=sparktidy.Probe \\
     --conf spark.sparktidy.output=sparktidy-probe.jsonl ...

   If the job has other extensions, such as Delta's, list them all, with commas between them. For tests, put the jar on
   their class path, and give the two settings as -D options of their JVM.

2. In the project, before you edit the job:

   sparktidy schemas import sparktidy-probe.jsonl

3. Commit ${SNAPSHOT_FILE}.

Beside that run's event log, the record also puts each figure on its very step:

   sparktidy check --run EVENT_LOG --run sparktidy-probe.jsonl
`;
}
