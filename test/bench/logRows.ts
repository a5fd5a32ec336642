import { appendFileSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { inRepository } from '../support/repository';
import { type Figure, repeat } from './figures';
import { check, here, timedNode } from './processes';
import type { Setting } from './setting';

const EXAMPLE = inRepository('examples/run');
const GIGABYTE = 2 ** 30;

/** Each grows the example's log in one way. */
const GROWTHS: Record<string, (lines: string[], path: string) => void> = {
  'many queries'(lines, path) {
    const queries = `${lines.slice(1, -1).join('\n')}\n`;
    writeFileSync(path, `${lines[0]}\n`);
    while (statSync(path).size < GIGABYTE) appendFileSync(path, queries);
  },
  'many tasks'(lines, path) {
    const tasks = lines.filter((line) => line.includes('SparkListenerTaskEnd'));
    const copies = Math.ceil(GIGABYTE / tasks.join('').length);
    writeFileSync(path, '');
    for (const line of lines) {
      const all = Array.from({ length: tasks.includes(line) ? copies : 1 }, (_, copy) => {
        return line.replace(/(?<="Partition ID":)\d+/, (partition) => String(Number(partition) * copies + copy));
      });
      appendFileSync(path, `${all.join('\n')}\n`);
    }
  },
};

export async function* logRows({ scratch, runs }: Setting): AsyncGenerator<Figure> {
  const lines = gunzipSync(readFileSync(join(EXAMPLE, 'recorded/events.gz')))
    .toString()
    .trim()
    .split('\n');
  const path = join(scratch, 'events');
  for (const [shape, grow] of Object.entries(GROWTHS)) {
    grow(lines, path);
    const results = await repeat(runs, () => [
      check(EXAMPLE, '--run', path),
      timedNode([here('parseLines.mjs'), path]),
    ]);
    if (!results[0][0].stdout.includes('run-skew')) throw new Error(`The log of ${shape} gives no finding.`);
    yield {
      work: `\`check --run\` on 1 GB of ${shape} / parsing its lines`,
      pairs: results.map(([own, floor]) => [own.wall, floor.wall]),
    };
    yield {
      work: 'its peak resident memory / 300 MB',
      pairs: results.map(([own]) => [own.megabytes, 300]),
      unit: 'MB',
    };
  }
  rmSync(path);
}
