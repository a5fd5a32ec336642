import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Recording } from '../../runs/run';
import { DIST_FOLDER } from '../assets';
import { codeOf } from '../fileErrors';
import type { OnProgress } from './readRecording';
import type { Message } from './worker';

/** A log that needs more gets a message, where the server itself would crash. */
const MOST_MEGABYTES = 1024;

/** Reads on another thread. Gives undefined if it is stopped. */
export function readApart(
  paths: readonly string[],
  onProgress: OnProgress,
  signal?: AbortSignal,
): Promise<Recording | undefined> {
  const worker = new Worker(join(DIST_FOLDER, 'runWorker.js'), {
    workerData: paths,
    resourceLimits: { maxOldGenerationSizeMb: MOST_MEGABYTES },
  });
  return new Promise<Recording | undefined>((resolve, reject) => {
    signal?.addEventListener('abort', () => resolve(undefined));
    worker.on('message', (message: Message) => {
      if ('bytes' in message) onProgress(message.bytes, message.total);
      else resolve(message);
    });
    worker.on('error', (error) => {
      if (codeOf(error) !== 'ERR_WORKER_OUT_OF_MEMORY') return reject(error);
      const errors = paths.map((path) => ({
        path,
        message: `reading it takes more than ${MOST_MEGABYTES} MB of memory`,
      }));
      resolve({ applications: [], steps: [], notes: [], errors });
    });
  }).finally(() => worker.terminate());
}
