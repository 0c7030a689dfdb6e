import { setTimeout as sleep } from 'node:timers/promises';
import { ParameterError, SourceError } from '../../shared/errors.js';
import { formatTime, HOUR, MINUTE } from '../../shared/time.js';
import { FtpSession } from './ftp.js';
import { httpGet } from './http.js';
import { PassingError, type Transfer } from './transfer.js';

const ATTEMPTS = 4;
/** A server that asks for a longer wait fails at once, and is left alone until then. */
const LONGEST_WAIT = 2 * MINUTE;
const LONGEST_REST = 6 * HOUR;
/** One transfer may last this many time-outs, however steadily it trickles. */
const TIMEOUTS_PER_TRANSFER = 30;
/** A host is given up after this many requests in a row that failed in every attempt. */
const FAILURES_PER_HOST = 2;
const PROGRESS_EVERY = 3000;

/** By host, when the next request may go. It outlives a fetch, so that a range of days is paced as one. */
const nextRequest = new Map<string, number>();

/** A setting in seconds, as ms. */
function setting(name: string, fallback: number, least: number): number {
  const text = process.env[name];
  const seconds = text ? Number(text) : fallback;
  if (!(seconds >= least && seconds <= 3600))
    throw new ParameterError(`${name}: "${text}" is not a number of seconds from ${least} to 3600`);
  return seconds * 1000;
}

/** Requests files one at a time, at a polite rate, and tries again after a passing fault. */
export class Downloader {
  private readonly timeout = setting('TOPSIDE_FETCH_TIMEOUT', 30, 0.01);
  // GIRO refuses from about 95 requests a minute.
  private readonly pause = setting('TOPSIDE_FETCH_PAUSE', 1, 0);
  private readonly ftp = new FtpSession();
  private readonly failures = new Map<string, number>();

  constructor(
    private readonly progress: (text: string) => void,
    private readonly signal?: AbortSignal,
  ) {}

  /** Undefined where the server has no such file. `name` is for progress. */
  get(url: URL, name: string): Promise<Buffer | undefined> {
    return this.request(url, name, (transfer) =>
      url.protocol === 'ftp:' ? this.ftp.get(url, transfer) : httpGet(url, transfer),
    );
  }

  list(url: URL): Promise<string[] | undefined> {
    if (url.protocol !== 'ftp:') throw new SourceError(`${url.host}: folders can be listed only over FTP`);
    return this.request(url, url.pathname, (transfer) => this.ftp.list(url, transfer));
  }

  close(): void {
    this.ftp.close();
  }

  private async request<T>(url: URL, name: string, run: (transfer: Transfer) => Promise<T>): Promise<T> {
    const { host } = url;
    const failures = this.failures.get(host) ?? 0;
    if (failures >= FAILURES_PER_HOST)
      throw new SourceError(`${host}: not asked again after it kept failing`);
    for (let attempt = 1; ; attempt++) {
      await this.waitTurn(host);
      try {
        const result = await this.attempt(name, run);
        this.failures.delete(host);
        return result;
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        if (!(error instanceof PassingError)) throw new SourceError(`${host}: ${error.message}`);
        const asked = Math.min(error.retryAfter ?? 0, LONGEST_REST);
        const wait = Math.max(asked, attempt < ATTEMPTS ? this.pause * 2 ** attempt : this.pause);
        nextRequest.set(host, Date.now() + wait);
        if (attempt === ATTEMPTS) {
          this.failures.set(host, failures + 1);
          throw new SourceError(`${host}: ${error.message}, after ${ATTEMPTS} attempts`);
        }
        if (asked <= LONGEST_WAIT)
          this.progress(`${name}: ${error.message}; trying again in ${Math.ceil(wait / 1000)} s`);
      }
    }
  }

  private async waitTurn(host: string): Promise<void> {
    this.signal?.throwIfAborted();
    const turn = Math.max(Date.now(), nextRequest.get(host) ?? 0);
    if (turn - Date.now() > Math.max(LONGEST_WAIT, this.pause * 2 ** ATTEMPTS))
      throw new SourceError(
        `${host}: it asked for no more requests until ${formatTime(turn - (turn % 1000))}`,
      );
    nextRequest.set(host, turn + this.pause);
    await sleep(Math.max(0, turn - Date.now()), undefined, { signal: this.signal });
  }

  private async attempt<T>(name: string, run: (transfer: Transfer) => Promise<T>): Promise<T> {
    const ending = new AbortController();
    const longest = TIMEOUTS_PER_TRANSFER * this.timeout;
    const tooSlow = new SourceError(`the transfer had not ended after ${longest / 1000} s`);
    const deadline = setTimeout(() => ending.abort(tooSlow), longest);
    const cancel = (): void => ending.abort(this.signal?.reason);
    this.signal?.addEventListener('abort', cancel);
    let shown = Date.now();
    const onBytes = (received: number): void => {
      if (Date.now() - shown < PROGRESS_EVERY) return;
      shown = Date.now();
      this.progress(`${name}: ${Math.round(received / 1000)} kB so far`);
    };
    try {
      return await run({ signal: ending.signal, timeout: this.timeout, onBytes });
    } finally {
      clearTimeout(deadline);
      this.signal?.removeEventListener('abort', cancel);
    }
  }
}
