// npm run bench -- [FOLDER] [--rows NAME,...] [--runs N]: prints a Markdown table of ratios. See docs/performance.md.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { callerRows } from './callerRows';
import { columnRows } from './columnRows';
import { denseRows } from './denseRows';
import { indexingRows, keystrokeRows, memoryRows, scalingRows, startRows } from './editorRows';
import { rowOf, TABLE_HEAD } from './figures';
import { fixingRows } from './fixingRows';
import { editRows, folderRows } from './folderRows';
import { logRows } from './logRows';
import { peerRows } from './peerRows';
import { probeRows } from './probeRows';
import { type Row, Setting } from './setting';

const ROWS = new Map<string, Row>([
  ['folder', folderRows],
  ['edit', editRows],
  ['peers', peerRows],
  ['keystroke', keystrokeRows],
  ['dense', denseRows],
  ['columns', columnRows],
  ['callers', callerRows],
  ['indexing', indexingRows],
  ['start', startRows],
  ['scaling', scalingRows],
  ['fixing', fixingRows],
  ['memory', memoryRows],
  ['probe', probeRows],
  ['log', logRows],
]);

function rowNamed(name: string): Row {
  const row = ROWS.get(name);
  if (!row) throw new Error(`There is no row "${name}": choose from ${[...ROWS.keys()].join(', ')}.`);
  return row;
}

function fail(error: Error): void {
  console.error(error.message);
  process.exitCode = 1;
}

async function bench(scratch: string): Promise<void> {
  const options = { rows: { type: 'string' }, runs: { type: 'string', default: '3' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const possible = [...ROWS.keys()].filter((name) => !['dense', 'columns'].includes(name) || positionals.length > 0);
  const rows = (values.rows?.split(',') ?? possible).map(rowNamed);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error('--runs takes a whole number, 1 or more.');
  const folder = positionals[0] && resolve(process.env.INIT_CWD ?? '.', positionals[0]);
  const setting = new Setting(scratch, Number(values.runs), folder);
  process.env.SPARKTIDY_CACHE_DIR = join(scratch, 'cache');
  // Reading certificates can triple the start of any Node process, and so flatter the ratios against it.
  delete process.env.NODE_EXTRA_CA_CERTS;
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n\n${TABLE_HEAD}`);
  for (const row of rows) {
    try {
      for await (const figure of row(setting)) console.log(rowOf(figure));
    } catch (error) {
      fail(error as Error);
    }
  }
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'sparktidy-bench-')));
await bench(scratch).catch(fail);
rmSync(scratch, { recursive: true, force: true });
