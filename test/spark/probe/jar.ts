/** Builds the probe's jar. The same source gives the same bytes. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { classpathOf, HERE, JAVA, TARGETS } from '../toolchain';

const PROBE = join(HERE, '..', '..', 'probe');

export const PROBE_JAR = join(PROBE, 'sparktidy-probe.jar');

export async function buildProbe(): Promise<Buffer> {
  const classpath = (await classpathOf(TARGETS[0])).join(delimiter);
  const folder = mkdtempSync(join(tmpdir(), 'sparktidy-probe-'));
  const run = (tool: string, args: string[]) => execFileSync(JAVA.replace(/java$/, tool), args, { cwd: folder });
  const filesIn = (parent: string) =>
    readdirSync(join(parent, 'sparktidy'))
      .sort()
      .map((name) => `sparktidy/${name}`);
  try {
    const sources = filesIn(join(PROBE, 'src')).map((name) => join(PROBE, 'src', name));
    run('javac', ['--release', '8', '-proc:none', '-g:none', '-cp', classpath, '-d', '.', ...sources]);
    const plain = ['--no-compress', '--no-manifest', '--date=2000-01-01T00:00:00Z'];
    run('jar', ['--create', '--file', 'probe.jar', ...plain, ...filesIn(folder)]);
    return readFileSync(join(folder, 'probe.jar'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
