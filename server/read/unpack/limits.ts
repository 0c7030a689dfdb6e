import { LimitError } from '../../../shared/errors.js';

const MIB = 2 ** 20;

/** Layers of packing around one file. A zip of zips of gzipped files has three. */
export const MAX_NESTING = 5;
export const MAX_MEMBERS = 100_000;
/** All that one file may unpack to. */
export const MAX_UNPACKED_BYTES = 8192 * MIB;
/** Real data pack by 3 to 30 times. The ratio applies only past `ALWAYS_ALLOWED_BYTES`. */
const MAX_RATIO = 200;
const ALWAYS_ALLOWED_BYTES = 128 * MIB;
/** An archive inside other packing, or a pipe, must be read into memory. */
export const MAX_BUFFERED_BYTES = 128 * MIB;

/** What one file, with all that is nested in it, may still unpack to. */
export class Allowance {
  private readonly maxBytes: number;
  private bytes = 0;
  private members = 0;

  constructor(packedBytes: number) {
    this.maxBytes = Math.min(MAX_UNPACKED_BYTES, Math.max(ALWAYS_ALLOWED_BYTES, MAX_RATIO * packedBytes));
  }

  get exceeded(): boolean {
    return this.bytes > this.maxBytes || this.members > MAX_MEMBERS;
  }

  spendBytes(count: number): void {
    this.bytes += count;
    if (this.bytes <= this.maxBytes) return;
    throw new LimitError(
      `it unpacks to more than the limit of ${Math.floor(this.maxBytes / MIB)} MiB for a file of its size; unpack or split it first`,
    );
  }

  spendMember(): void {
    if (++this.members > MAX_MEMBERS)
      throw new LimitError(`the archive is past the limit of ${MAX_MEMBERS} members; split it`);
  }
}
