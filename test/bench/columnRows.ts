/** Hover and completion on the columns of the user's own code, against a keystroke in the same file. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Client } from '../support/languageClient';
import type { ColumnUse } from './columnUses';
import { densestIn } from './denseRows';
import { slowest, withServer } from './editorRows';
import { type Figure, repeat } from './figures';
import type { Setting } from './setting';
import { type } from './typing';

const PLACES = 60;

export async function* columnRows({ folder, runs }: Setting): AsyncGenerator<Figure> {
  for (const { path, root, lines, uses } of await densestIn(folder)) {
    const chosen = uses.filter((_, position) => position % Math.ceil(uses.length / PLACES) === 0);
    const results = await repeat(runs, () => {
      return withServer(root, async (client) => {
        await client.indexed();
        client.open(path, readFileSync(path, 'utf8'));
        const keys: number[] = [];
        for (const line of lines) keys.push(...(await type(client, { file: path, line })));
        const asked = [];
        for (const use of chosen) asked.push(await askAbout(use, client));
        return { keys, hover: asked.map(({ hover }) => hover), completion: asked.map(({ completion }) => completion) };
      });
    });
    for (const request of ['hover', 'completion'] as const) {
      const pairs = results.map((result) => [slowest(result[request]), slowest(result.keys)] as const);
      yield { work: `${request} in ${basename(path)} / keystroke, 95th percentiles`, pairs };
    }
  }
}

/** Completion is asked for with the name deleted. */
async function askAbout({ path, name, start, end }: ColumnUse, client: Client) {
  const document = client.document(path);
  const range = { start: document.positionAt(start), end: document.positionAt(end) };
  const timed = async (method: string): Promise<number> => {
    await client.diagnostics(path);
    const asked = performance.now();
    await client.request(method, { textDocument: { uri: client.uri(path) }, position: range.start });
    return performance.now() - asked;
  };
  const hover = await timed('textDocument/hover');
  client.edit(path, range, '');
  const completion = await timed('textDocument/completion');
  client.insert(path, range.start, name);
  return { hover, completion };
}
