/** Runs a job once with the probe, imports its record and its tables, and looks at what the command then says. */
import assert from 'node:assert/strict';
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sparktidy } from '../../support/runCommand';
import type { Suite } from '../suite';
import { HERE } from '../toolchain';
import { buildProbe, PROBE_JAR } from './jar';
import { compileJob } from './submit';

const SNAPSHOT = '.sparktidy-schemas.json';
const ORDERS = ['id bigint', 'amount double', 'status string'];

const WITH_DELTA = {
  'spark.sql.extensions': 'io.delta.sql.DeltaSparkSessionExtension,sparktidy.Probe',
  'spark.sql.catalog.spark_catalog': 'org.apache.spark.sql.delta.catalog.DeltaCatalog',
  'spark.databricks.delta.properties.defaults.checkpointInterval': '2',
};

class Project {
  constructor(readonly root: string) {}

  read(name: string): string {
    return readFileSync(join(this.root, name), 'utf8');
  }

  edit(name: string, from: string, to: string): void {
    assert.ok(this.read(name).includes(from), `${name} lacks ${from}`);
    writeFileSync(join(this.root, name), this.read(name).replace(from, to));
  }

  run(...args: string[]) {
    return sparktidy(args, { cwd: this.root });
  }

  import(...files: string[]): void {
    const { status, stderr } = this.run('schemas', 'import', ...files);
    assert.equal(status, 0, stderr);
  }

  findingsOf(rule: string) {
    return JSON.parse(this.run('check', '--format', 'json', '--no-cache', '--select', rule).stdout);
  }

  safetyOf(rule: string): string[] {
    return this.findingsOf(rule).map(({ fixes }) => fixes[0]?.safety);
  }

  /** A list that is not complete ends in dots. */
  frames(): Record<string, string[]> {
    const frames = JSON.parse(this.run('columns', '--format', 'json').stdout);
    return Object.fromEntries(
      frames.map(({ name, complete, columns }) => {
        return [name, [...columns.map(({ name, type }) => `${name} ${type}`), ...(complete ? [] : ['...'])]];
      }),
    );
  }
}

function assertFixesAreSafe(project: Project): void {
  assert.deepEqual(project.safetyOf('with-column-chain'), ['safe']);
  assert.deepEqual(project.safetyOf('union-by-position'), ['safe']);
}

function assertTypoIsFound(project: Project): void {
  project.edit('Sales.scala', 'col("amount") > 100', 'col("amuont") > 100');
  const [finding, another] = project.findingsOf('unknown-column');
  project.edit('Sales.scala', 'col("amuont") > 100', 'col("amount") > 100');
  assert.equal(another, undefined);
  assert.equal(finding.severity, 'warning');
  assert.match(finding.message, /`amuont`.*`amount`.*sparktidy schemas import/);
}

