import { expect, test } from 'vitest';
import { project } from '../../support/command';
import { eventsOfLog, LOG, logOf, RECORD, RUN_PROJECT, VISITS } from '../../support/exampleRun';
import { JOB } from '../../support/scratch';

const RUN = ['--run', 'run/events', '--run', 'run/probe.jsonl'];
const rulesIn = (findings) => findings.map(({ rule, line }) => `${line} ${rule}`);

test('a run adds its findings, settles the window, and ends with the five costliest lines', () => {
  const { check, findings } = project(RUN_PROJECT);
  expect(rulesIn(findings())).toEqual(['18 cache-missing', '22 window-unpartitioned']);
  expect(rulesIn(findings(...RUN))).toEqual(['16 run-recomputed', '30 run-skew']);
  const { status, stdout, stderr } = check(...RUN);
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
  expect(stdout).toMatch(
    /costliest lines.*\n +\d+% {2}Visits\.scala:30 {2}join on `user` {2}52 million rows.*\n(.+\n){4}$/,
  );
});

test('each format has the findings, and nothing of the log', () => {
  const secrets = { Event: 'SparkListenerEnvironmentUpdate', 'Spark Properties': { password: 'hunter2' } };
  const log = logOf([secrets, ...eventsOfLog()])
    .replaceAll('isnotnull(', 'contains(hunter2, ')
    .replaceAll('/data/', '/hunter2/');
  const { check } = project({ ...RUN_PROJECT, 'run/events': log });
  for (const format of ['text', 'json', 'sarif', 'github']) {
    const { stdout, stderr } = check('--run', 'run', '--format', format);
    expect(stdout).toContain('its largest task read 42 million rows');
    expect(stdout + stderr).not.toContain('hunter2');
    if (format === 'json' || format === 'sarif') JSON.parse(stdout);
  }
});

test('the thresholds are options, which take fractions but nothing below zero', () => {
  const withOptions = (options) =>
    project({ ...RUN_PROJECT, '.sparktidy.json': { rules: { 'run-skew': { options } } } });
  expect(rulesIn(withOptions({ minSeconds: 999.5 }).findings(...RUN))).toEqual(['16 run-recomputed']);
  expect(withOptions({ minRows: -1 }).check(...RUN).stderr).toContain('a number, 0 or more');
});

test('its fix is applied, and the costliest lines are those of the new text', () => {
  const { check, read } = project(RUN_PROJECT);
  const { stdout } = check(...RUN, '--fix', '--unsafe-fixes');
  expect(read('Visits.scala')).toContain('.cache()');
  expect(stdout).toMatch(/% {2}Visits\.scala:32 {2}join/);
});

test('changed code is said to be stale, and a call outside the project to be unplaced', () => {
  const changed = project({ ...RUN_PROJECT, 'Visits.scala': VISITS.replace('Seq("user")', 'Seq("day")') }).check(
    ...RUN,
  );
  expect(changed.stderr).toMatch(/note: .* stale.*join on `user` at Visits\.scala:30/);
  expect(changed.stdout).not.toContain('run-skew');
  const log = LOG.replaceAll('visits.Visits$.main(Visits.scala:17)', 'lake.Audit$.rows(Audit.scala:5)');
  const { stderr } = project({ ...RUN_PROJECT, 'run/events': log }).check('--run', 'run/events');
  expect(stderr).toMatch(/note: .* could not be placed.*join on `user` at Audit\.scala:5/);
});

test.each([
  [{ 'Job.scala': JOB, log: LOG }, 2, /error: log: it is the log of another program.*Visits\.scala/],
  [{ 'Job.scala': JOB, log: JOB }, 2, /error: log: it is neither an event log/],
  [{ 'Job.scala': JOB }, 2, /error: log: no such file/],
  [{ 'Job.scala': JOB, log: RECORD }, 0, /note: log: .*Give its run's event log too/],
  [{ 'Visits.scala': VISITS, log: LOG.slice(0, LOG.length / 2) }, 1, /note: log: it is cut short/],
])('bad input %# gets its message, and the code is still checked', (files, status, message) => {
  const result = project(files).check('--run', 'log');
  expect(result.stderr).toMatch(message);
  expect(result.stdout).toContain('Checked 1 file');
  expect(result.status).toBe(status);
});

test("without a run, a comment or a baseline that hides a run's finding is left alone", () => {
  const hidden = VISITS.replace('Seq("user"))', 'Seq("user")) // sparktidy:ignore run-skew');
  const { findings, check, read } = project({ ...RUN_PROJECT, 'Visits.scala': hidden });
  expect(rulesIn(findings(...RUN))).toEqual(['16 run-recomputed']);
  expect(findings('--select', 'unused-suppression')).toEqual([]);
  check(...RUN, '--write-baseline');
  check('--write-baseline');
  expect(read('.sparktidy-baseline.json')).toContain('run-recomputed');
  expect(findings(...RUN)).toEqual([]);
});
