/** The job in examples/run, and its recording. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { inRepository } from './repository';

const read = (name: string) => readFileSync(inRepository(`examples/run/${name}`));

export const VISITS = read('Visits.scala').toString();
export const LOG = gunzipSync(read('recorded/events.gz')).toString();
export const RECORD = read('recorded/probe.jsonl').toString();

export const RUN_PROJECT = { 'Visits.scala': VISITS, 'run/events': LOG, 'run/probe.jsonl': RECORD };

export const logOf = (events: object[]) => events.map((event) => `${JSON.stringify(event)}\n`).join('');

export const eventsOfLog = () =>
  LOG.trim()
    .split('\n')
    .map((line) => JSON.parse(line));
