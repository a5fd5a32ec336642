/** Reads all the logs and records that a user names. */
import type { Application, BuiltStep, Recording } from '../../runs/run';
import { sumOf } from '../../text/numbers';
import { causeOf, type FileProblem } from '../fileErrors';
import { type Log, logsAt } from './logFiles';
import { LogReading } from './logReading';

export type OnProgress = (bytes: number, total: number) => void;

export async function readRecording(paths: readonly string[], onProgress?: OnProgress): Promise<Recording> {
  const notes: FileProblem[] = [];
  const errors: FileProblem[] = [];
  const named: Log[][] = [];
  for (const path of new Set(paths)) {
    await logsAt(path).then(
      (logs) => named.push(logs),
      (error) => errors.push({ path, message: causeOf(error) }),
    );
  }
  const total = sumOf(named.flat().flatMap(({ parts }) => parts.map(({ size }) => size)));
  let done = 0;
  const readings = new Map<string, LogReading>();
  for (const logs of named) {
    const failures: FileProblem[] = [];
    for (const log of logs) {
      // A log that is in progress grows while it is read.
      const reading = new LogReading((count) => onProgress?.(Math.min((done += count), total), total));
      await reading.read(log).then(
        () => readings.set(log.path, reading),
        (error) => failures.push({ path: log.path, message: causeOf(error) }),
      );
    }
    // A folder may hold other files beside its logs.
    (failures.length === logs.length ? errors : notes).push(...failures);
  }
  const all = [...readings];
  const applications = all.flatMap(([path, { kind, events }]): Application[] => {
    return kind === 'log' ? [{ id: events.id, path, queries: events.queries }] : [];
  });
  const isOfLog = (step: BuiltStep): boolean => applications.some(({ id }) => id === step.application);
  for (const [path, reading] of all) {
    notes.push(...[...reading.notes].map((message) => ({ path, message })));
    if (reading.kind !== 'record' || reading.steps.some(isOfLog)) continue;
    const isAlone = applications.length === 0;
    const message = isAlone
      ? "it is a probe's record, which has no figures. Give its run's event log too"
      : 'it has no step of that run, so the log is used alone';
    notes.push({ path, message });
  }
  return { applications, steps: all.flatMap(([, { steps }]) => steps.filter(isOfLog)), notes, errors };
}
