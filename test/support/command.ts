/** The command, in a project of its own. */
import { sparktidy } from './runCommand';
import { scratch, UNION } from './scratch';

export * from './runCommand';

export const ONLY_UNION = ['--select', UNION];
export const FIX = ['--fix', '--unsafe-fixes'];

export function project(files) {
  const folder = scratch(files);
  const check = (...args) => sparktidy(['check', ...args], { cwd: folder.root });
  const findings = (...args) => JSON.parse(check('--format', 'json', ...args).stdout);
  const places = (...args) => findings(...args).map(({ file, line }) => `${file}:${line}`);
  return { ...folder, check, findings, places };
}
