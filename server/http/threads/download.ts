// Both ends of a file that a thread computes while the main thread takes it. The thread may run only a
// few chunks ahead, so memory is bounded however large the file.
import { EventEmitter, on } from 'node:events';
import { MessageChannel, type MessagePort } from 'node:worker_threads';

const CHUNKS_AHEAD = 4;

export interface FileHead {
  name: string;
  /** Equal for two files of a format only if their bytes are. */
  fingerprint: string;
  /** Bytes, where that is known beforehand. */
  size?: number;
}

export interface IncomingFile extends FileHead {
  /** Computed as they are taken. */
  chunks: AsyncIterable<Uint8Array>;
  /** Frees the thread. It must be called, however many chunks were taken. */
  close(): void;
}

/** In the thread. It stops early when the other end closes. */
export async function postFile(
  port: MessagePort,
  { chunks, ...head }: FileHead & { chunks: Iterable<Uint8Array> },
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

  port.postMessage(head);
  if (!(await mayContinue())) return;
  for (const chunk of chunks) {
    port.postMessage(chunk, [chunk.buffer as ArrayBuffer]);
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

  async function* chunks(): AsyncIterable<Uint8Array> {
    port.postMessage(CHUNKS_AHEAD);
    for await (const [chunk] of messages) {
      if (chunk === null) return;
      yield chunk;
      port.postMessage(1);
    }
  }

  start(port2).catch((error: unknown) => {
    inbox.emit('error', error);
    close();
  });
  const [head] = (await messages.next()).value;
  return { ...head, chunks: chunks(), close };
}
