// Both ends of a file that a thread computes while the main thread takes it. The thread may run only a
// few pieces ahead, so memory is bounded however large the file.
import { EventEmitter, on } from 'node:events';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { EncodedGrid, Piece } from '../../export/product.js';

const PIECES_AHEAD = 4;

export interface FileHead {
  name: string;
  /** Equal for two files of a format only if their bytes are. */
  fingerprint: string;
  /** Bytes, where that is known beforehand. */
  size?: number;
}

export interface IncomingFile extends FileHead {
  /** Computed as they are taken. They come in order if the size is known. */
  pieces: AsyncIterable<Piece>;
  /** Frees the thread. It must be called, however many pieces were taken. */
  close(): void;
}

function* inOrder(chunks: Iterable<Uint8Array>): Iterable<Piece> {
  let end = 0;
  for (const bytes of chunks) {
    end += bytes.length;
    yield { position: end - bytes.length, bytes };
  }
}

/** In the thread. It stops early when the other end closes. */
export async function postFile(
  port: MessagePort,
  { name, fingerprint, size, chunks, pieces = inOrder(chunks) }: FileHead & EncodedGrid,
): Promise<void> {
  let [credit, closed] = [0, false];
  let wake: (() => void) | undefined;
  port.on('message', (more: number) => {
    credit += more;
    wake?.();
  });
  port.on('close', () => {
    closed = true;
    wake?.();
  });
  async function mayContinue(): Promise<boolean> {
    while (credit === 0 && !closed) await new Promise<void>((resolve) => (wake = resolve));
    credit--;
    return !closed;
  }

  port.postMessage({ name, fingerprint, size });
  if (!(await mayContinue())) return;
  for (const { position, bytes } of pieces) {
    port.postMessage({ position, bytes }, [bytes.buffer as ArrayBuffer]);
    if (!(await mayContinue())) return;
  }
  port.postMessage(null);
}

/** In the main thread. `start` has a thread call `postFile` with the port. */
export async function receiveFile(start: (port: MessagePort) => Promise<unknown>): Promise<IncomingFile> {
  const { port1: port, port2 } = new MessageChannel();
  // The port itself has no way to carry the failure of the thread's task.
  const inbox = new EventEmitter().on('error', () => {});
  port.on('message', (message) => inbox.emit('message', message));
  const close = (): void => port.close();
  const messages = on(inbox, 'message');

  async function* pieces(): AsyncIterable<Piece> {
    port.postMessage(PIECES_AHEAD);
    for await (const [piece] of messages) {
      if (piece === null) return;
      yield piece;
      port.postMessage(1);
    }
  }

  start(port2).catch((error: unknown) => {
    inbox.emit('error', error);
    close();
  });
  const [head] = (await messages.next()).value;
  return { ...head, pieces: pieces(), close };
}
