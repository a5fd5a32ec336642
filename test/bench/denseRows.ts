/** Typing in the user's own code, where it is hardest. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { DEFAULT_SETTINGS } from '../../server/src/config/settings';
import { rootReaching } from '../../server/src/host/skipping';
import { Workspace } from '../../server/src/host/workspace';
import { FileSemantics } from '../../server/src/semantics/fileSemantics';
import type { SourceFile } from '../../server/src/syntax/ast';
import { findAll } from '../../server/src/syntax/walk';
import { LineIndex } from '../../server/src/text/lines';
import { parser } from '../support/parser';
import { type ColumnUse, columnUsesIn } from './columnUses';
import { slowest, withServer } from './editorRows';
import { type Figure, median, repeat } from './figures';
import { lineCountOf } from './jobs';
import { bareParse } from './processes';
import type { Setting } from './setting';
import { type } from './typing';

const FILES = 3;
const FEWEST_LINES = 400;
const PLACES = 6;

export interface DenseFile {
  readonly path: string;
  readonly root: string;
  readonly length: number;
  readonly callsPerLine: number;
  /** Where to type. */
  readonly lines: readonly number[];
  readonly uses: readonly ColumnUse[];
}

export async function* denseRows({ folder, runs }: Setting): AsyncGenerator<Figure> {
  for (const { path, root, length, lines } of await densestIn(folder)) {
    const pairs = await repeat(runs, async () => {
      const waits = await withServer(root, async (client) => {
        await client.indexed();
        client.open(path, readFileSync(path, 'utf8'));
        const all: number[] = [];
        for (const line of lines) all.push(...(await type(client, { file: path, line })));
        return all;
      });
      return [slowest(waits), median(bareParse([path], 60).rounds)] as const;
    });
    yield { work: `keystroke in ${basename(path)}, ${length} lines, 95th percentile / bare parse`, pairs };
  }
}

/** Of the files that are not short, those with the most calls of Spark's to a line. */
export async function densestIn(folder: string | undefined): Promise<DenseFile[]> {
  if (!folder) throw new Error('These rows need a folder of real projects. Name one, or leave them out of --rows.');
  const workspace = new Workspace({ roots: [folder], parser });
  await workspace.index();
  const files = workspace.sourcePaths().flatMap((path) => {
    const length = lineCountOf(workspace.project.textOf(path) ?? '');
    if (length < FEWEST_LINES) return [];
    const semantics = new FileSemantics(workspace.project, path, DEFAULT_SETTINGS);
    const calls = findAll(semantics.file, 'call').filter((call) => semantics.apiOf(call));
    return {
      path,
      root: rootReaching(path) ?? folder,
      length,
      callsPerLine: calls.length / length,
      lines: linesToTypeIn(semantics.file),
      uses: columnUsesIn(semantics),
    };
  });
  return files.sort((first, second) => second.callsPerLine - first.callsPerLine).slice(0, FILES);
}

/** Above vals inside blocks, evenly spread, so that a long method gets its share. */
function linesToTypeIn(file: SourceFile): number[] {
  const vals = findAll(file, 'val').filter(({ parent }) => parent?.kind === 'block');
  const index = new LineIndex(file.text);
  const chosen = Array.from({ length: PLACES }, (_, n) => vals[Math.floor(((n + 0.5) * vals.length) / PLACES)]);
  return chosen.flatMap((val) => (val ? index.positionAt(val.start).line : []));
}
