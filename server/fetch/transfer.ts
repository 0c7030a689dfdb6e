// What the HTTP and FTP clients have in common.
import { SourceError } from '../../shared/errors.js';

/** The largest file that we ask for, a day of occultations, is under 30 MiB. */
export const MAX_DOWNLOAD_BYTES = 64 * 2 ** 20;

export interface Transfer {
  signal: AbortSignal;
  /** How long the server may stay silent, ms. */
  timeout: number;
  onBytes(received: number): void;
}

/** What a web server calls one version of a file. */
export interface Version {
  etag?: string;
  modified?: string;
}

/** `bytes` is absent where the server says that the version we hold is still its own. */
export interface Body {
  bytes?: Buffer;
  version?: Version;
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

/** HTTP 429. */
export class RefusedError extends PassingError {}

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
