import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { deserialize } from 'node:v8';
import { expect, test } from 'vitest';
import { DiskCache } from '../../../server/src/host/diskCache';
import { hashOf } from '../../../server/src/text/words';
import { INPUT } from '../../../server/src/index/project';
import { sparktidy } from '../../support/command';
import { JOB, LIBRARY, scratch, SESSION, UNION } from '../../support/scratch';

const USER = `package app

object User {
  def all = Frames.first.union(Frames.second)
}
`;

const framesOf = (type) => `package app

import org.apache.spark.sql.DataFrame

object Frames {
  def first: ${type} = ???
  def second: ${type} = ???
}
`;

const SEAL_LENGTH = 32;

const sbtWith = (version) => `libraryDependencies += "org.apache.spark" %% "spark-sql" % "${version}"\n`;

function cachedProject(files) {
  const folder = scratch(files);
  const cache = scratch().root;
  const check = (...args) => {
    const env = { SPARKTIDY_CACHE_DIR: cache };
    const { status, stdout, stderr } = sparktidy(['check', ...args], { cwd: folder.root, env });
    return { status, stdout, stderr };
  };
  const entries = () => readdirSync(cache).map((name) => join(cache, name));
  // The other one holds the bytecode.
  const findingsEntry = () => entries().sort((first, second) => statSync(first).size - statSync(second).size)[0];
  return { ...folder, check, entries, findingsEntry };
}

test.each([['text'], ['sarif']])('a second check prints the same %s, and takes it from the cache', (format) => {
  const { check, findingsEntry } = cachedProject({ 'Job.scala': JOB });
  const cold = check('--format', format);
  const written = statSync(findingsEntry()).ino;
  expect(cold.stdout).toContain(UNION);
  expect(check('--format', format)).toEqual(cold);
  expect(statSync(findingsEntry()).ino).toBe(written);
});

test.each([
  ['another file changes', ({ write }) => write('src/Frames.scala', framesOf('Set[Int]'))],
  ['another file goes', ({ path }) => rmSync(path('src/Frames.scala'))],
  ['another file is ignored', ({ write }) => write('.gitignore', 'Frames.scala')],
  ['a caller is excluded', ({ write }) => write('.sparktidy.json', { exclude: ['Two.scala'] })],
  ['a caller cannot be read', ({ write }) => write('src/Binary.scala', Buffer.from([0xff, 0, 1, 2, 0x80]))],
  ['Java becomes a caller', ({ write }) => write('Report.java', 'Lib.pad(spark, frame);')],
  ['a rule is configured', ({ write }) => write('.sparktidy.json', { rules: { [UNION]: 'error' } })],
  ['the build names another Spark', ({ write }) => write('build.sbt', sbtWith('2.1.0'))],
  ['a baseline is written', ({ check }) => check('--write-baseline')],
])('warm and cold findings are equal after %s', (_, change) => {
  const files = { ...LIBRARY, 'src/User.scala': USER, 'src/Frames.scala': framesOf('DataFrame') };
  const project = cachedProject({ ...files, 'Report.java': 'Lib.dap(spark, frame);', 'build.sbt': sbtWith('3.5.1') });
  const args = ['src/User.scala', 'src/Lib.scala', '--select', `${UNION},${SESSION}`];
  const before = project.check(...args);
  change(project);
  const warm = project.check(...args);
  expect(warm).not.toEqual(before);
  expect(warm).toEqual(project.check(...args, '--no-cache'));
});

test('after an edit, only the files that it can reach are checked again', () => {
  // A file that names a method may be a caller of it.
  const files = {
    'Job.scala': JOB.replace('def all', 'def both'),
    'src/User.scala': USER,
    'src/Frames.scala': framesOf('DataFrame'),
  };
  const { check, findingsEntry, write } = cachedProject(files);
  const reportsOf = () => deserialize(readFileSync(findingsEntry()).subarray(SEAL_LENGTH)).reports;
  check();
  const readersOf = (name) => {
    const [edited] = [...reportsOf().keys()].filter((path) => path.endsWith(name));
    const readers = [...reportsOf()].filter(([, { reads }]) => reads.includes(hashOf(INPUT.textOf(edited))));
    return readers.map(([path]) => basename(path));
  };
  expect(readersOf('Frames.scala')).toEqual(['Frames.scala', 'User.scala']);
  expect(readersOf('User.scala')).toEqual(['User.scala']);
  write('src/User.scala', `\n${USER}`);
  expect(check()).toEqual(check('--no-cache'));
});

test('a finding goes when a file comes to declare what it rested on the absence of, and comes back', () => {
  const lost =
    'package app\n\nimport org.apache.spark.sql.DataFrame\n\nobject Lost { def of(a: DataFrame) = a.select(col("a")) }\n';
  const { check, write } = cachedProject({ 'Lost.scala': lost, 'Other.scala': 'package app\n' });
  const before = check();
  expect(before.stdout).toContain('missing-spark-import');
  write('Other.scala', 'package app\n\ndef col(name: String) = ???\n');
  expect(check().stdout).not.toContain('missing-spark-import');
  write('Other.scala', 'package app\n');
  expect(check()).toEqual(before);
});

test('other flags get other findings', () => {
  const { check } = cachedProject({ 'Job.scala': JOB });
  expect(check().stdout).toContain(UNION);
  expect(check('--ignore', UNION).stdout).not.toContain(UNION);
});

test.each([
  ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['partly overwritten', (bytes) => bytes.fill('x', bytes.length >> 1, (bytes.length >> 1) + 20)],
])('entries that are %s are rebuilt silently', (_, damage) => {
  const { check, entries } = cachedProject({ 'Job.scala': JOB });
  const cold = check();
  const damaged = entries().map((path) => ({ path, bytes: damage(readFileSync(path)) }));
  expect(damaged).toHaveLength(2);
  for (const { path, bytes } of damaged) writeFileSync(path, bytes);
  expect(check()).toEqual(cold);
  for (const { path, bytes } of damaged) expect(readFileSync(path).equals(bytes)).toBe(false);
});

test('--no-cache writes nothing', () => {
  const { check, entries } = cachedProject({ 'Job.scala': JOB });
  expect(check('--no-cache').stdout).toContain(UNION);
  expect(entries()).toEqual([]);
});

test('a cache folder that cannot be made is no obstacle', () => {
  const { root, path } = scratch({ 'Job.scala': JOB });
  const { stdout, stderr } = sparktidy(['check'], { cwd: root, env: { SPARKTIDY_CACHE_DIR: path('Job.scala/cache') } });
  expect(stdout).toContain(UNION);
  expect(stderr).toBe('');
});

test('an entry is no use to another build', () => {
  const { root } = scratch();
  new DiskCache(root, 'one').write('slot', 'inputs', Buffer.from('value'));
  expect(new DiskCache(root, 'one').read('slot', 'inputs')?.toString()).toBe('value');
  expect(new DiskCache(root, 'another').read('slot', 'inputs')).toBeUndefined();
});
