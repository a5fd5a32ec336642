import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { logsAt } from '../../../server/src/host/runs/logFiles';
import { LogReading } from '../../../server/src/host/runs/logReading';
import { readRecording } from '../../../server/src/host/runs/readRecording';
import { eventsOfLog, LOG, logOf, RECORD } from '../../support/exampleRun';
import { scratch } from '../../support/scratch';

const LINES = LOG.trim().split('\n');
const HALVES = [LINES.slice(0, 60), LINES.slice(60)].map((lines) => `${lines.join('\n')}\n`);
const isTask = ({ Event }) => Event === 'SparkListenerTaskEnd';

async function read(files, name = Object.keys(files)[0]) {
  const { applications, notes, errors, steps } = await readRecording([scratch(files).path(name)]);
  const messagesOf = (problems) => problems.map(({ message }) => message);
  return { queries: applications[0]?.queries, steps, notes: messagesOf(notes), errors: messagesOf(errors) };
}

function zipOf(files) {
  const zip = new ZipFile();
  for (const [name, contents] of Object.entries(files)) zip.addBuffer(Buffer.from(contents), name);
  zip.end();
  return buffer(zip.outputStream);
}

/** Frames of one stored block each. The Spark suite has those that are compressed. */
function zstdOf(text: string): Buffer {
  const pieces = text.match(/[^]{1,60000}/g).map((piece) => Buffer.from(piece));
  return Buffer.concat(
    pieces.flatMap((piece) => {
      const head = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0x38, 0, 0, 0]);
      head.writeUIntLE((piece.length << 3) | 1, 6, 3);
      return [head, piece];
    }),
  );
}

test('each form of a log gives the same figures', async () => {
  const plain = await read({ log: LOG });
  expect(plain).toMatchObject({ notes: [], errors: [] });
  expect(plain.queries.length).toBeGreaterThan(3);
  const rolled = {
    'eventlog_v2_a/events_10_a.zstd': zstdOf(HALVES[1]),
    'eventlog_v2_a/events_9_a': HALVES[0],
    'eventlog_v2_a/appstatus_a': '',
  };
  const forms = [
    read({ 'log.lz4': gzipSync(LOG) }),
    read({ log: zstdOf(LOG) }),
    read({ log: `\ufeff${LOG.replaceAll('\n', '\r\n').trimEnd()}` }),
    read(rolled, 'eventlog_v2_a'),
    read(rolled, '.'),
    read({ 'logs.zip': await zipOf(rolled) }),
    read({ eventlog: HALVES[1], 'eventlog-2024-01-31--10-00.gz': gzipSync(HALVES[0]) }, '.'),
    read({ events_1_a: 'gone', 'events_2_a.compact': HALVES[0], events_3_a: HALVES[1] }, '.'),
  ];
  for (const form of await Promise.all(forms)) expect(form).toEqual(plain);
});

test('a failed attempt, a speculative copy and a stage that runs again add nothing', async () => {
  const events = eventsOfLog().flatMap((event) => {
    if (!isTask(event)) return event;
    const failed = {
      ...event,
      'Task End Reason': { Reason: 'ExceptionFailure' },
      'Task Metrics': { 'Executor Run Time': 1e9 },
    };
    const copy = { ...event, 'Task Info': { ...event['Task Info'], Speculative: true } };
    const again = { ...event, 'Stage Attempt ID': 1, 'Task Info': { ...event['Task Info'], Index: 999 } };
    return [failed, event, copy, again];
  });
  expect(await read({ log: logOf(events) })).toEqual(await read({ log: LOG }));
});

test('a log that is cut gives what it has, and says so', async () => {
  const whole = await read({ log: LOG });
  const cut = (bytes) => bytes.slice(0, Math.floor(0.7 * bytes.length));
  for (const log of [cut(LOG), cut(gzipSync(LOG)), cut(zstdOf(LOG)), HALVES[0]]) {
    const { queries, notes, errors } = await read({ 'log.inprogress': log });
    expect({ notes, errors }).toEqual({ notes: [expect.stringContaining('cut short')], errors: [] });
    expect(queries.slice(0, 2)).toEqual(whole.queries.slice(0, 2));
  }
});

test.each([
  ['', 'it is empty'],
  ['id,password\n1,hunter2\n', 'neither an event log'],
  ['{"password":"hunter2"}\n', 'neither an event log'],
  [Buffer.from('BZh91AY&SY'), 'bzip2'],
  [Buffer.from([7, 0, 200, 1, 2, 3]), 'unknown codec'],
  [Buffer.from('LZ4Block\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff', 'latin1'), 'damaged'],
  [Buffer.from('PK\x03\x04'), 'zip that is cut short'],
  ['{"sparktidyStep":2}\n', 'Update sparktidy'],
])('%j is refused without being quoted', async (log, cause) => {
  const { errors } = await read({ log });
  expect(errors).toEqual([expect.stringContaining(cause)]);
  expect(errors[0]).not.toContain('hunter2');
});

test('damaged bytes, and events of the wrong shape, give a message and never an exception', async () => {
  const folder = scratch();
  const forms = [Buffer.from(LOG), gzipSync(LOG), zstdOf(LOG)];
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 200 });
  const property = fc.asyncProperty(fc.constantFrom(0, 1, 2), damage, async (form, changes) => {
    const bytes = Buffer.from(forms[form]);
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    const { applications, errors } = await readRecording([folder.write('log', bytes)]);
    expect(applications.length + errors.length).toBe(1);
    expect(errors.map(({ message }) => message).join()).toMatch(/^(it |$)/);
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
  const hollow = eventsOfLog().map((event, position) => (position % 7 === 3 ? { Event: event.Event } : event));
  expect(await read({ log: logOf(hollow) })).toMatchObject({ notes: [expect.stringContaining('damaged')], errors: [] });
});

test('a line that is too long is passed over, and a log that is too large is read in part', async () => {
  const long = `{"Event":"SparkListenerJobStart","a":"${'a'.repeat(65 << 20)}"}\n`;
  const { queries, notes } = await read({ log: HALVES.join(long) });
  expect(notes).toEqual(['1 line of over 64 MB went unread']);
  expect(queries).toEqual((await read({ log: LOG })).queries);

  const reading = new LogReading(() => undefined, 2 ** 19);
  await reading.read((await logsAt(scratch({ log: LOG }).path('log')))[0]);
  expect([...reading.notes]).toEqual([expect.stringMatching(/^only its first .* GB are read$/)]);
  expect(reading.events.queries.length).toBeLessThan(queries.length);
});

test("the probe's lines are found in a driver's log, and only those of this run count", async () => {
  const amongOthers = RECORD.replaceAll('{"sparktidyStep', 'INFO starting\n12:00 {"sparktidyStep');
  expect((await read({ log: LOG, driver: `WARN\n${amongOthers}` }, '.')).steps.length).toBeGreaterThan(4);
  const other = await read({ log: LOG, record: RECORD.replaceAll('local-', 'other-') }, '.');
  expect(other).toMatchObject({ steps: [], notes: [expect.stringContaining('no step of that run')] });
});
