import type { Response } from 'express';
import { HOUR } from '../../../shared/time.js';
import { HttpError } from '../problem.js';

const LIMIT_BYTES = 96 * 2 ** 20;
/** A smaller reply is taken whole by the system's own buffers. */
const SMALL_BYTES = 64 * 1024;
/** A caller that takes not one byte for this long has gone. */
const SILENCE_MS = HOUR;

/** Calls back once, when the reply has been sent or its caller has left. */
export function whenOver(response: Response, callback: () => void): void {
  const { socket } = response.req;
  if (response.destroyed || socket.destroyed) return callback();
  const over = (): void => {
    response.off('close', over);
    socket.off('close', over);
    callback();
  };
  // A reply that waits its turn behind another on the same connection hears nothing of the connection's end.
  response.on('close', over);
  socket.on('close', over);
}

/** Bounds the memory of the replies that wait for their callers to take them. */
export class ReplyMemory {
  private bytes = 0;

  /** Counts `bytes` until the reply is over, or refuses it. */
  claim(response: Response, bytes: number): void {
    if (bytes <= SMALL_BYTES) return;
    if (this.bytes > 0 && this.bytes + bytes > LIMIT_BYTES)
      throw new HttpError(503, 'The server holds too many replies for slow callers; try again shortly');
    this.bytes += bytes;
    response.setTimeout(SILENCE_MS);
    whenOver(response, () => (this.bytes -= bytes));
  }
}
