import type { Problem } from '../../shared/api.js';

/** A request that failed. `status` is 0 where the server could not be reached. */
export class RequestError extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

export const LOST_SERVER = 'The server cannot be reached.';
const MAX_RETRIES = 3;
const READ_TIMEOUT = 30_000;

/** The error that a reply's body names, whether it is ours or a proxy's. */
export function refusal(status: number, body: string): RequestError {
  try {
    const { detail } = JSON.parse(body) as Problem;
    if (detail) return new RequestError(detail, status);
  } catch {
    // Not a problem document: the status is all that there is to tell.
  }
  return new RequestError(`The server answered with status ${status}.`, status);
}

/** Reads the reply with `read`, waiting out a busy server. Every failure is a `RequestError`. */
export async function request<T>(
  url: string,
  init: RequestInit,
  read: (response: Response) => Promise<T>,
): Promise<T> {
  try {
    for (let attempt = 0; ; attempt++) {
      const response = await fetch(url, { cache: 'no-cache', ...init });
      if (response.ok) return await read(response);
      const seconds = Number(response.headers.get('Retry-After') ?? NaN);
      if (!(seconds <= 10) || attempt === MAX_RETRIES) throw refusal(response.status, await response.text());
      await new Promise((resume) => setTimeout(resume, seconds * 1000));
    }
  } catch (error) {
    throw error instanceof RequestError ? error : new RequestError(LOST_SERVER, 0);
  }
}

export function getJson<T>(url: string, cancel?: AbortSignal): Promise<T> {
  const timeout = AbortSignal.timeout(READ_TIMEOUT);
  const signal = cancel ? AbortSignal.any([cancel, timeout]) : timeout;
  return request(url, { signal }, (response) => response.json());
}
