// Both ends of a download that a thread computes while the main thread sends it. The thread may run
// only a few chunks ahead of the socket, so memory is bounded however large the file or slow the caller.
import type { ServerResponse } from 'node:http';
import type { MessagePort } from 'node:worker_threads';

const CHUNKS_AHEAD = 8;
/** A caller that takes nothing for this long is cut off, to free the thread. */
const STALL_MS = 30_000;

export interface DownloadHead {
  name: string;
  size?: number;
}

/** In the thread. It stops early when the other end closes. */
export async function sendDownload(
  port: MessagePort,
  prepare: () => DownloadHead & { chunks: Iterable<Uint8Array> },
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
  const { chunks, ...head } = prepare();
  port.postMessage(head);
  for (const chunk of chunks) {
    while (credit === 0 && !closed) await new Promise<void>((resolve) => (wake = resolve));
    if (closed) return;
    credit--;
    port.postMessage(chunk, [chunk.buffer as ArrayBuffer]);
  }
  port.postMessage(null);
}

/** In the main thread. `onHead` sets the headers before the first byte. */
export function receiveDownload(
  port: MessagePort,
  response: ServerResponse,
  onHead: (head: DownloadHead) => void,
): void {
  let unsent = 0;
  let remaining = Infinity;
  const stall = setTimeout(() => (unsent > 0 ? response.destroy() : stall.refresh()), STALL_MS);
  response.once('close', () => {
    clearTimeout(stall);
    port.close();
  });
  port.postMessage(CHUNKS_AHEAD);
  port.on('message', (message: DownloadHead | Uint8Array | null) => {
    if (response.writableEnded || response.destroyed) return;
    if (message === null) response.end();
    else if (message instanceof Uint8Array) {
      if (unsent++ === 0) stall.refresh();
      response.write(message, () => {
        unsent--;
        stall.refresh();
        port.postMessage(1);
      });
      if ((remaining -= message.length) === 0) response.end();
    } else {
      remaining = message.size ?? Infinity;
      onHead(message);
      if (response.req.method === 'HEAD') response.end();
    }
  });
}
