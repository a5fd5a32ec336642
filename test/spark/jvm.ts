/** One JVM with a compiler and a Spark session. runner/Main.scala is the other end. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Files } from '../rules/format';
import type { Input } from './inputs';
import { classpathOf, HERE, JAVA, type Target } from './toolchain';

const REPLY_MARK = 'reply ';
const LONGEST_REQUEST_MINUTES = 10;
const LONGEST_LOG = 4000;

const OPENED_PACKAGES = [
  ...['lang', 'lang.invoke', 'lang.reflect', 'io', 'net', 'nio'].map((name) => `java.${name}`),
  ...['util', 'util.concurrent', 'util.concurrent.atomic'].map((name) => `java.${name}`),
  ...['nio.ch', 'nio.cs', 'security.action', 'util.calendar'].map((name) => `sun.${name}`),
  'jdk.internal.ref',
];

export const FLAGS = [
  ...OPENED_PACKAGES.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
  ...['-Xms1g', '-Xmx3g', '-Xmn600m', '-Xss8m', '-XX:+UseSerialGC', '-XX:ReservedCodeCacheSize=256m'],
  ...[
    '-XX:MetaspaceSize=768m',
    '-XX:+UnlockDiagnosticVMOptions',
    '-XX:-BytecodeVerificationRemote',
    '-XX:-UsePerfData',
  ],
  ...['-Duser.timezone=UTC', '-Duser.language=en', '-Dfile.encoding=UTF-8'],
  `-Dlog4j2.configurationFile=${join(HERE, 'runner', 'log4j2.properties')}`,
];

export const ON_LOOPBACK = { ...process.env, SPARK_LOCAL_IP: '127.0.0.1', SPARK_LOCAL_HOSTNAME: 'localhost' };

export interface Compiled {
  readonly errors: readonly string[];
  readonly main: string | null;
}

export interface Field {
  readonly name: string;
  readonly dataType: string;
  readonly nullable: boolean;
  readonly exactType: string;
}

export interface Table {
  readonly columns: readonly Field[];
  readonly rows: readonly string[];
  readonly isSorted: boolean;
}

/** Exactly one of the three is there. */
export interface Outcome {
  readonly table: Table | null;
  readonly value: string | null;
  readonly error: string | null;
}

/** Each column's name and type, or the class of the error. */
export interface Verdict {
  readonly columns: readonly (readonly [string, string])[] | null;
  readonly error: string | null;
}

export interface BuiltIn {
  readonly name: string;
  readonly since: string;
  readonly group: string;
  /** The arguments of the calls in its documentation, with null for one that is no constant. */
  readonly examples: readonly (readonly (string | null)[])[];
}

export interface JvmOptions {
  /** The optimizing JIT costs a short run more than it gives. */
  readonly isLongRun?: boolean;
  /** Keeps an archive of the loaded classes, which the first run pays for and the next ones start faster with. */
  readonly keepsClasses?: boolean;
}

export class Jvm {
  private readonly lines: AsyncIterator<string>;
  private readonly closed: Promise<unknown>;
  private log = '';

  static async start(target: Target, { isLongRun, keepsClasses }: JvmOptions = {}): Promise<Jvm> {
    const classpath = await classpathOf(target);
    const folder = mkdtempSync(join(tmpdir(), 'sparktidy-spark-'));
    const archive = classpath[0].replace(/\.jar$/, '.jsa');
    const draft = `${archive}.${process.pid}`;
    const flags = [...FLAGS, `-Djava.io.tmpdir=${folder}`, '-cp', classpath.join(delimiter)];
    if (!isLongRun) flags.push('-XX:TieredStopAtLevel=1');
    if (keepsClasses) {
      flags.push(existsSync(archive) ? `-XX:SharedArchiveFile=${archive}` : `-XX:ArchiveClassesAtExit=${draft}`);
    }
    const child = spawn(JAVA, [...flags, 'cases.Main', folder], { cwd: folder, env: ON_LOOPBACK });
    return new Jvm(child, (hasEndedWell) => {
      if (hasEndedWell && existsSync(draft)) renameSync(draft, archive);
      for (const path of [folder, draft]) rmSync(path, { recursive: true, force: true });
    });
  }

  private constructor(
    private readonly child: ChildProcessWithoutNullStreams,
    cleanUp: (hasEndedWell: boolean) => void,
  ) {
    this.lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    this.closed = once(child, 'close').then(([status]) => cleanUp(status === 0));
    child.stderr.on('data', (data) => this.remember(String(data)));
    child.stdin.on('error', (error) => this.remember(String(error)));
  }

  /** Without `emit`, the programs are only checked, which is quicker. */
  compile(programs: readonly Files[], emit: boolean): Promise<Compiled[]> {
    return this.request({ kind: 'compile', programs, emit });
  }

  call(main: string, method: string, input: Input): Promise<Outcome> {
    return this.request({ kind: 'call', main, method, input });
  }

  analyze(queries: readonly string[], isAnsi: boolean): Promise<Verdict[]> {
    return this.request({ kind: 'analyze', queries, isAnsi });
  }

  builtIns(): Promise<BuiltIn[]> {
    return this.request({ kind: 'builtIns' });
  }

  async stop(): Promise<void> {
    this.child.stdin.end();
    while (!(await this.lines.next()).done);
    await this.closed;
  }

  private async request<Reply>(request: object): Promise<Reply> {
    const watchdog = setTimeout(() => {
      this.remember(`No reply in ${LONGEST_REQUEST_MINUTES} minutes.`);
      this.child.kill('SIGKILL');
    }, LONGEST_REQUEST_MINUTES * 60_000);
    try {
      this.child.stdin.write(`${JSON.stringify(request)}\n`);
      for (let line = await this.lines.next(); !line.done; line = await this.lines.next()) {
        if (line.value.startsWith(REPLY_MARK)) return JSON.parse(line.value.slice(REPLY_MARK.length));
        this.remember(`${line.value}\n`);
      }
      await this.closed;
      throw new Error(`The JVM ended without a reply.\n${this.log}`);
    } finally {
      clearTimeout(watchdog);
    }
  }

  private remember(text: string): void {
    this.log = (this.log + text).slice(-LONGEST_LOG);
  }
}
