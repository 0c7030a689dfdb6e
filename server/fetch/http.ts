import { SourceError } from '../../shared/errors.js';
import { VERSION } from '../installation.js';
import { proxyFor } from './proxy.js';
import {
  type Body,
  PassingError,
  quoted,
  RefusedError,
  requireWithinLimit,
  type Transfer,
  type Version,
} from './transfer.js';

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface HttpOptions {
  /** The version that we hold, which the server need not send again. */
  held?: Version;
  /** Any reply but 200 is a failure, even a redirect. */
  only200?: boolean;
}

/** The header gives seconds or a date. */
function retryAfter(header: string | null): number | undefined {
  if (!header) return undefined;
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return wait > 0 ? wait : undefined;
}

/** `fetch` reports every network fault as a TypeError, with the real one among its causes. */
function connectionFault(error: TypeError, proxy: URL | undefined): PassingError {
  let cause: NodeJS.ErrnoException = error;
  while (cause.cause instanceof Error) cause = cause.cause;
  const route = proxy ? ` through the proxy ${proxy.host}` : '';
  return new PassingError(`the connection${route} failed: ${quoted(cause.message || String(cause.code))}`);
}

async function send(url: URL, signal: AbortSignal, held: Version = {}): Promise<Response> {
  const headers = {
    'user-agent': `topside/${VERSION}`,
    ...(held.etag && { 'if-none-match': held.etag }),
    ...(held.modified && { 'if-modified-since': held.modified }),
  };
  const request = { signal, headers, redirect: 'manual' } as const;
  const proxy = proxyFor(url);
  try {
    if (!proxy) return await fetch(url, request);
    return await (await import('./proxy-fetch.js')).fetchThrough(proxy, url, request);
  } catch (error) {
    throw error instanceof TypeError ? connectionFault(error, proxy) : error;
  }
}

async function follow(start: URL, signal: AbortSignal, { held, only200 }: HttpOptions): Promise<Response> {
  for (let url = start, hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const response = await send(url, signal, held);
    const location = response.headers.get('location');
    if (only200 || !REDIRECTS.includes(response.status) || location === null) return response;
    await response.body?.cancel();
    const next = URL.canParse(location, url.href) ? new URL(location, url) : undefined;
    if (!next || (next.protocol !== 'https:' && next.protocol !== url.protocol))
      throw new SourceError(`it redirects to "${quoted(location)}", which is not a safe web address`);
    url = next;
  }
  throw new SourceError(`it redirects more than ${MAX_REDIRECTS} times`);
}

function failureOf({ status, headers }: Response): SourceError {
  const wait = retryAfter(headers.get('retry-after'));
  if (status === 429) return new RefusedError('HTTP 429 (too many requests)', wait);
  if (status === 408 || status >= 500) return new PassingError(`HTTP ${status}`, wait);
  return new SourceError(`HTTP ${status}`);
}

function versionOf({ headers }: Response): Version | undefined {
  const [etag, modified] = ['etag', 'last-modified'].map((name) => headers.get(name) ?? undefined);
  return etag || modified ? { etag, modified } : undefined;
}

/** Undefined where the server has no such file. */
export async function httpGet(
  url: URL,
  { signal, timeout, onBytes }: Transfer,
  options: HttpOptions,
): Promise<Body | undefined> {
  const ending = new AbortController();
  const silence = setTimeout(
    () => ending.abort(new PassingError(`no answer for ${timeout / 1000} s`)),
    timeout,
  );
  const cancel = (): void => ending.abort(signal.reason);
  signal.addEventListener('abort', cancel);
  try {
    const response = await follow(url, ending.signal, options);
    const { status, ok, headers, body } = response;
    if (options.only200 && status !== 200) throw failureOf(response);
    if (status === 404 || status === 410) return undefined;
    if (status === 304 && options.held) return {};
    if (!ok) throw failureOf(response);
    requireWithinLimit(Number(headers.get('content-length')));
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of body ?? []) {
      silence.refresh();
      requireWithinLimit((size += chunk.length));
      chunks.push(chunk);
      onBytes(size);
    }
    return { bytes: Buffer.concat(chunks), version: versionOf(response) };
  } catch (error) {
    ending.signal.throwIfAborted();
    throw error instanceof TypeError ? connectionFault(error, undefined) : error;
  } finally {
    clearTimeout(silence);
    signal.removeEventListener('abort', cancel);
    ending.abort();
  }
}
