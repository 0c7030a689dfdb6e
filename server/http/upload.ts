import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { LimitError, StoreError } from '../../shared/errors.js';
import { HttpError } from './problem.js';

/** Writes a request's body to a temporary file, which lasts as long as `use` runs. */
export async function withUpload<T>(
  request: IncomingMessage,
  limit: number,
  use: (path: string) => Promise<T>,
): Promise<T> {
  const tooLarge = new LimitError(
    `body: past the upload limit of ${limit / 2 ** 20} MiB; use topside import for larger files`,
  );
  if (Number(request.headers['content-length']) > limit) throw tooLarge;

  async function* bounded(): AsyncIterable<Buffer> {
    let size = 0;
    // The connection must outlive a refusal, to carry the answer.
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      if ((size += chunk.length) > limit) throw tooLarge;
      yield chunk;
    }
  }

  const folder = await mkdtemp(join(tmpdir(), 'topside-upload-'));
  const path = join(folder, 'body');
  try {
    await pipeline(bounded, createWriteStream(path)).catch((error: NodeJS.ErrnoException) => {
      if (error.syscall === 'write') throw new StoreError(`the upload cannot be kept on disk: ${error.code}`);
      throw error === tooLarge
        ? error
        : new HttpError(400, 'body: the upload was cut off, and nothing was stored');
    });
    return await use(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
