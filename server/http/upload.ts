import { open, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { LimitError } from '../../shared/errors.js';
import { HttpError } from './problem.js';
import type { ServiceSettings } from './service-settings.js';
import { diskRefusal, spoolPath } from './spool-folder.js';

function tooLarge(limit: number): LimitError {
  return new LimitError(
    `body: past the upload limit of ${limit / 2 ** 20} MiB; use topside import for larger files`,
  );
}

async function save(request: IncomingMessage, path: string, limit: number): Promise<void> {
  if (Number(request.headers['content-length']) > limit) throw tooLarge(limit);
  const file = await open(path, 'wx', 0o600);
  try {
    let size = 0;
    // The connection must outlive a refusal, to carry the answer.
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      if ((size += chunk.length) > limit) throw tooLarge(limit);
      await file.writeFile(chunk);
    }
  } finally {
    // A caller that is still sending would otherwise wait for ever, and might never read the answer.
    request.resume();
    await file.close();
  }
}

/** Writes a request's body to the spool folder, where it lasts as long as `use` runs. */
export async function withUpload<T>(
  request: IncomingMessage,
  { uploadBytes, spool }: ServiceSettings,
  use: (path: string) => Promise<T>,
): Promise<T> {
  const path = spoolPath(spool);
  try {
    await save(request, path, uploadBytes).catch((error: NodeJS.ErrnoException) => {
      if (error instanceof LimitError) throw error;
      if (request.readableAborted)
        throw new HttpError(400, 'body: the upload was cut off, and nothing was stored');
      throw diskRefusal('this upload', error.code);
    });
    return await use(path);
  } finally {
    await rm(path, { force: true });
  }
}
