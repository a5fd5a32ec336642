/** The meaning of a whole project's files, for work that is not a check of one. */
import type { Settings } from '../config/settings';
import type { Project } from '../index/project';
import { FileSemantics } from '../semantics/fileSemantics';
import type { Semantics } from '../semantics/semantics';
import { LimitError } from '../syntax/limits';
import { remembered } from '../text/maps';

export interface Code {
  readonly project: Project;
  settingsFor(path: string): Settings;
}

/** Undefined for a file that is gone, or too large to read. */
export function semanticsIn(code: Code): (path: string) => Semantics | undefined {
  const known = new Map<string, Semantics | undefined>();
  return (path) => {
    return remembered(known, path, () => {
      try {
        return code.project.textOf(path) === undefined
          ? undefined
          : new FileSemantics(code.project, path, code.settingsFor(path));
      } catch (error) {
        if (error instanceof LimitError) return undefined;
        throw error;
      }
    });
  };
}
