/** Unpacks a file by what it starts with, whatever its name. */
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { ZSTDDecoder } from 'zstddec/stream';
import { FileError } from '../fileErrors';
import { type BlockFormat, LZ4, LZF, SNAPPY } from './blockCodecs';

export type Sink = (bytes: Uint8Array) => void;

/** Throws where the bytes are cut short or damaged, after it has given all that came before. */
type Codec = (chunks: AsyncIterable<Buffer>, sink: Sink) => Promise<void>;

const CODECS: readonly { readonly start: string; readonly codec: Codec }[] = [
  { start: '\x28\xb5\x2f\xfd', codec: unpackZstd },
  { start: '\x1f\x8b', codec: unpackGzip },
  { start: 'LZ4Block', codec: blocksOf(LZ4) },
  { start: '\x82SNAPPY', codec: blocksOf(SNAPPY) },
  { start: 'ZV', codec: blocksOf(LZF) },
];

const OTHER_CODECS: Readonly<Record<string, string>> = {
  BZh: 'bzip2',
  '\xfd7zXZ': 'xz',
  '7z\xbc\xaf': '7-Zip',
  '\x04\x22\x4d\x18': "the lz4 command's frames",
  '\xff\x06\x00\x00sNaPpY': "snappy's standard frames",
  'PK\x03\x04': 'zip, inside a folder or another zip',
};

export const CODEC_NAMES = 'zstd, lz4, snappy, lzf or gzip';

export async function unpack(stream: AsyncIterable<Buffer>, sink: Sink): Promise<void> {
  const rest = stream[Symbol.asyncIterator]();
  const first = await rest.next();
  if (first.done) return;
  const start = first.value.toString('latin1', 0, 16);
  const other = Object.entries(OTHER_CODECS).find(([mark]) => start.startsWith(mark));
  if (other) throw new FileError(`it is compressed with ${other[1]}, which sparktidy does not read. Unpack it first`);
  const codec = CODECS.find((each) => start.startsWith(each.start))?.codec ?? pass;
  await codec(rejoined(first.value, rest), sink);
}

async function* rejoined(first: Buffer, rest: AsyncIterator<Buffer>): AsyncGenerator<Buffer> {
  yield first;
  yield* { [Symbol.asyncIterator]: () => rest };
}

async function pass(chunks: AsyncIterable<Buffer>, sink: Sink): Promise<void> {
  for await (const chunk of chunks) sink(chunk);
}

/** The decoder cannot wait for input, so the next chunk is always at hand. */
async function unpackZstd(chunks: AsyncIterable<Buffer>, sink: Sink): Promise<void> {
  const decoder = new ZSTDDecoder();
  await decoder.init();
  const waiting: Buffer[] = [];
  const output = decoder.decodeStreaming(drained(waiting));
  let longestChunk = 0;
  let idleTurns = 0;
  const advance = (): boolean => {
    const { done, value } = output.next();
    idleTurns = done || value.length > 0 ? 0 : idleTurns + 1;
    // It reports no error: it only stops taking bytes.
    if (idleTurns > longestChunk) throw new Error('A frame is damaged.');
    if (!done && value.length > 0) sink(value);
    return !done;
  };
  for await (const chunk of chunks) {
    longestChunk = Math.max(longestChunk, chunk.length);
    waiting.push(chunk);
    while (waiting.length > 0) advance();
  }
  while (advance());
}

function* drained(queue: Buffer[]): Generator<Buffer> {
  for (let chunk = queue.shift(); chunk; chunk = queue.shift()) yield chunk;
}

function unpackGzip(chunks: AsyncIterable<Buffer>, sink: Sink): Promise<void> {
  return pipeline(Readable.from(chunks), createGunzip({ chunkSize: 1 << 18 }), (unpacked) => pass(unpacked, sink));
}

function blocksOf(format: BlockFormat): Codec {
  return async (chunks, sink) => {
    let pending = Buffer.alloc(0);
    for await (const chunk of chunks) {
      pending = Buffer.concat([pending, chunk]);
      while (pending.length >= format.headerLength) {
        const block = format.blockAt(pending);
        if (block.length > pending.length) break;
        sink(block.unpack(pending.subarray(0, block.length)));
        pending = pending.subarray(block.length);
      }
    }
    if (pending.length > 0) throw new Error('The last block is cut short.');
  };
}
