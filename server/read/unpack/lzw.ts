import { FormatError } from '../../../shared/errors.js';

const HEADER_BYTES = 3;
const FIRST_WIDTH = 9;
const CLEAR = 256;
const MAX_CODES = 1 << 16;
const OUTPUT_BYTES = 256 * 1024;

/** Undoes Unix compress. The format has neither a length nor a checksum, so not every cut is seen. */
export async function* uncompress(packed: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const header: number[] = [];
  let decoder: Decoder | undefined;
  for await (const chunk of packed) {
    let at = 0;
    while (header.length < HEADER_BYTES && at < chunk.length) header.push(chunk[at++]);
    if (header.length < HEADER_BYTES) continue;
    decoder ??= new Decoder(header[2]);
    while (at < chunk.length) {
      at = decoder.decode(chunk, at);
      if (decoder.length >= OUTPUT_BYTES) yield decoder.drain();
    }
  }
  if (!decoder || decoder.endsInsideCode()) throw new FormatError('the compress (.Z) data are cut off');
  if (decoder.length > 0) yield decoder.drain();
}

class Decoder {
  length = 0;
  private readonly maxWidth: number;
  private readonly clears: boolean;
  /** A code stands for the string of its prefix, and then its suffix. */
  private readonly prefix = new Uint16Array(MAX_CODES);
  private readonly suffix = new Uint8Array(MAX_CODES);
  private readonly size = new Uint32Array(MAX_CODES).fill(1);
  private readonly output = new Uint8Array(OUTPUT_BYTES + MAX_CODES);
  private width = FIRST_WIDTH;
  private free: number;
  private previous = -1;
  private previousFirst = 0;
  private bits = 0;
  private bitCount = 0;
  private codesAtWidth = 0;
  private padding = 0;

  constructor(flags: number) {
    for (let code = 0; code < CLEAR; code++) this.suffix[code] = code;
    this.maxWidth = flags & 0x1f;
    this.clears = (flags & 0x80) !== 0;
    this.free = this.clears ? CLEAR + 1 : CLEAR;
    if (this.maxWidth < FIRST_WIDTH || this.maxWidth > 16)
      throw new FormatError(`the compress (.Z) data are damaged (codes of ${this.maxWidth} bits)`);
  }

  /** Reads until the input ends or the output is full, and returns where it stopped. */
  decode(input: Uint8Array, start: number): number {
    let at = start;
    while (at < input.length && this.length < OUTPUT_BYTES) {
      const byte = input[at++];
      if (this.padding > 0) {
        this.padding--;
        continue;
      }
      this.bits |= byte << this.bitCount;
      this.bitCount += 8;
      if (this.bitCount < this.width) continue;
      const code = this.bits & ((1 << this.width) - 1);
      this.bits >>>= this.width;
      this.bitCount -= this.width;
      this.codesAtWidth++;
      if (code === CLEAR && this.clears) {
        this.changeWidth(FIRST_WIDTH);
        this.free = CLEAR + 1;
        this.previous = -1;
      } else this.expand(code);
    }
    return at;
  }

  drain(): Uint8Array {
    const bytes = this.output.slice(0, this.length);
    this.length = 0;
    return bytes;
  }

  endsInsideCode(): boolean {
    return this.bitCount >= 8 && this.bits !== 0;
  }

  private expand(code: number): void {
    const { prefix, suffix, size, output, free, previous } = this;
    if (code > free || (code === free && previous < 0))
      throw new FormatError('the compress (.Z) data are damaged (a code is out of sequence)');
    const grows = previous >= 0 && free < 1 << this.maxWidth;
    if (grows) {
      prefix[free] = previous;
      size[free] = size[previous] + 1;
      // Right if the code is the one being defined, and corrected below if not.
      suffix[free] = this.previousFirst;
    }
    const start = this.length;
    this.length += size[code];
    for (let at = this.length - 1, link = code; at >= start; at--, link = prefix[link])
      output[at] = suffix[link];
    this.previous = code;
    this.previousFirst = output[start];
    if (!grows) return;
    suffix[this.free++] = output[start];
    if (this.free >= 1 << this.width && this.width < this.maxWidth) this.changeWidth(this.width + 1);
  }

  /** Codes are written eight at a time, and a change of width abandons the rest of the eight. */
  private changeWidth(width: number): void {
    this.padding = ((-this.codesAtWidth & 7) * this.width) >> 3;
    this.bits = this.bitCount = this.codesAtWidth = 0;
    this.width = width;
  }
}
