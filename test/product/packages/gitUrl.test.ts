import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { npm, run } from '../../../scripts/programs.mjs';
import { committedCopy, expectWorkingInstall, folder, outputOf } from './installs';

test('the command works from a git URL', () => {
  const repository = committedCopy();
  expectWorkingInstall(folder('from git'), `git+${pathToFileURL(repository)}`);

  // For a global install, npm gives the clone none of its dependencies.
  const prefix = folder('global');
  const flags = ['--global', '--install-links', '--prefer-offline', '--prefix', prefix];
  outputOf(npm(['install', ...flags, `git+${pathToFileURL(repository)}`], { cwd: prefix, stdio: 'pipe' }));
  const command = join(prefix, process.platform === 'win32' ? 'sparktidy.cmd' : 'bin/sparktidy');
  expect(outputOf(run(command, ['rule'], { cwd: prefix, stdio: 'pipe' }))).toContain('union-by-position');
});
