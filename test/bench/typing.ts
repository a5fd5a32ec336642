import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '../support/languageClient';

export const TYPED_FILE = 'src/main/scala/Typed.scala';

/** No bracket or quote closes by itself, so the line is broken for most of the time. */
const TYPED_LINE = 'val big = totals.filter(col("total") > 100).select("customer")';
const ANCHOR = '    // Customers without';

interface Typing {
  readonly file?: string;
  /** Counts from 0. By default, a line in the middle of a generated job. */
  readonly line?: number;
  readonly goesOn?: (keys: number) => boolean;
  readonly pause?: number;
}

/** Types a line into an open file, deletes it, and so on. Gives the wait for findings after each key. */
export async function type(client: Client, typing: Typing = {}): Promise<number[]> {
  const { file = TYPED_FILE, goesOn = (keys) => keys < TYPED_LINE.length, pause = 20 } = typing;
  const document = client.document(file);
  const text = document.getText();
  const line = typing.line ?? document.positionAt(text.indexOf(ANCHOR, text.length / 2)).line;
  const [lineStart, start] = [0, 4].map((character) => ({ line, character }));
  await client.diagnostics(file);
  client.insert(file, lineStart, '    \n');
  const waits: number[] = [];
  while (goesOn(waits.length)) {
    let end = start;
    for (const key of TYPED_LINE) {
      if (!goesOn(waits.length)) break;
      const pressed = performance.now();
      end = client.insert(file, end, key);
      const findings = await client.diagnostics(file);
      waits.push(performance.now() - pressed);
      const isChecked = file === TYPED_FILE ? findings.some(({ code }) => code) : findings.every(({ code }) => code);
      if (!isChecked) throw new Error(`${file} has lost its findings.`);
      if (pause > 0) await sleep(pause);
    }
    client.edit(file, { start, end }, '');
  }
  client.edit(file, { start: lineStart, end: { line: line + 1, character: 0 } }, '');
  return waits;
}
