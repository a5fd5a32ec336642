import type { Project } from '../../index/project';
import type { SourceFile } from '../../syntax/ast';
import { fileNameIn, quote } from '../../text/prose';

/** With its extension. */
export function fileNameOf({ path }: SourceFile): string {
  return fileNameIn(path);
}

/** The path of another file in the same folder. */
export function pathBeside(file: SourceFile, name: string): string {
  return file.path.slice(0, -fileNameOf(file).length) + name;
}

/** Why the file's code cannot go to another path. */
export function obstacleToNewPath(file: SourceFile, path: string, project: Project): string | undefined {
  if (project.textOf(path) !== undefined || project.surroundings.has(path)) {
    return `${quote(fileNameIn(path))} exists already`;
  }
  const link = project.surroundings.linkTo(file.path);
  if (link === undefined) return undefined;
  return link === file.path
    ? 'the file is a symbolic link'
    : `the symbolic link ${quote(fileNameIn(link))} leads to this file`;
}

/** A name in backticks can hold anything, such as a path's separators. */
export function suitsFileName(name: string): boolean {
  return /^[\p{L}\p{N}_]+$/u.test(name);
}
