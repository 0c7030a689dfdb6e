// What the HTTP and FTP clients have in common.
import { SourceError } from '../../shared/errors.js';

/** A station's day of all satellite systems is under 10 MiB packed. */
export const MAX_DOWNLOAD_BYTES = 64 * 2 ** 20;

export interface Transfer {
  signal: AbortSignal;
  /** How long the server may stay silent, ms. */
  timeout: number;
  onBytes(received: number): void;
}

/** A failure that may pass: the server is busy, broken or out of reach. */
export class PassingError extends SourceError {
  constructor(
    message: string,
    /** The wait that the server asked for, ms. */
    readonly retryAfter?: number,
  ) {
    super(message);
  }
}

export function requireWithinLimit(bytes: number): void {
  if (bytes > MAX_DOWNLOAD_BYTES)
    throw new SourceError(`the reply is past the limit of ${MAX_DOWNLOAD_BYTES / 2 ** 20} MiB`);
}

/** A server's words, made safe for a terminal and a log. */
export function quoted(text: string): string {
  return text
    .replace(/\p{C}+/gu, ' ')
    .trim()
    .slice(0, 200);
}
