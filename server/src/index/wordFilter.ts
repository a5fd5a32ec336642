const BITS = 16_384;
const IS_IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));

/** A bit for each ASCII word of a text, so that most searches for a name need not read the text. */
export class WordFilter {
  private readonly bits = new Uint8Array(BITS / 8);

  constructor(text: string) {
    for (const bit of bitsOf(text)) this.bits[bit >> 3] = (this.bits[bit >> 3] ?? 0) | (1 << (bit & 7));
  }

  mayHold(words: string): boolean {
    return bitsOf(words).every((bit) => ((this.bits[bit >> 3] ?? 0) & (1 << (bit & 7))) !== 0);
  }
}

function bitsOf(text: string): number[] {
  const bits: number[] = [];
  let hash = 0;
  for (let offset = 0; offset <= text.length; offset++) {
    const code = offset < text.length ? text.charCodeAt(offset) : 0;
    if (code < IS_IN_WORD.length && IS_IN_WORD[code]) {
      hash = (Math.imul(hash, 31) + code) | 0;
    } else if (hash !== 0) {
      bits.push(hash & (BITS - 1));
      hash = 0;
    }
  }
  return bits;
}
