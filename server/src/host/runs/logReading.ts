/** Reads one event log, or one record of the probe's, as a stream. No message quotes it. */
import { EventReader, MOST_QUERIES } from '../../runs/eventReader';
import { type BuiltStep, isStackCall } from '../../runs/run';
import { isRecord, parseJson } from '../../spark/jsonTypes';
import { plural } from '../../text/prose';
import { FileError } from '../fileErrors';
import { CODEC_NAMES, unpack } from './codecs';
import { LineSplitter, LONGEST_LINE } from './lineSplitter';
import type { Log, LogPart } from './logFiles';

const MOST_GIGABYTES = 64;
const STEP_VERSION = 1;
/** Spark writes an event's name first. */
const EVENT_START = /^\{"Event":"([\w.$]+)"/;
const PROBE_START = '{"sparktidy';
const LONGEST_START = 160;

const CUT_SHORT = 'it is cut short or damaged, so the figures are of its readable part';

class Stop extends Error {}

export class LogReading {
  readonly events = new EventReader();
  readonly steps: BuiltStep[] = [];
  readonly notes = new Set<string>();
  kind: 'log' | 'record' | undefined;
  private readonly lines = new LineSplitter((line) => this.takeLine(line));
  private unpackedBytes = 0;

  constructor(
    private readonly onBytes: (count: number) => void,
    private readonly mostBytes = MOST_GIGABYTES * 2 ** 30,
  ) {}

  /** Throws a `FileError` if nothing of it can be used. */
  async read({ parts }: Log): Promise<void> {
    try {
      for (const part of parts) await this.readPart(part);
      const isUnfinished = this.kind === 'log' && !this.events.hasEnded && !this.notes.has(CUT_SHORT);
      if (isUnfinished) this.notes.add('it is cut short or still in progress, so the figures are of the run so far');
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      this.notes.add(`only its first ${error.message} are read`);
    }
    if (!this.kind) throw new FileError(this.whyUnusable());
    for (const key of this.events.unfinished()) this.guarded(() => this.events.finish(key));
    const { skippedLines } = this.lines;
    if (skippedLines > 0) {
      this.notes.add(`${plural(skippedLines, 'line')} of over ${LONGEST_LINE >> 20} MB went unread`);
    }
  }

  private async readPart(part: LogPart): Promise<void> {
    const stream = await part.open();
    try {
      await unpack(counted(stream, this.onBytes), (bytes) => this.takeBytes(bytes));
    } catch (error) {
      const isOfSystem = error instanceof Error && 'syscall' in error;
      if (error instanceof FileError || error instanceof Stop || isOfSystem) throw error;
      this.notes.add(CUT_SHORT);
    } finally {
      stream.destroy();
    }
    this.lines.endLine();
  }

  private takeBytes(bytes: Uint8Array): void {
    const isFirst = this.unpackedBytes === 0;
    if (isFirst && bytes.subarray(0, LONGEST_START).some(isControl)) {
      throw new FileError(`it is no event log, or has an unknown codec: sparktidy reads plain text, ${CODEC_NAMES}`);
    }
    this.unpackedBytes += bytes.length;
    if (this.unpackedBytes > this.mostBytes) throw new Stop(`${this.mostBytes / 2 ** 30} GB`);
    this.lines.push(bytes);
  }

  private takeLine(line: Buffer): void {
    const [, eventName] = EVENT_START.exec(line.toString('latin1', 0, LONGEST_START)) ?? [];
    if (eventName !== undefined) this.kind ??= 'log';
    if (eventName !== undefined && !this.events.wants(eventName)) return;
    if (eventName !== undefined && this.events.isFull) throw new Stop(`${MOST_QUERIES.toLocaleString('en')} queries`);
    const text = line.toString().trim();
    // The probe's lines may stand among those of a driver's log.
    const probeStart = eventName === undefined ? text.indexOf(PROBE_START) : -1;
    const json = text.startsWith('{') || probeStart >= 0 ? parseJson(text.slice(Math.max(0, probeStart))) : undefined;
    const fields = isRecord(json) ? json : {};
    if (typeof fields.Event === 'string') {
      this.kind ??= 'log';
      this.guarded(() => this.events.take(fields as { Event: string }));
    } else if (probeStart >= 0) {
      this.kind ??= 'record';
      if (!('sparktidyProbe' in fields)) this.takeStep(fields);
    } else if (this.kind === 'log' && text !== '') {
      this.notes.add(CUT_SHORT);
    }
  }

  private whyUnusable(): string {
    if (this.notes.size > 0) return 'it is damaged, or cut short before its first event';
    if (this.unpackedBytes === 0) return 'it is empty';
    return "it is neither an event log of Spark's, which has a JSON event on each line, nor a record of the probe's";
  }

  private takeStep({ sparktidyStep: version, application, kind, ids, calls }: Record<string, unknown>): void {
    if (Number(version) > STEP_VERSION) throw new FileError('it is of a later probe. Update sparktidy');
    const isWhole =
      typeof application === 'string' && Array.isArray(ids) && Array.isArray(calls) && calls.every(isStackCall);
    if (isWhole) this.steps.push({ application, kind: kind as BuiltStep['kind'], ids, calls });
    else this.notes.add(CUT_SHORT);
  }

  /** An event of the wrong shape costs only itself. */
  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      this.notes.add(CUT_SHORT);
    }
  }
}

async function* counted(chunks: AsyncIterable<Buffer>, onBytes: (count: number) => void): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    onBytes(chunk.length);
    yield chunk;
  }
}

/** No text has these. */
function isControl(byte: number): boolean {
  return byte < 9;
}
