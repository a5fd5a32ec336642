/** The thread that reads logs, so that the server goes on answering. It is a bundle of its own. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Recording } from '../../runs/run';
import { readRecording } from './readRecording';

export type Message = { readonly bytes: number; readonly total: number } | Recording;

const MILLISECONDS_PER_REPORT = 50;

function post(message: Message): void {
  parentPort?.postMessage(message);
}

let nextReport = 0;
void readRecording(workerData as string[], (bytes, total) => {
  if (Date.now() < nextReport) return;
  nextReport = Date.now() + MILLISECONDS_PER_REPORT;
  post({ bytes, total });
}).then(post);
