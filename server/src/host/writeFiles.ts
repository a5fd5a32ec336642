import { accessSync, constants, existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { atPath, FileError } from './fileErrors';
import { removeIfThere } from './heldFiles';
import { CHANGED_MEANWHILE, confirm, digestOf, removeJournal, type FileChange, take, writeJournal } from './journal';
import { removeAbandoned, writeTemporary } from './temporaryFiles';

export interface FileWrite {
  readonly path: string;
  /** What the file must still hold; undefined if it must not exist. */
  readonly before: Buffer | undefined;
  /** Undefined deletes it. */
  readonly after: Buffer | undefined;
  /** For a new or renamed file, the one whose mode it takes. */
  readonly like?: string;
}

type Write = FileWrite & Pick<FileChange, 'formerly'>;

const ANY_WRITE_BIT = 0o222;

/**
 * Writes all of the files or none, and never half of one. Modes and symbolic links stay as they are.
 * Throws a `FileError` with the path that stood in the way. `root` is where the journal goes.
 */
export function writeFiles(writes: readonly FileWrite[], root: string): void {
  const steps = new Map<Write, FileChange>();
  const needsJournal = writes.length > 1;
  try {
    for (const write of withCaseChangesJoined(writes)) {
      steps.set(
        write,
        atPath(write.path, () => prepare(write)),
      );
    }
    for (const [write, step] of steps) atPath(write.path, () => confirm(step));
    if (needsJournal) writeJournal(root, [...steps.values()]);
  } catch (error) {
    discard(steps.values());
    throw error;
  }
  const done: Write[] = [];
  try {
    for (const [write, step] of steps) {
      atPath(write.path, () => take(step));
      done.push(write);
    }
  } catch (error) {
    undo(done);
    discard(steps.values());
    if (needsJournal) removeJournal(root);
    throw error;
  }
  if (needsJournal) removeJournal(root);
}

/** Where letter case does not count, to write `Job.scala` and delete `job.scala` would leave no file at all. */
function withCaseChangesJoined(writes: readonly FileWrite[]): Write[] {
  const removals = writes.filter(({ after }) => !after);
  const joined = writes.map((write): Write => {
    const former = removals.find(({ path }) => path === write.like && path.toLowerCase() === write.path.toLowerCase());
    return former && !write.before ? { ...write, before: former.before, formerly: former.path } : write;
  });
  return joined.filter(({ path }) => !joined.some(({ formerly }) => formerly === path));
}

function prepare({ path, before, after, like, formerly }: Write): FileChange {
  const digest = digestOf(before);
  if (before) requireWritable(formerly ?? path);
  else mkdirSync(dirname(path), { recursive: true });
  if (!after) return { target: path, digest };
  const target = before && !formerly ? realpathSync(path) : path;
  const model = like ?? (before && path);
  removeAbandoned(dirname(target));
  const temporary = writeTemporary(target, after, model === undefined ? undefined : statSync(model));
  return { target, temporary, digest, result: digestOf(after), formerly };
}

/** Renaming over a file takes no permission on it, and root has every permission, so the mode is asked as well. */
function requireWritable(path: string): void {
  if (!existsSync(path)) throw new FileError(CHANGED_MEANWHILE);
  if ((statSync(path).mode & ANY_WRITE_BIT) === 0) throw new FileError('the file is read-only');
  accessSync(path, constants.W_OK);
}

/** If even this fails, the journal and the new texts stay, and the next run finishes the fix. */
function undo(done: readonly Write[]): void {
  const reversed = done.toReversed().map(({ path, before, after, formerly }) => {
    const back = formerly ? { path: formerly, formerly: path, like: path } : { path };
    return atPath(path, () => prepare({ ...back, before: after, after: before }));
  });
  for (const step of reversed) atPath(step.target, () => take(step));
}

function discard(steps: Iterable<FileChange>): void {
  for (const { temporary } of steps) {
    if (temporary !== undefined) removeIfThere(temporary);
  }
}
