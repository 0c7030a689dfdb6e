/** One file with all packing removed. */
export interface InputFile {
  /** For messages: the path as given, or `archive.zip/member`, without a packing suffix. */
  name: string;
  /** The first 64 KiB, or all of a shorter file. Formats are told from it. */
  head: Uint8Array;
  /** It came out of Unix compress, which has no checksum and no end mark. */
  uncheckedPacking?: boolean;
  /** The bytes from the start. It may be called again for another pass. */
  chunks(): AsyncIterable<Uint8Array>;
}
