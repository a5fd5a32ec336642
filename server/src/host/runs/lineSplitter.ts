const LINE_FEED = 10;

export const LONGEST_LINE = 64 * 1024 * 1024;

/** Cuts bytes into lines, and holds no more than one. */
export class LineSplitter {
  skippedLines = 0;
  private pieces: Buffer[] = [];
  private length = 0;

  constructor(private readonly onLine: (line: Buffer) => void) {}

  push({ buffer, byteOffset, byteLength }: Uint8Array): void {
    const bytes = Buffer.from(buffer, byteOffset, byteLength);
    let start = 0;
    for (let end = bytes.indexOf(LINE_FEED); end >= 0; end = bytes.indexOf(LINE_FEED, start)) {
      this.hold(bytes.subarray(start, end));
      this.endLine();
      start = end + 1;
    }
    // A decoder may use its buffer again.
    this.hold(Buffer.from(bytes.subarray(start)));
  }

  endLine(): void {
    const { pieces, length } = this;
    this.pieces = [];
    this.length = 0;
    if (length > LONGEST_LINE) this.skippedLines++;
    else if (length > 0) this.onLine(pieces.length === 1 ? (pieces[0] as Buffer) : Buffer.concat(pieces));
  }

  private hold(piece: Buffer): void {
    this.length += piece.length;
    if (this.length > LONGEST_LINE) this.pieces = [];
    else if (piece.length > 0) this.pieces.push(piece);
  }
}
