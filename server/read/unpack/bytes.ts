import { LimitError } from '../../../shared/errors.js';
import type { InputFile } from './input-file.js';

export const HEAD_BYTES = 64 * 1024;
const CHUNK_BYTES = 256 * 1024;
const MAX_WHOLE_BYTES = 128 * 1024 * 1024;

/** Bytes in memory that are already unpacked, as a file. */
export function fileFromBytes(name: string, bytes: Uint8Array): InputFile {
  return {
    name,
    head: bytes.subarray(0, HEAD_BYTES),
    async *chunks(): AsyncIterable<Uint8Array> {
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES)
        yield bytes.subarray(start, start + CHUNK_BYTES);
    },
  };
}

/** All of a file, for a format that cannot be read as a stream. */
export async function readWhole(file: InputFile, limit: number = MAX_WHOLE_BYTES): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of file.chunks()) {
    size += chunk.length;
    if (size > limit)
      throw new LimitError(`the file is past the limit of ${limit / 2 ** 20} MiB for its format`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
