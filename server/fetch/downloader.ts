import { ParameterError, SourceError } from '../../shared/errors.js';
import { formatTime, HOUR, MINUTE } from '../../shared/time.js';
import type { Address, RemoteFile } from './addresses.js';
import { Allowance } from './allowance.js';
import { cachePath } from './cache-folder.js';
import { FtpSession } from './ftp.js';
import { httpGet } from './http.js';
import { MANNERS } from './manners.js';
import { type Body, PassingError, RefusedError, type Transfer, type Version } from './transfer.js';
import { wait } from './wait.js';

const ATTEMPTS = 4;
/** A server that asks for a longer wait fails at once, and is left alone until then. */
const LONGEST_WAIT = 2 * MINUTE;
const LONGEST_REST = 6 * HOUR;
/** One transfer may last this many time-outs, however steadily it trickles. */
const TIMEOUTS_PER_TRANSFER = 30;
/** A provider is given up after this many requests in a row that failed in every attempt. */
const FAILURES_IN_A_ROW = 2;
const PROGRESS_EVERY = 3000;

/** By provider, when the next request may go. It outlives a downloader, so that sources which share one are paced as one. */
const nextRequest = new Map<string, number>();

export interface DownloaderOptions {
  /** The cache's folder. */
  folder: string;
  progress(text: string): void;
  signal?: AbortSignal;
}

/** Providers behind one mirror share its host, and one's trouble must not hold up the others. */
function keyOf({ provider, url }: Address): string {
  return `${provider} ${url.host}`;
}

/** A setting in seconds, as ms. */
function setting(name: string, fallback: number, least: number): number {
  const text = process.env[name];
  const seconds = text ? Number(text) : fallback;
  if (!(seconds >= least && seconds <= 3600))
    throw new ParameterError(`${name}: "${text}" is not a number of seconds from ${least} to 3600`);
  return seconds * 1000;
}

/** Requests files one at a time, as each provider asks, and tries again after a passing fault. */
export class Downloader {
  private readonly timeout = setting('TOPSIDE_FETCH_TIMEOUT', 30, 0.01);
  private readonly pause = setting('TOPSIDE_FETCH_PAUSE', 1, 0);
  private readonly ftp = new FtpSession();
  private readonly failures = new Map<string, number>();
  /** The providers that have made a request wait with a bare 429. */
  private readonly refusing = new Set<string>();

  constructor(private readonly options: DownloaderOptions) {}

  /** Undefined where the server has no such file. */
  get(file: RemoteFile, held?: Version): Promise<Body | undefined> {
    const { url, provider } = file;
    return this.request(file, async (transfer) => {
      if (url.protocol !== 'ftp:')
        return httpGet(url, transfer, { held, only200: MANNERS[provider]?.only200 });
      const bytes = await this.ftp.get(url, transfer);
      return bytes && { bytes };
    });
  }

  list(folder: RemoteFile): Promise<string[] | undefined> {
    const { url } = folder;
    if (url.protocol !== 'ftp:') throw new SourceError(`${url.host}: folders can be listed only over FTP`);
    return this.request(folder, (transfer) => this.ftp.list(url, transfer));
  }

  /** Whether a request would leave less than `spare` of the provider's allowance. */
  isSpent(address: Address, spare: number): boolean {
    return (this.allowanceOf(address)?.delay(spare) ?? 0) > 0;
  }

  /** Waits until it would not. */
  async waitForAllowance(address: Address, spare: number): Promise<void> {
    await wait(this.allowanceOf(address)?.delay(spare) ?? 0, this.options.signal);
  }

  /** Ends a day's or a poll's requests. The next ones start afresh with providers that were given up. */
  close(): void {
    this.failures.clear();
    this.ftp.close();
  }

  private allowanceOf(address: Address): Allowance | undefined {
    const limit = MANNERS[address.provider]?.limit;
    return (
      limit && new Allowance(cachePath(this.options.folder, address, `${address.provider}.allowance`), limit)
    );
  }

