// A file is a function that yields bytes, and functions do not cross threads. So the thread that has the
// files lends them over a port, a chunk at a time as the worker asks, and no file is ever whole in memory.
import { once } from 'node:events';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { flattenError, reviveError, type PlainError } from '../../shared/errors.js';
import type { InputFile } from '../read/unpack/input-file.js';

export interface Loan {
  port: MessagePort;
  files: Omit<InputFile, 'chunks'>[];
}

/** A file's index, to start reading it, or a request for the next chunk. */
type Request = number | 'next';
interface Reply {
  chunk?: Uint8Array;
  error?: PlainError;
}

/** The loan's port must be transferred. Call `end` when the borrower has finished. */
export function lendFiles(files: InputFile[]): { loan: Loan; end(): Promise<void> } {
  const { port1, port2 } = new MessageChannel();
  let reading: AsyncIterator<Uint8Array> | undefined;
  port1.on('message', async (request: Request) => {
    try {
      if (request !== 'next') {
        await reading?.return?.();
        reading = files[request].chunks()[Symbol.asyncIterator]();
      }
      const { done, value } = await reading!.next();
      // A copy, because posting a view would copy all of the buffer behind it.
      port1.postMessage({ chunk: done ? undefined : new Uint8Array(value) } satisfies Reply);
    } catch (error) {
      port1.postMessage({ error: flattenError(error) } satisfies Reply);
    }
  });
  return {
    loan: {
      port: port2,
      files: files.map(({ name, head, uncheckedPacking }) => ({
        name,
        head: new Uint8Array(head),
        uncheckedPacking,
      })),
    },
    async end() {
      port1.close();
      await reading?.return?.();
    },
  };
}

/** The files must be read one at a time. */
export function borrowFiles({ port, files }: Loan): InputFile[] {
  return files.map((file, index) => ({
    ...file,
    async *chunks(): AsyncIterable<Uint8Array> {
      for (let request: Request = index; ; request = 'next') {
        port.postMessage(request);
        const [{ chunk, error }] = (await once(port, 'message')) as Reply[];
        if (error) throw reviveError(error);
        if (!chunk) return;
        yield chunk;
      }
    },
  }));
}
