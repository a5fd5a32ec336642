import { readFileSync, statSync } from 'node:fs';
import { MEGABYTE } from '../runs/wording';
import { coveredEdits, withScalaCovered, withScalaUncovered } from '../text/sourceNotebooks';
import type { Document } from './document';
import { decode, type Decoded } from './encoding';
import { FileError } from './fileErrors';
import { NotebookDocument } from './notebookDocument';
import { isCellNotebook, isOtherJson } from './sourceKinds';

/** Far past what the parser takes, so that its message is the usual one. A notebook's bulk is its outputs. */
const MOST_MEGABYTES = { source: 20, notebook: 200 };

export function documentOf(path: string, bytes: Buffer): Document {
  const stored = decode(bytes);
  if (!isCellNotebook(path)) return sourceDocument(stored);
  return isOtherJson(path, stored.text) ? { ...sourceDocument(stored), scala: '' } : new NotebookDocument(stored);
}

/** The source that holds this Scala, and is, or is to be, stored as UTF-8. */
export function plainDocument(scala: string): Document {
  return sourceDocument({ text: withScalaCovered(scala), encode: (changed) => Buffer.from(changed) });
}

function sourceDocument(stored: Decoded): Document {
  const scala = withScalaUncovered(stored.text);
  return {
    stored,
    scala,
    excerptAt: ({ start, end }) => ({ text: stored.text, start, end }),
    storedSpanOf: (span) => span,
    storedEditsFor: (edits) => coveredEdits(scala, edits),
  };
}

export function readBytes(path: string, megabytes?: number): Buffer {
  const stats = statSync(path);
  if (!stats.isFile()) throw new FileError(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  const limit = megabytes ?? (isCellNotebook(path) ? MOST_MEGABYTES.notebook : MOST_MEGABYTES.source);
  if (stats.size > limit * MEGABYTE) {
    throw new FileError(`the file is too large: ${Math.ceil(stats.size / MEGABYTE)} MB, and the limit is ${limit} MB`);
  }
  return readFileSync(path);
}

export function readDocument(path: string): Document {
  return documentOf(path, readBytes(path));
}

export function readText(path: string, megabytes?: number): string {
  return decode(readBytes(path, megabytes)).text;
}