/** In this order: each goes on from what the last has left. */
const CHECKS: Record<string, (project: Project) => void> = {
  'without a snapshot, the fixes are unsafe'(project) {
    assert.deepEqual(project.safetyOf('with-column-chain'), ['unsafe']);
    assert.deepEqual(project.safetyOf('union-by-position'), ['unsafe']);
  },
  'each call of a wrapper gets the columns that it gave'(project) {
    project.import('record.jsonl');
    const frames = project.frames();
    assert.deepEqual([frames.orders, frames.left], [ORDERS, ORDERS]);
    assert.deepEqual(frames.right, ['item string', 'price string']);
    assert.deepEqual(frames.tidied, ['id bigint', 'amount double', 'source string']);
    assert.deepEqual([frames.bought, frames.first], Array(2).fill(['key bigint', 'amount double', 'status string']));
    assert.deepEqual([frames.stock, frames.current], Array(2).fill(project.read('data/stock.columns').split('\n')));
    assert.deepEqual([frames.summarised, frames.numbered], [['...'], ['row number int']]);
    assert.deepEqual(frames.summary, ['reason string', 'count bigint']);
    assert.deepEqual([frames.customers, frames.joined, frames.named], Array(3).fill(['id bigint', 'name string']));
    assert.deepEqual([frames.once, frames.twice], Array(2).fill(['id bigint', 'name string']));
    assert.deepEqual(frames.each, ['id bigint', '...']);
    assert.deepEqual(frames.rows, ['...']);
  },
  'no marker is in the record or the snapshot'(project) {
    for (const name of ['record.jsonl', SNAPSHOT]) {
      assert.match(project.read(name), /amount/);
      assert.doesNotMatch(project.read(name), /MARKER/i);
      assert.ok(!project.read(name).includes(project.root), `${name} holds a path`);
    }
  },
  'the chain and the union have safe fixes': assertFixesAreSafe,
  'a misspelt column is a warning': assertTypoIsFound,
  'both hold after lines are added above'(project) {
    project.edit('Sales.scala', 'class Sales', '// Sales by day.\n\nclass Sales');
    project.edit('Sales.scala', '    val orders =', '    println("pricing")\n    val orders =');
    project.edit('Lake.scala', '  def load', '  def describe: String = home\n\n  def load');
    assertFixesAreSafe(project);
    assertTypoIsFound(project);
  },
  'the old record is not tied to the lines that have moved'(project) {
    const { stdout, stderr } = project.run('schemas', 'import', 'record.jsonl');
    assert.match(stderr, /Sales\.scala:\d+: .* has changed since/);
    assert.doesNotMatch(stdout, /^[+~]/m);
    assert.deepEqual(project.frames().orders, ORDERS);
  },
  'a read whose code has changed is unknown again'(project) {
    project.edit('Sales.scala', 'val orders = lake.load("orders")', 'val orders = lake.load("carts")');
    assert.deepEqual([project.frames().orders, project.frames().left], [['...'], ORDERS]);
    project.edit('Lake.scala', '$home/$name")\n    }', '$home/v2/$name")\n    }');
    assert.deepEqual(project.frames().left, ['...']);
  },
  'tables import with the columns that Spark reports'(project) {
    // Only the checkpoint is left to hold the schema.
    for (const version of [0, 1]) {
      rmSync(join(project.root, `data/stock/_delta_log/${String(version).padStart(20, '0')}.json`));
    }
    project.import('data/events', 'data/stock', 'data/events_printed.txt', 'data/stock_json.json');
    appendFileSync(
      join(project.root, 'Tables.sc'),
      `val parquet = spark.read.parquet("data/events")
       val delta = spark.read.format("delta").load("data/stock")
       val printed = spark.table("events_printed")
       val json = spark.table("stock_json")`,
    );
    const [events, stock] = ['events', 'stock'].map((name) => project.read(`data/${name}.columns`).split('\n'));
    const { parquet, delta, printed, json } = project.frames();
    assert.deepEqual(
      { parquet, delta, printed, json },
      { parquet: events, delta: stock, printed: events, json: stock },
    );
  },
};

export async function runProbe(suites: readonly Suite[]): Promise<void> {
  const built = await buildProbe();
  const isCurrent = built.equals(readFileSync(PROBE_JAR));
  const failure = isCurrent ? undefined : { message: 'Run `npm run probe`, and commit the jar.' };
  suites[0].record({ name: "the probe's jar is what its source builds", claims: [] }, failure);
  await Promise.all(suites.map(runOn));
}

async function runOn(suite: Suite): Promise<void> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'sparktidy-probe-')));
  try {
    const project = new Project(join(folder, 'shop'));
    cpSync(join(HERE, 'probe', 'project'), project.root, { recursive: true });
    mkdirSync(join(project.root, 'data'));
    const sources = [project.root, join(HERE, 'probe', 'outside')].flatMap((parent) => {
      return readdirSync(parent).flatMap((name) => (name.endsWith('.scala') ? join(parent, name) : []));
    });
    const job = await compileJob(suite.target, sources, folder);
    const settings = { ...WITH_DELTA, 'spark.sparktidy.output': join(project.root, 'record.jsonl') };
    const jar = project.run('probe', '--path').stdout.trim();
    const { stdout, stderr } = await job.submit('vendor.Main', ['--jars', jar], settings, [join(project.root, 'data')]);
    const checks = {
      'an output that cannot be written is its only complaint, and the job goes on'() {
        assert.match(stdout, /rows: 2/);
        // It complains only once.
        assert.match(stderr, /sparktidy probe: .*cannot write/);
      },
      ...CHECKS,
    };
    for (const [name, check] of Object.entries(checks)) {
      await suite.check(`the probe: ${name}`, () => check(project));
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
