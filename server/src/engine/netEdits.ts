import type { Change } from '../fixes/change';
import type { Project } from '../index/project';
import { composeEdits } from '../text/composeEdits';
import type { TextEdit } from '../text/edits';

/** What a series of changes does to one file. */
export interface NetEdits {
  /** Its path before; absent for a new file, whose edits start from an empty text. */
  readonly from: string | undefined;
  readonly to: string;
  /** The path that its code had before: `from`, or for a new file that of its source. */
  readonly origin: string;
  readonly edits: readonly TextEdit[];
}

/** Sums up successive changes as edits of the texts that `project` holds. */
export function netEdits(project: Project, changes: readonly Change[]): NetEdits[] {
  const byLatestPath = new Map<string, NetEdits>();
  const soFar = (path: string): NetEdits => byLatestPath.get(path) ?? { from: path, to: path, origin: path, edits: [] };
  for (const { edited, created, renamed } of changes) {
    for (const { path, edits } of edited.filter((file) => file.edits.length > 0)) {
      const file = soFar(path);
      const original = file.from === undefined ? '' : (project.textOf(file.from) ?? '');
      byLatestPath.set(path, { ...file, edits: composeEdits(original, file.edits, edits) });
    }
    for (const { path, text, source } of created) {
      const { origin } = soFar(source);
      byLatestPath.set(path, { from: undefined, to: path, origin, edits: [{ start: 0, end: 0, text }] });
    }
    for (const { from, to } of renamed) {
      byLatestPath.set(to, { ...soFar(from), to });
      byLatestPath.delete(from);
    }
  }
  return [...byLatestPath.values()];
}
