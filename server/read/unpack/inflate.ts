import { Readable, type Transform, pipeline } from 'node:stream';
import { createGunzip, createInflateRaw } from 'node:zlib';
import { FormatError } from '../../../shared/errors.js';

const OPTIONS = { chunkSize: 128 * 1024 };

export function gunzip(packed: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  return through(packed, createGunzip(OPTIONS), 'gzip');
}

export function inflateMember(packed: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  return through(packed, createInflateRaw(OPTIONS), 'zip');
}

async function* through(
  packed: AsyncIterable<Uint8Array>,
  inflater: Transform,
  packing: string,
): AsyncIterable<Uint8Array> {
  try {
    // A failure of either stream surfaces in the iteration, so the callback has nothing to do.
    yield* pipeline(Readable.from(packed, { objectMode: false }), inflater, () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'Z_BUF_ERROR') throw new FormatError(`the ${packing} data are cut off`);
    if (code?.startsWith('Z_')) throw new FormatError(`the ${packing} data are damaged (${message})`);
    throw error;
  }
}
