import type { Place } from '../../plan/origin';
import type { Semantics } from '../../semantics/semantics';
import { LineIndex } from '../../text/lines';
import { fileNameIn } from '../../text/prose';

/** Why a column cannot be renamed, in sentences for the user. */
export class Refusal extends Error {
  /** With `mayAlias`, it might work if the column got its new name just after the read. */
  constructor(
    message: string,
    readonly mayAlias = false,
  ) {
    super(message);
  }
}

/** Such as `Job.scala:12`. */
export function describePlace({ path, start }: Place, { project }: Semantics): string {
  return `${fileNameIn(path)}:${new LineIndex(project.textOf(path) ?? '').positionAt(start).line + 1}`;
}
