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
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { afterAll, expect, onTestFinished } from 'vitest';
import { RULE_IDS } from '../../../scripts/generate.mjs';
import { npm, run } from '../../../scripts/programs.mjs';

export const JOB = `import org.apache.spark.sql.DataFrame

object Job {
  def all(current: DataFrame, archive: DataFrame): DataFrame =
    current.select("id", "total").union(archive.select("id", "total"))
}
`;

const scratch = mkdtempSync(join(tmpdir(), 'sparktidy packages '));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

export const isFile = (path: string) => existsSync(path) && statSync(path).isFile();

export function folder(name: string): string {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

export function outputOf({ status, stdout, stderr }): string {
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

export function git(cwd: string, ...args: string[]): string {
  return outputOf(run('git', args, { cwd, stdio: 'pipe' }));
}

/** Installs the package in a new project and uses it there as its user would. */
export function expectWorkingInstall(project: string, source: string): void {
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

/** A repository of the working tree, so that uncommitted changes are tested too. */
export function committedCopy(): string {
  const repository = mkdtempSync(join(tmpdir(), 'sparktidy-git-'));
  onTestFinished(() => rmSync(repository, { recursive: true, force: true }));
  const files = git('.', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter(isFile)) cpSync(file, join(repository, file));
  git(repository, 'init');
  git(repository, 'add', '.');
  git(repository, '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--no-gpg-sign', '-m', 'Test');
  return repository;
}
