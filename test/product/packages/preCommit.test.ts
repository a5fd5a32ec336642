import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findOnPath, run } from '../../../scripts/programs.mjs';
import { committedCopy, folder, git, isFile, JOB, outputOf } from './installs';

test('pre-commit installs the hooks, which report and fix', () => {
  const installed = join(homedir(), '.cache/sparktidy/pre-commit/bin/pre-commit');
  const preCommit = isFile(installed) ? installed : findOnPath('pre-commit');
  expect(preCommit, 'pre-commit, on PATH or installed by .ci/run').toBeDefined();
  const repo = committedCopy();
  const args = ['--select', 'union-by-position', '--fail-on', 'hint'];
  const hooks = [
    { id: 'sparktidy', args },
    { id: 'sparktidy-fix', args: [...args, '--unsafe-fixes'] },
  ];
  const project = folder('with hooks');
  const repos = [{ repo, rev: git(repo, 'rev-parse', 'HEAD').trim(), hooks }];
  writeFileSync(join(project, '.pre-commit-config.yaml'), JSON.stringify({ repos }));
  writeFileSync(join(project, 'Job.scala'), JOB);
  git(project, 'init');
  git(project, 'add', '.');
  // `npm run` passes this project's .npmrc on in the environment, which a user's shell lacks.
  const asUser = { npm_config_foreground_scripts: undefined, npm_config_loglevel: undefined };
  const env = { ...process.env, ...asUser, PRE_COMMIT_HOME: folder('hooks'), npm_config_prefer_offline: 'true' };
  const runHook = (id: string) => run(preCommit, ['run', id, '--all-files'], { cwd: project, env, stdio: 'pipe' });

  expect(runHook('sparktidy')).toMatchObject({ status: 1, stdout: expect.stringContaining('Job.scala:5:') });
  expect(runHook('sparktidy-fix').stdout).toContain('files were modified by this hook');
  expect(readFileSync(join(project, 'Job.scala'), 'utf8')).toBe(JOB.replace('.union(', '.unionByName('));
  expect(outputOf(runHook('sparktidy'))).toContain('Passed');
});
