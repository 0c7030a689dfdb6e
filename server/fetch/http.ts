import { SourceError } from '../../shared/errors.js';
import { VERSION } from '../installation.js';
import { PassingError, quoted, requireWithinLimit, type Transfer } from './transfer.js';

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

/** The header gives seconds or a date. */
function retryAfter(header: string | null): number | undefined {
  if (!header) return undefined;
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return wait > 0 ? wait : undefined;
}

async function follow(start: URL, signal: AbortSignal): Promise<Response> {
  for (let url = start, hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const headers = { 'user-agent': `topside/${VERSION}` };
    const response = await fetch(url, { signal, headers, redirect: 'manual' });
    const location = response.headers.get('location');
    if (!REDIRECTS.includes(response.status) || location === null) return response;
    await response.body?.cancel();
    const next = URL.canParse(location, url.href) ? new URL(location, url) : undefined;
    if (!next || (next.protocol !== 'https:' && next.protocol !== url.protocol))
      throw new SourceError(`it redirects to "${quoted(location)}", which is not a safe web address`);
    url = next;
  }
  throw new SourceError(`it redirects more than ${MAX_REDIRECTS} times`);
}

/** The body, or undefined where the server has no such file. */
export async function httpGet(url: URL, { signal, timeout, onBytes }: Transfer): Promise<Buffer | undefined> {
  const ending = new AbortController();
  const silence = setTimeout(
    () => ending.abort(new PassingError(`no answer for ${timeout / 1000} s`)),
    timeout,
  );
  const cancel = (): void => ending.abort(signal.reason);
  signal.addEventListener('abort', cancel);
  try {
    const { status, ok, headers, body } = await follow(url, ending.signal);
    if (status === 404 || status === 410) return undefined;
    if (status === 408 || status === 429 || status >= 500) {
      const wait = retryAfter(headers.get('retry-after'));
      throw new PassingError(`HTTP ${status}${status === 429 ? ' (too many requests)' : ''}`, wait);
    }
    if (!ok) throw new SourceError(`HTTP ${status}`);
    requireWithinLimit(Number(headers.get('content-length')));
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of body ?? []) {
      silence.refresh();
      requireWithinLimit((size += chunk.length));
      chunks.push(chunk);
      onBytes(size);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    ending.signal.throwIfAborted();
    if (!(error instanceof TypeError)) throw error;
    // fetch reports every network fault as a TypeError, with the real one as its cause.
    const cause = (error.cause ?? error) as NodeJS.ErrnoException;
    throw new PassingError(`the connection failed: ${quoted(cause.message || String(cause.code))}`);
  } finally {
    clearTimeout(silence);
    signal.removeEventListener('abort', cancel);
    ending.abort();
  }
}
