import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { projectRootOf } from '../../../server/src/host/projectRoot';
import { EDITOR_SETTINGS } from '../../../server/src/host/projectSettings';
import { isSamplePath } from '../../../server/src/host/sourceKinds';
import { isTestPath } from '../../../server/src/semantics/testCode';
import { Workspace } from '../../../server/src/host/workspace';
import { parser } from '../../support/parser';
import { JOB, scratch, UNION } from '../../support/scratch';

async function open(files, options = {}) {
  const folder = scratch(files);
  const workspace = new Workspace({ roots: [folder.root], parser, ...options });
  await workspace.index();
  const listed = () => workspace.sourcePaths().map((path) => relative(folder.root, path));
  const save = (name, contents) => workspace.fileChanged(folder.write(name, contents));
  const settings = (name) => workspace.settingsFor(folder.path(name));
  return { ...folder, workspace, listed, save, settings };
}

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));

describe('finding sources', () => {
  test('skips build output, but not a package of the same name', async () => {
    const kept = ['core/src/main/scala/etl/target/A.scala', 'flat/com/build/B.scala', 'src/out/C.sc'];
    const output = [
      'target/D.scala',
      'core/target/E.scala',
      'core/build/F.scala',
      '.bloop/G.scala',
      'a/node_modules/H.scala',
    ];
    expect((await open(empty(...kept, ...output))).listed()).toEqual(kept);
  });

  test('follows nested .gitignore files, and a change to one', async () => {
    const ignores = { '.gitignore': '*.gen.scala\r\n/tmp/\r\n', 'a/.gitignore': '!B.gen.scala\nC.scala' };
    const { listed, save } = await open({
      ...ignores,
      ...empty('A.gen.scala', 'a/B.gen.scala', 'a/C.scala', 'a/tmp/D.scala', 'tmp/E.scala'),
    });
    expect(listed()).toEqual(['a/B.gen.scala', 'a/tmp/D.scala']);
    save('a/.gitignore', 'tmp');
    expect(listed()).toEqual(['a/C.scala']);
  });

  test('lists a linked file once, by its own name', async () => {
    const { path, workspace, listed } = await open(empty('z/A.scala'));
    symlinkSync('z', path('a'));
    symlinkSync('z/A.scala', path('B.scala'));
    workspace.fileChanged(path('.'));
    expect(listed()).toEqual(['z/A.scala']);
  });

  test.each([
    [['.git/HEAD', 'm/build.sbt'], 'm/src', ''],
    [['p/pom.xml', 'p/modules/m/pom.xml'], 'p/modules/m/src', 'p'],
    [['p/.sparktidy.json'], 'p/a/b', 'p'],
    [[], 'p/src/main/scala', 'p'],
  ])('with %j, the project of %s is "%s"', (marks, folder, root) => {
    const { path } = scratch(empty(...marks));
    expect(projectRootOf(path(folder))).toBe(path(root));
  });
});

describe('following changes', () => {
  test('of files and folders', async () => {
    const { path, workspace, listed, save } = await open(empty('a/A.scala', 'B.scala'));
    save('C.scala', '');
    save('target/D.scala', '');
    rmSync(path('B.scala'));
    renameSync(path('a'), path('b'));
    for (const name of ['B.scala', 'a', 'b']) workspace.fileChanged(path(name));
    expect(listed()).toEqual(['C.scala', 'b/A.scala']);
  });

  test('a buffer wins over the disk until it is closed', async () => {
    const { path, workspace, save } = await open(empty('A.scala'));
    workspace.openBuffer(path('A.scala'), 'typed');
    await workspace.index();
    save('A.scala', 'saved');
    expect(workspace.project.textOf(path('A.scala'))).toBe('typed');
    workspace.closeBuffer(path('A.scala'));
    expect(workspace.project.textOf(path('A.scala'))).toBe('saved');
  });

  test("an untitled buffer is checked under the root's configuration", async () => {
    const { workspace } = await open(
      { '.sparktidy.json': { rules: { [UNION]: 'error' } } },
      { overrides: { select: [UNION] } },
    );
    workspace.openBuffer('untitled:1', JOB);
    expect(workspace.check('untitled:1').findings).toMatchObject([{ severity: 'error' }]);
    workspace.closeBuffer('untitled:1');
    expect(workspace.project.paths()).toEqual([]);
  });

  test('the project is incomplete while a file cannot be read, or indexing was cancelled', async () => {
    const { workspace, save, root } = await open({ 'A.scala': Buffer.alloc(64, 1) });
    expect(workspace.project.isComplete).toBe(false);
    save('A.scala', '');
    expect(workspace.project.isComplete).toBe(true);
    const cancelled = new Workspace({ roots: [root], parser });
    await cancelled.index({ signal: AbortSignal.abort() });
    expect(cancelled.project.isComplete).toBe(false);
  });
});

