/** Runs a job with planted problems, checks it with its event log, takes the fixes, and runs it again. */
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_SETTINGS } from '../../../server/src/config/settings';
import { placeRun } from '../../../server/src/engine/placing/placeRun';
import { readRecording } from '../../../server/src/host/runs/readRecording';
import { RULES } from '../../../server/src/rules/registry';
import { needsRun } from '../../../server/src/rules/rule';
import { fixOneByOne, projectOf } from '../../rules/engine';
import { sparktidy } from '../../support/runCommand';
import { PROBE_JAR } from '../probe/jar';
import { compileJob } from '../probe/submit';
import type { Suite } from '../suite';
import { HERE } from '../toolchain';
import { assertAgreesWithStatus } from './status';

const RUN_RULES = RULES.filter(needsRun).map(({ id }) => id);
const MARK = /expect(?: with (the probe|the log alone))?: (run-[a-z-]+)/;
const RUN_HIDDEN_QUERIES = ['pivot', 'csv', 'approxQuantile'];

const SETTINGS = {
  // A task may fail once.
  'spark.master': 'local[1,2]',
  'spark.eventLog.enabled': 'true',
  'spark.sql.extensions': 'sparktidy.Probe',
  'spark.sql.shuffle.partitions': '8',
  'spark.sql.codegen.wholeStage': 'true',
  'spark.sql.autoBroadcastJoinThreshold': '-1',
  'spark.sql.adaptive.advisoryPartitionSizeInBytes': '16k',
  'spark.sql.adaptive.coalescePartitions.minPartitionSize': '1k',
  'spark.shop.password': 'MARKER',
};

/** `adaptive,codec`. Between them, the two Sparks write each codec. */
const RUNS = {
  '3.5': { before: ['true,none', 'false,lz4'], after: ['true,snappy', 'false,lzf'] },
  '4.1': { before: ['true,zstd', 'false,snappy'], after: ['true,lz4', 'false,zstd'] },
};

export async function runRuns(suites: readonly Suite[]): Promise<void> {
  await Promise.all(
    suites.map(async (suite) => {
      const folder = realpathSync(mkdtempSync(join(tmpdir(), 'sparktidy-runs-')));
      await new Trials(suite, folder).run().finally(() => rmSync(folder, { recursive: true, force: true }));
    }),
  );
}

class Trials {
  private readonly project: string;
  private readonly record: string;

  constructor(
    private readonly suite: Suite,
    private readonly folder: string,
  ) {
    this.project = join(folder, 'shop');
    this.record = join(folder, 'record.jsonl');
    cpSync(join(HERE, 'runs', 'project'), this.project, { recursive: true });
  }

  async run(): Promise<void> {
    await this.submit('before');
    for (const adaptive of [true, false]) {
      const run = `before/${adaptive}`;
      const check = (name: string, work: () => unknown) =>
        this.suite.check(`a run, adaptive ${adaptive}: ${name}`, work);
      await check('the log alone gives the marked findings, and no other', () => {
        assert.deepEqual(this.findingsOf([this.logOf(run)]), this.marked('the log alone'));
      });
      await check('so it does with the probe', () => {
        assert.deepEqual(this.findingsOf([this.logOf(run), this.record]), this.marked('the probe'));
      });
      await check("the figures are those of Spark's status API", () => assertAgreesWithStatus(join(this.folder, run)));
      await check('nothing secret is kept', async () => {
        const kept = JSON.stringify(await readRecording([this.logOf(run), this.record]));
        assert.match(kept, /"user"/);
        assert.doesNotMatch(kept, /MARKER|\/in\/|\/out\//);
      });
    }
    await this.suite.check('a run: the probe places each step of the project', () => this.assertAllOnSteps());
    await this.fix();
    await this.submit('after');
    for (const adaptive of [true, false]) {
      await this.suite.check(
        `a run, adaptive ${adaptive}: after the fixes, the findings are gone and the rows are the same`,
        () => {
          const { stdout } = this.check([this.logOf(`after/${adaptive}`), this.record]);
          assert.match(stdout, /no findings[^]*costliest lines/i);
          const [before, after] = ['before', 'after'].map((time) =>
            readFileSync(join(this.folder, time, `${adaptive}`, 'digests'), 'utf8'),
          );
          assert.equal(after, before);
        },
      );
    }
  }

  private async submit(time: 'before' | 'after'): Promise<void> {
    const { suite, folder } = this;
    const sources = [join(HERE, 'runs', 'Main.scala'), ...this.sourceNames().map((name) => join(this.project, name))];
    const job = await compileJob(suite.target, sources, folder);
    const isFirst = time === 'before';
    const settings = {
      ...SETTINGS,
      'spark.sparktidy.output': this.record,
      'spark.ui.enabled': `${isFirst}`,
      'spark.ui.port': '0',
    };
    const args = [join(folder, 'in'), join(folder, time), isFirst ? 'all' : 'fixed', ...RUNS[suite.target.spark][time]];
    await job.submit('vendor.Main', ['--jars', PROBE_JAR], settings, args);
  }

  private async placed() {
    const read = (name: string) => readFileSync(join(this.project, name), 'utf8');
    const files = Object.fromEntries(this.sourceNames().map((name) => [name, read(name)]));
    const settings = { ...DEFAULT_SETTINGS, ...JSON.parse(read('.sparktidy.json')), select: RUN_RULES };
    const code = { project: projectOf(files), settingsFor: () => settings };
    const recording = await readRecording([this.logOf('before/true'), this.record]);
    return { files, settings, ...(await placeRun(recording, async () => code)) };
  }

  /** Also the copy of an aggregation that a self-join makes. */
  private async assertAllOnSteps(): Promise<void> {
    const { run } = await this.placed();
    const ofProject = run.measures.filter(
      ({ action, operator }) => action.length > 0 && !['action', 'repartition'].includes(operator.kind),
    );
    assert.ok(ofProject.length > 40);
    assert.deepEqual(
      ofProject
        .filter(({ standing, ranAt }) => standing !== 'step' && !RUN_HIDDEN_QUERIES.includes(ranAt?.callee))
        .map(({ operator, ranAt }) => [operator.kind, ranAt?.line]),
      [],
    );
  }

  /** Drafts too, which the command does not apply. */
  private async fix(): Promise<void> {
    const { files, settings, run } = await this.placed();
    const fixed = fixOneByOne(files, { ...settings, run });
    for (const [name, text] of Object.entries(fixed)) writeFileSync(join(this.project, name), text);
  }

  private sourceNames(): string[] {
    return readdirSync(this.project)
      .filter((name) => name.endsWith('.scala'))
      .sort();
  }

  private logOf(run: string): string {
    return join(this.folder, run, 'log');
  }

  private check(paths: string[], ...flags: string[]) {
    const args = ['check', '--select', RUN_RULES.join(), ...paths.flatMap((path) => ['--run', path]), ...flags];
    const result = sparktidy(args, { cwd: this.project });
    assert.doesNotMatch(result.stderr, /error:|cut short|stale/);
    return result;
  }

  private findingsOf(paths: string[]): string[] {
    return JSON.parse(this.check(paths, '--format', 'json').stdout).map(
      ({ file, line, rule }) => `${file}:${line} ${rule}`,
    );
  }

  private marked(evidence: string): string[] {
    return this.sourceNames().flatMap((name) => {
      const lines = readFileSync(join(this.project, name), 'utf8').split('\n');
      return lines.flatMap((text, index) => {
        const [, only = evidence, rule] = MARK.exec(text) ?? [];
        return rule && only === evidence ? `${name}:${index + 1} ${rule}` : [];
      });
    });
  }
}
