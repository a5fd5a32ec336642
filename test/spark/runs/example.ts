/** `npm run example-run`: runs the job in examples/run on Spark 3.5, and rewrites its recording. */
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { EventReader } from '../../../server/src/runs/eventReader';
import { inRepository } from '../../support/repository';
import { PROBE_JAR } from '../probe/jar';
import { compileJob } from '../probe/submit';
import { HERE, TARGETS } from '../toolchain';

const EXAMPLE = inRepository('examples/run');
const OF_THE_MACHINE = ['User', 'modifiedConfigs', 'physicalPlanDescription', 'RDD Info', 'Task Executor Metrics'];

function withoutMachine(key: string, value) {
  if (key === 'Properties') return { 'spark.sql.execution.id': value['spark.sql.execution.id'] };
  return OF_THE_MACHINE.includes(key) ? undefined : value;
}

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'sparktidy-')));
const [data, logs, record] = ['data', 'logs', 'probe.jsonl'].map((name) => join(folder, name));
mkdirSync(logs);
const sources = [join(EXAMPLE, 'Visits.scala'), join(HERE, 'runs', 'ExampleData.scala')];
const job = await compileJob(TARGETS[0], sources, folder, []);
const usual = { 'spark.master': 'local[2]', 'spark.sql.codegen.wholeStage': 'true' };
await job.submit('ExampleData', [], usual, [data]);
const settings = {
  ...usual,
  'spark.sql.shuffle.partitions': '24',
  'spark.sql.adaptive.enabled': 'false',
  'spark.eventLog.enabled': 'true',
  'spark.eventLog.dir': logs,
  'spark.sql.extensions': 'sparktidy.Probe',
  'spark.sparktidy.output': record,
};
await job.submit('com.example.visits.Visits', ['--jars', PROBE_JAR], settings, [data]);

const reader = new EventReader();
const lines = readFileSync(join(logs, readdirSync(logs)[0]), 'utf8')
  .replaceAll(folder, '')
  .trim()
  .split('\n');
const events = lines.map((line) => JSON.parse(line)).filter((event) => reader.wants(event.Event));
const log = events.map((event) => `${JSON.stringify(event, withoutMachine)}\n`).join('');
writeFileSync(join(EXAMPLE, 'recorded', 'events.gz'), gzipSync(log, { level: 9 }));
writeFileSync(join(EXAMPLE, 'recorded', 'probe.jsonl'), readFileSync(record));
rmSync(folder, { recursive: true });
