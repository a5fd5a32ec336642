/** Compares what is read from a log with what Spark's REST API said of the same application. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readRecording } from '../../../server/src/host/runs/readRecording';
import { sumOf } from '../../../server/src/text/numbers';

export async function assertAgreesWithStatus(folder: string): Promise<void> {
  const [stages, executions] = ['stages', 'sql'].map((name) =>
    JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8')),
  );
  const { applications } = await readRecording([join(folder, 'log')]);
  const operators = applications[0].queries.flatMap((query) => query.operators);
  const own = (figure: string) => sumOf(operators.map((operator) => operator[figure]));
  const sparks = (figure: string) => sumOf(stages.map((stage) => stage[figure]));

  assert.equal(own('spilledBytes'), sparks('diskBytesSpilled'));
  assert.equal(own('shuffledBytes'), sparks('shuffleWriteBytes'));
  assert.equal(sparks('numFailedTasks'), 1);
  // Spark's sum has the attempt that failed too.
  const withRetry = stages.find((stage) => stage.numFailedTasks > 0);
  const missing = sparks('executorRunTime') - own('milliseconds');
  assert.ok(missing >= 0 && missing < withRetry.executorRunTime, `${missing} ms of task time are missing`);

  const keyed = operators.filter(({ isKeyed }) => isKeyed);
  assert.ok(keyed.length > 15 && keyed.some(({ tasks }) => tasks.stage === withRetry.stageId));
  for (const { tasks } of keyed) {
    const { numCompleteTasks, taskMetricsDistributions: spread } = stages.find(
      ({ stageId }) => stageId === tasks.stage,
    );
    assert.equal(tasks.count, numCompleteTasks);
    assert.deepEqual(tasks.milliseconds, spread.executorRunTime);
    assert.deepEqual(tasks.bytes, spread.shuffleReadMetrics.readBytes);
    // Two steps in one stage each have their own part of its rows.
    const isAlone = keyed.filter((other) => other.tasks.stage === tasks.stage).length === 1;
    // A stage's metrics leave out a shuffle that a limit does not read to its end. The plan's have it.
    const isReadWhole = spread.shuffleReadMetrics.readRecords.at(-1) > 0;
    if (isAlone && isReadWhole) assert.deepEqual(tasks.rows, spread.shuffleReadMetrics.readRecords);
  }

  const inPlans = (nodeName: RegExp, metric: string) => {
    const nodes = executions.flatMap((execution) => execution.nodes).filter((node) => nodeName.test(node.nodeName));
    const values = nodes.map(({ metrics }) => metrics.find(({ name }) => name === metric)?.value.replaceAll(',', ''));
    return ascending(values.map(Number));
  };
  const ofKind = (kind: string, figureOf) => ascending(operators.filter((each) => each.kind === kind).map(figureOf));
  assert.deepEqual(
    ofKind('join', ({ rows }) => rows),
    inPlans(/Join/, 'number of output rows'),
  );
  assert.deepEqual(
    ofKind('read', ({ rows }) => rows),
    inPlans(/^Scan/, 'number of output rows'),
  );
  assert.deepEqual(
    ofKind('write', ({ files }) => files.count),
    inPlans(/Insert/, 'number of written files'),
  );
}

function ascending(values: number[]): number[] {
  return values.filter((value) => value > 0).sort((first, second) => first - second);
}
