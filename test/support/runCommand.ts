/** Runs the built command as a user does. It needs no test runner. */
import { spawnSync } from 'node:child_process';
import { inRepository } from './repository';

export const BUNDLE = inRepository('dist/sparktidy.js');
export const PLAIN_ENVIRONMENT = { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined };

export function sparktidy(args, { cwd, input, env, node = [] } = {}) {
  const options = { cwd, input, env: { ...PLAIN_ENVIRONMENT, ...env }, maxBuffer: 1 << 28 };
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, [...node, BUNDLE, ...args], options);
  return { status, signal, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}
