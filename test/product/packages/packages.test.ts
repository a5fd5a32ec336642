import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { RULE_IDS } from '../../../scripts/generate.mjs';
import { packageExtension } from '../../../scripts/package.mjs';
import { findOnPath, npm, run } from '../../../scripts/programs.mjs';

const JOB = `import org.apache.spark.sql.DataFrame

object Job {
  def all(current: DataFrame, archive: DataFrame): DataFrame =
    current.select("id", "total").union(archive.select("id", "total"))
}
`;

const scratch = mkdtempSync(join(tmpdir(), 'sparktidy packages '));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const isFile = (path: string) => existsSync(path) && statSync(path).isFile();

function folder(name: string): string {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

function outputOf({ status, stdout, stderr }): string {
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function git(cwd: string, ...args: string[]): string {
  return outputOf(run('git', args, { cwd, stdio: 'pipe' }));
}

/** Installs the package in a new project and uses it there as its user would. */
function expectWorkingInstall(project: string, source: string): void {
  const inProject = (...args: string[]) => outputOf(npm(args, { cwd: project, stdio: 'pipe' }));
  const sparktidy = (...args: string[]) => inProject('exec', '--no', '--', 'sparktidy', ...args);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  writeFileSync(join(project, 'Job.scala'), JOB);
  inProject('install', '--no-audit', '--no-fund', '--prefer-offline', source);

  sparktidy('check', '--fix', '--unsafe-fixes', '--select', 'union-by-position', 'Job.scala');
  expect(readFileSync(join(project, 'Job.scala'), 'utf8')).toBe(JOB.replace('.union(', '.unionByName('));
  expect(sparktidy('rule', 'union-by-position')).toContain('Why it matters');

  const installed = join(project, 'node_modules/sparktidy');
  expect(readFileSync(sparktidy('probe', '--path').trim())).toEqual(readFileSync('probe/sparktidy-probe.jar'));
  writeFileSync(
    join(project, 'orders.parquet'),
    Buffer.from(parquetWriteBuffer({ columnData: [{ name: 'id', data: [1] }] })),
  );
  expect(sparktidy('schemas', 'import', 'orders.parquet')).toContain('+ path orders.parquet: 1 column');
  expect(readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['sparktidy']);
  const shipped = readdirSync(installed).filter((name) => !name.endsWith('.md'));
  expect(shipped.sort()).toEqual(['LICENSE', 'dist', 'package.json']);
  expect(readdirSync(join(installed, 'dist/rules')).sort()).toEqual(RULE_IDS.map((id) => `${id}.md`).sort());
  const notices = readFileSync(join(installed, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['commander', 'hyparquet', 'tree-sitter-scala', 'vscode-languageserver', 'web-tree-sitter']) {
    expect(notices).toContain(`\n${name} `);
  }
}

test("the command works from npm pack's tarball", () => {
  const packed = folder('packed');
  const printed = outputOf(npm(['pack', '--loglevel=notice', '--pack-destination', packed], { stdio: 'pipe' }));
  expect([printed.trim()]).toEqual(readdirSync(packed));
  expectWorkingInstall(folder('from tarball'), join(packed, printed.trim()));
});

/** A repository of the working tree, so that uncommitted changes are tested too. */
function committedCopy(): string {
  const repository = mkdtempSync(join(tmpdir(), 'sparktidy-git-'));
  onTestFinished(() => rmSync(repository, { recursive: true, force: true }));
  const files = git('.', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter(isFile)) cpSync(file, join(repository, file));
  git(repository, 'init');
  git(repository, 'add', '.');
  git(repository, '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--no-gpg-sign', '-m', 'Test');
  return repository;
}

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

test('the .vsix is under 2 MB, and has the probe', async () => {
  const vsix = await packageExtension(folder('vsix'));
  expect(statSync(vsix).size).toBeLessThan(2_000_000);
  expect(readFileSync(vsix).includes('extension/dist/sparktidy-probe.jar')).toBe(true);
});
