/** Finds the logs in a file, a folder or a zip, each with its parts in order. */
import { closeSync, createReadStream, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { openPromise } from 'yauzl';
import { addTo } from '../../text/maps';
import { causeOf, FileError } from '../fileErrors';

export interface LogPart {
  readonly path: string;
  readonly size: number;
  open(): Promise<Readable>;
}

export interface Log {
  /** Inside a zip, it goes on from the zip's own. */
  readonly path: string;
  readonly parts: readonly LogPart[];
}

/** Spark's `events_2_app`, and Databricks' `eventlog-2024-01-31--10-00.gz` up to its last part, `eventlog`. */
const ROLLED_PART = /^(events_\d+_|eventlog(-\d{4}-[\d-]+)?(\.gz)?$)/;
const NOT_A_LOG = /^(\.|appstatus_|_SUCCESS$)/;

export async function logsAt(path: string): Promise<Log[]> {
  const stats = statSync(path);
  if (!stats.isDirectory() && !stats.isFile()) throw new FileError('it is neither a file nor a folder');
  if (stats.isFile() && !isZip(path)) return [{ path, parts: [partAt(path, stats.size)] }];
  const logs = grouped(stats.isFile() ? await partsInZip(path) : partsInFolder(path));
  if (logs.length === 0) throw new FileError('it holds no event log');
  return logs;
}

function partAt(path: string, size: number): LogPart {
  return { path, size, open: async () => createReadStream(path, { highWaterMark: 1 << 18 }) };
}

function partsInFolder(folder: string): LogPart[] {
  return readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory() && name.startsWith('eventlog_v2_')) return partsInFolder(path);
    return stats?.isFile() ? partAt(path, stats.size) : [];
  });
}

function isZip(path: string): boolean {
  const start = Buffer.alloc(2);
  const file = openSync(path, 'r');
  try {
    readSync(file, start);
    return start.toString('latin1') === 'PK';
  } finally {
    closeSync(file);
  }
}

/** The zip stays open until the thread ends. Nothing in it is written to disk. */
async function partsInZip(path: string): Promise<LogPart[]> {
  try {
    const zip = await openPromise(path, { autoClose: false });
    const parts: LogPart[] = [];
    for await (const entry of zip.eachEntry()) {
      const open = (): Promise<Readable> => zip.openReadStreamPromise(entry);
      if (!entry.fileName.endsWith('/')) {
        parts.push({ path: join(path, entry.fileName), size: entry.uncompressedSize, open });
      }
    }
    return parts;
  } catch (error) {
    throw new FileError(`it is a zip that is cut short or damaged (${causeOf(error)})`);
  }
}

function grouped(all: readonly LogPart[]): Log[] {
  const byLog = new Map<string, LogPart[]>();
  for (const part of all.toSorted(inOrderOfWriting)) {
    const name = basename(part.path);
    if (!NOT_A_LOG.test(name)) addTo(byLog, ROLLED_PART.test(name) ? dirname(part.path) : part.path, part);
  }
  return [...byLog].map(([path, parts]) => {
    // The history server writes what is left of all earlier parts into such a one.
    const compacted = parts.findLastIndex((part) => part.path.endsWith('.compact'));
    return { path, parts: parts.slice(Math.max(0, compacted)) };
  });
}

function inOrderOfWriting(first: LogPart, second: LogPart): number {
  const keyOf = ({ path }: LogPart): string => path.replace(/eventlog(\.gz)?$/, 'eventlog-9999');
  return keyOf(first).localeCompare(keyOf(second), 'en', { numeric: true });
}
