import { createReadStream } from 'node:fs';
import { HEAD_BYTES, readWhole } from './bytes.js';
import type { InputFile } from './input-file.js';
import { MAX_BUFFERED_BYTES } from './limits.js';

const CHUNK_BYTES = 256 * 1024;

export type Chunks = () => AsyncIterable<Uint8Array>;

/** Bytes that can be read at any offset. It holds nothing open, so it needs no closing. */
export interface Seekable {
  size: number;
  /** From `start` up to, but not including, `end`. */
  range(start: number, end: number): AsyncIterable<Uint8Array>;
}

/** One member of an archive, perhaps still packed. */
export interface Member {
  path: string;
  size: number;
  chunks: Chunks;
}

export function seekableFile(path: string, size: number): Seekable {
  return {
    size,
    async *range(start, end): AsyncIterable<Uint8Array> {
      if (end > start) yield* createReadStream(path, { start, end: end - 1, highWaterMark: CHUNK_BYTES });
    },
  };
}

export function seekableBytes(bytes: Uint8Array): Seekable {
  return {
    size: bytes.length,
    async *range(start, end): AsyncIterable<Uint8Array> {
      const part = bytes.subarray(start, end);
      for (let at = 0; at < part.length; at += CHUNK_BYTES) yield part.subarray(at, at + CHUNK_BYTES);
    },
  };
}

/**
 * A stream, read into memory. The copy is held weakly and read again when needed, so that keeping
 * the members of many inner archives does not keep all their bytes.
 */
export async function seekableCopy(file: InputFile): Promise<Seekable> {
  const first = await readWhole(file, MAX_BUFFERED_BYTES);
  let copy = new WeakRef(first);
  return {
    size: first.length,
    async *range(start, end): AsyncIterable<Uint8Array> {
      const bytes = copy.deref() ?? (await readWhole(file, MAX_BUFFERED_BYTES));
      copy = new WeakRef(bytes);
      yield* seekableBytes(bytes).range(start, end);
    },
  };
}

/** The first `length` bytes, or all of a shorter stream. */
export async function take(chunks: AsyncIterable<Uint8Array>, length: number = HEAD_BYTES): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    size += chunk.length;
    if (size >= length) break;
  }
  return Buffer.concat(parts, Math.min(size, length));
}