describe('settings', () => {
  test('come from the build, then the editor, the nearest file, its overrides and the flags', async () => {
    const build = 'libraryDependencies += "org.apache.spark" %% "spark-sql" % "3.1.2"';
    const { workspace, save, settings, root } = await open({ 'build.sbt': build });
    const version = (name = 'src/A.scala') => settings(name).sparkVersion;
    expect(version()).toBe('3.1.2');
    save('build.sbt', build.replace('3.1.2', '3.1.3'));
    expect(version()).toBe('3.1.3');
    workspace.setDefaults({ sparkVersion: '3.2' });
    expect(version()).toBe('3.2');
    save(
      '.sparktidy.json',
      `\uFEFF${JSON.stringify({ sparkVersion: '3.3', overrides: [{ files: ['./old/**'], sparkVersion: '2.4' }] })}`,
    );
    save('new/.sparktidy.json', { sparkVersion: '4.0' });
    expect([version(), version('old/A.scala'), version('new/A.scala')]).toEqual(['3.3', '2.4', '4.0']);
    const flagged = new Workspace({ roots: [root], parser, overrides: { sparkVersion: '3.5' } });
    expect(flagged.settingsFor(`${root}/old/A.scala`).sparkVersion).toBe('3.5');
  });

  test('mistakes are listed until they are mended', async () => {
    const defaults = { sparkVersion: '', rules: { nonsense: 'off' } };
    const { workspace, save, path } = await open(
      { 'a/A.scala': '', 'a/.sparktidy.json': '{\n"rule": {}}' },
      { defaults },
    );
    const places = () => workspace.configurationProblems().map((problem) => `${problem.path}:${problem.line}`);
    expect(places()).toEqual([`${EDITOR_SETTINGS}:1`, `${path('a/.sparktidy.json')}:2`]);
    save('a/.sparktidy.json', '{}');
    workspace.setDefaults({});
    expect(places()).toEqual([]);
  });

  test.each([
    ['m/src/test/scala/A.scala', true],
    ['src/it/scala/A.scala', true],
    ['m/test/src/A.scala', true],
    ['test/A.scala', true],
    ['src/main/scala/com/test/A.scala', false],
    ['app/it/acme/A.scala', false],
    ['latest/Test.scala', false],
  ])('%s is a test: %s', (path, isTest) => {
    expect(isTestPath(path)).toBe(isTest);
  });

  test.each([
    ['spark-examples/src/main/scala/A.scala', true],
    ['lake-test-utils/src/main/scala/A.scala', true],
    ['src/jmh/scala/A.scala', true],
    ['src/main/scala/com/example/A.scala', false],
    ['workbench/src/main/scala/A.scala', false],
  ])('%s is a sample: %s', (path, isSample) => {
    expect(isSamplePath(path)).toBe(isSample);
  });

  test('a compiled file is no notebook, even with a stray brace', async () => {
    const { settings } = await open({
      'A.scala': JOB,
      'B.scala': 'object B { }}\n  val a = 1\n}',
      'build.sc': '',
      'C.sc': '',
    });
    expect(['A.scala', 'B.scala', 'build.sc', 'C.sc'].map((name) => settings(name).isNotebook)).toEqual([
      false,
      false,
      false,
      true,
    ]);
  });
});
