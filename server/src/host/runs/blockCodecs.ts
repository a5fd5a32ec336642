/** The block streams of lz4-java, snappy-java and compress-lzf, which are not the standard frames of those formats. */
import { snappyUncompress } from 'hyparquet';

/** lz4-java's largest. */
const LARGEST_BLOCK = 1 << 25;

export interface Block {
  /** With its header. */
  readonly length: number;
  unpack(block: Buffer): Uint8Array;
}

export interface BlockFormat {
  /** This many bytes tell a block's length. A shorter rest is the end of a log that is cut. */
  readonly headerLength: number;
  blockAt(bytes: Buffer): Block;
}

export const LZ4: BlockFormat = {
  headerLength: 21,
  blockAt(bytes) {
    expect(bytes.toString('latin1', 0, 8) === 'LZ4Block');
    const isStored = (bytes.readUInt8(8) & 0xf0) === 0x10;
    const size = bounded(bytes.readInt32LE(13));
    const unpack = (block: Buffer): Uint8Array => (isStored ? block.subarray(21) : unpackLz4(block.subarray(21), size));
    return { length: 21 + bounded(bytes.readInt32LE(9)), unpack };
  },
};

export const SNAPPY: BlockFormat = {
  headerLength: 4,
  blockAt(bytes) {
    const isStreamHeader = bytes.readUInt8(0) === 0x82;
    if (isStreamHeader) return { length: 16, unpack: () => new Uint8Array() };
    return { length: 4 + bounded(bytes.readInt32BE(0)), unpack: (block) => unpackSnappy(block.subarray(4)) };
  },
};

export const LZF: BlockFormat = {
  headerLength: 5,
  blockAt(bytes) {
    expect(bytes.toString('latin1', 0, 2) === 'ZV');
    const length = bytes.readUInt16BE(3);
    if (bytes.readUInt8(2) === 0) return { length: 5 + length, unpack: (block) => block.subarray(5) };
    return { length: 7 + length, unpack: (block) => unpackLzf(block.subarray(7), block.readUInt16BE(5)) };
  },
};

function unpackSnappy(packed: Buffer): Uint8Array {
  let size = 0;
  for (let position = 0, hasMore = true; hasMore; position++) {
    const byte = packed.readUInt8(position);
    size += (byte & 0x7f) * 128 ** position;
    hasMore = byte > 0x7f;
  }
  const unpacked = new Uint8Array(bounded(size));
  snappyUncompress(packed, unpacked);
  return unpacked;
}

function unpackLz4(packed: Buffer, size: number): Uint8Array {
  const copier = new Copier(packed, size);
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15 ? 255 : 0; more === 255; length += more) more = copier.nextByte();
    return length;
  };
  while (!copier.isAtEnd) {
    const token = copier.nextByte();
    copier.copyLiterals(lengthFrom(token >> 4));
    if (copier.isAtEnd) break;
    const distance = copier.nextByte() + (copier.nextByte() << 8);
    copier.repeat(distance, lengthFrom(token & 15) + 4);
  }
  return copier.result();
}

function unpackLzf(packed: Buffer, size: number): Uint8Array {
  const copier = new Copier(packed, size);
  while (!copier.isAtEnd) {
    const control = copier.nextByte();
    const length = control >> 5 === 7 ? 7 + copier.nextByte() : control >> 5;
    if (length === 0) copier.copyLiterals(control + 1);
    else copier.repeat(((control & 31) << 8) + copier.nextByte() + 1, length + 2);
  }
  return copier.result();
}

/** Both formats are runs of new bytes, and repeats of earlier ones. */
class Copier {
  private readonly output: Uint8Array;
  private read = 0;
  private written = 0;

  constructor(
    private readonly input: Buffer,
    size: number,
  ) {
    this.output = new Uint8Array(size);
  }

  get isAtEnd(): boolean {
    return this.read >= this.input.length;
  }

  nextByte(): number {
    return this.input.readUInt8(this.read++);
  }

  copyLiterals(length: number): void {
    this.output.set(this.input.subarray(this.read, this.read + length), this.written);
    this.read += length;
    this.written += length;
  }

  /** Byte by byte, since the repeat may overlap itself. */
  repeat(distance: number, length: number): void {
    const { output, written } = this;
    expect(distance > 0 && distance <= written && written + length <= output.length);
    for (let at = written; at < written + length; at++) output[at] = output[at - distance] as number;
    this.written += length;
  }

  result(): Uint8Array {
    expect(this.written === this.output.length);
    return this.output;
  }
}

function bounded(size: number): number {
  expect(size >= 0 && size <= LARGEST_BLOCK);
  return size;
}

function expect(holds: boolean): void {
  if (!holds) throw new Error('A block is damaged.');
}
