import { STATUS_CODES } from 'node:http';
import type { ErrorRequestHandler } from 'express';
import type { Logger } from 'pino';
import type { Problem } from '../../shared/api.js';
import { TopsideError } from '../../shared/errors.js';

/** A refusal that has a meaning in HTTP alone. `members` are added to the problem. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly members: object = {},
  ) {
    super(message);
  }
}

const STATUS_BY_NAME: Record<string, number> = {
  ParameterError: 400,
  RegionError: 400,
  NotFoundError: 404,
  LimitError: 413,
  FormatError: 422,
  BusyError: 429,
  SourceError: 502,
  StoreError: 503,
};

const RETRY_SECONDS: Record<number, string> = { 429: '2', 503: '30' };

export function statusOfName(name: string): number {
  return STATUS_BY_NAME[name] ?? 400;
}

function describe(error: Error & { status?: number; type?: string }): { status: number; detail: string } {
  if (error instanceof TopsideError) return { status: statusOfName(error.name), detail: error.message };
  if (error instanceof HttpError) return { status: error.status, detail: error.message };
  if (error.type === 'entity.parse.failed')
    return { status: 400, detail: `body: not JSON (${error.message})` };
  // Express and its body parser put a status on what the caller got wrong.
  if (error.status && error.status < 500) return { status: error.status, detail: error.message };
  return { status: 500, detail: "An internal error occurred; the server's log has the cause" };
}

/** The one place where an error becomes an RFC 9457 problem. */
export function problemHandler(log: Logger): ErrorRequestHandler {
  return (error: Error, request, response, _next) => {
    const { status, detail } = describe(error);
    if (status >= 500) log.error({ err: error, url: request.originalUrl }, 'request failed');
    // A broken connection is the only way left to tell the caller that a download is not whole.
    if (response.headersSent) return void response.destroy();
    for (const header of ['ETag', 'Content-Disposition', 'Content-Length']) response.removeHeader(header);
    if (status !== 416) response.removeHeader('Content-Range');
    if (status in RETRY_SECONDS && !response.hasHeader('Retry-After'))
      response.set('Retry-After', RETRY_SECONDS[status]);
    const problem: Problem = { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, detail };
    response
      .status(status)
      .set('Cache-Control', 'no-store')
      .type('application/problem+json')
      .json({ ...(error instanceof HttpError && error.members), ...problem });
  };
}
