import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { JsonContents, JsonProblem } from '../config/readJson';
import { causeOf } from './fileErrors';
import { readText } from './readDocument';

export interface ConfigurationProblem extends JsonProblem {
  readonly path: string;
}

export interface LoadedFile<Value> extends JsonContents<Value> {
  readonly path: string;
  readonly folder: string;
}

/** Finds, reads and remembers the files of one name that govern everything below their folder. */
export class NearestFiles<Value> {
  private readonly byFolder = new Map<string, LoadedFile<Value> | undefined>();

  constructor(
    private readonly name: string,
    private readonly read: (text: string, folder: string) => JsonContents<Value>,
  ) {}

  clear(): void {
    this.byFolder.clear();
  }

  /** The file in this folder, or else in the nearest one above it. */
  from(folder: string): LoadedFile<Value> | undefined {
    if (!isAbsolute(folder)) return undefined;
    if (!this.byFolder.has(folder)) {
      const parent = dirname(folder);
      this.byFolder.set(folder, this.load(folder) ?? (parent === folder ? undefined : this.from(parent)));
    }
    return this.byFolder.get(folder);
  }

  /** The mistakes in the files that govern these folders. */
  problemsFor(folders: readonly string[]): ConfigurationProblem[] {
    const files = new Set(folders.flatMap((folder) => this.from(folder) ?? []));
    return [...files].flatMap(({ path, problems }) => problems.map((problem) => ({ path, ...problem })));
  }

  private load(folder: string): LoadedFile<Value> | undefined {
    const path = join(folder, this.name);
    if (!existsSync(path)) return undefined;
    try {
      return { path, folder, ...this.read(readText(path), folder) };
    } catch (error) {
      const problem = { line: 1, column: 1, message: `The file cannot be read: ${causeOf(error)}.` };
      return { path, folder, value: undefined, problems: [problem] };
    }
  }
}