  private async request<T>(file: RemoteFile, run: (transfer: Transfer) => Promise<T>): Promise<T> {
    const { name, url, provider } = file;
    const { only200, refusalWaits = [] } = MANNERS[provider] ?? {};
    const key = keyOf(file);
    const failures = this.failures.get(key) ?? 0;
    if (failures >= FAILURES_IN_A_ROW) throw new SourceError(`${url.host}: not asked again after it failed`);
    for (let attempt = 1; ; attempt++) {
      await this.waitTurn(file);
      try {
        const result = await this.attempt(name, run);
        this.failures.delete(key);
        return result;
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        if (only200) this.failures.set(key, FAILURES_IN_A_ROW);
        if (!(error instanceof PassingError)) throw new SourceError(`${url.host}: ${error.message}`);

        const asked = Math.min(error.retryAfter ?? 0, LONGEST_REST);
        const isBare = error instanceof RefusedError && !asked && refusalWaits.length > 0;
        const isLast = only200 || attempt >= (isBare ? refusalWaits.length + 1 : ATTEMPTS);
        const own = isLast ? this.pause : isBare ? refusalWaits[attempt - 1] : this.pause * 2 ** attempt;
        const delay = Math.max(asked, own);
        nextRequest.set(key, Date.now() + delay);
        if (isBare && attempt === 1) this.noteRefusal(file);
        if (isLast) {
          this.failures.set(key, only200 || isBare ? FAILURES_IN_A_ROW : failures + 1);
          throw new SourceError(
            `${url.host}: ${error.message}${attempt > 1 ? `, after ${attempt} attempts` : ''}`,
          );
        }
        if (asked <= LONGEST_WAIT)
          this.options.progress(`${name}: ${error.message}; trying again in ${Math.ceil(delay / 1000)} s`);
      }
    }
  }

  /** One refusal may pass. A second shows that the allowance is gone, whatever we have counted. */
  private noteRefusal(address: Address): void {
    if (this.refusing.has(keyOf(address))) this.allowanceOf(address)?.exhaust();
    this.refusing.add(keyOf(address));
  }

  private async waitTurn(file: RemoteFile): Promise<void> {
    const { progress, signal } = this.options;
    signal?.throwIfAborted();
    const now = Date.now();
    const turn = Math.max(now, nextRequest.get(keyOf(file)) ?? 0);
    if (turn - now > Math.max(LONGEST_WAIT, this.pause * 2 ** ATTEMPTS))
      throw new SourceError(
        `${file.url.host}: it asked for no more requests until ${formatTime(turn - (turn % 1000))}`,
      );
    const allowed = now + (this.allowanceOf(file)?.take() ?? 0);
    if (allowed > turn + PROGRESS_EVERY)
      progress(
        `${file.name}: waiting ${Math.ceil((allowed - now) / 1000)} s to stay within the provider's limit`,
      );
    nextRequest.set(keyOf(file), Math.max(turn, allowed) + this.pause);
    await wait(Math.max(turn, allowed) - now, signal);
  }

  private async attempt<T>(name: string, run: (transfer: Transfer) => Promise<T>): Promise<T> {
    const ending = new AbortController();
    const longest = TIMEOUTS_PER_TRANSFER * this.timeout;
    const tooSlow = new SourceError(`the transfer had not ended after ${longest / 1000} s`);
    const deadline = setTimeout(() => ending.abort(tooSlow), longest);
    const cancel = (): void => ending.abort(this.options.signal?.reason);
    this.options.signal?.addEventListener('abort', cancel);
    let shown = Date.now();
    const onBytes = (received: number): void => {
      if (Date.now() - shown < PROGRESS_EVERY) return;
      shown = Date.now();
      this.options.progress(`${name}: ${Math.round(received / 1000)} kB so far`);
    };
    try {
      return await run({ signal: ending.signal, timeout: this.timeout, onBytes });
    } finally {
      clearTimeout(deadline);
      this.options.signal?.removeEventListener('abort', cancel);
    }
  }
}
