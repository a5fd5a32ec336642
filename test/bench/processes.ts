/** Runs whole programs, and times them. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inRepository } from '../support/repository';

export const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export interface Timed {
  readonly wall: number;
  readonly stdout: string;
  readonly stderr: string;
}

export interface TimedNode extends Timed {
  readonly cpu: number;
  readonly megabytes: number;
}

/** A linter's status also tells of its findings, so the caller says which ones mean that it ran to its end. */
export function timed(program: string, args: readonly string[], { input = '', statuses = [0] } = {}): Timed {
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(program, args, { input, encoding: 'utf8', maxBuffer: 1 << 30 });
  const wall = performance.now() - start;
  if (error) throw error;
  if (status === null || !statuses.includes(status)) {
    throw new Error(`${program} ended with status ${status}:\n${stdout.slice(-1000)}${stderr.slice(-1000)}`);
  }
  return { wall, stdout, stderr };
}

export function timedNode(args: readonly string[], input?: string): TimedNode {
  const run = timed(process.execPath, ['--require', here('reportCpu.cjs'), ...args], { input });
  const [megabytes, cpu] = (run.stderr.split('\n').at(-1) ?? '').split(' ').map(Number);
  return { ...run, cpu, megabytes };
}

export function check(path: string, ...flags: string[]): TimedNode {
  return timedNode([
    inRepository('dist/sparktidy.js'),
    'check',
    path,
    '--format',
    'json',
    '--fail-on',
    'off',
    ...flags,
  ]);
}

export function bareParse(paths: readonly string[], rounds = 1): TimedNode & { readonly rounds: number[] } {
  const run = timedNode([here('bareParse.mjs'), String(rounds)], JSON.stringify(paths));
  return { ...run, rounds: JSON.parse(run.stdout) as number[] };
}
