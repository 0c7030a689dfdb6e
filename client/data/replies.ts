import type { RequestError } from './request.js';

interface Entry {
  reply?: unknown;
  failure?: RequestError;
  /** Present while the request is under way. */
  pending?: AbortController;
}

/** A reply for the globe takes a megabyte or two. */
const MAX_ENTRIES = 150;

/**
 * Replies by URL. Each redraw asks for what it needs between `begin` and `end`, and gets what has
 * arrived. A reply is only ever filed under its own URL, so a slow one cannot displace a newer view.
 */
export class Replies {
  private readonly entries = new Map<string, Entry>();
  private readonly shown = new Map<string, { reply: unknown; about: unknown }>();
  private wanted = new Set<string>();
  /** Whether something asked for with `show` since `begin` is still awaited. */
  loading = false;
  failure: RequestError | null = null;

  constructor(
    private readonly load: (url: string, cancel: AbortSignal) => Promise<unknown>,
    private readonly arrived: () => void,
  ) {}

  begin(): void {
    this.wanted = new Set();
    this.loading = false;
    this.failure = null;
  }

  /** The reply if it is here; otherwise it is requested. */
  get<T>(url: string): T | null {
    const entry = this.entries.get(url) ?? this.start(url);
    this.entries.delete(url);
    this.entries.set(url, entry);
    this.wanted.add(url);
    this.failure ??= entry.failure ?? null;
    return (entry.reply as T | undefined) ?? null;
  }

  /** As `get`, but while the reply is awaited the last one shown in this slot stands in for it. */
  show<T>(slot: string, url: string | null): T | null {
    return this.showWith<T, null>(slot, url, null)?.reply ?? null;
  }

  /** As `show`. `about` stays with its reply, so that a stand-in is read as it was asked for. */
  showWith<T, About>(slot: string, url: string | null, about: About): { reply: T; about: About } | null {
    const reply = url === null ? null : this.get<T>(url);
    if (url !== null && this.entries.get(url)?.pending) this.loading = true;
    else if (reply === null) this.shown.delete(slot);
    else this.shown.set(slot, { reply, about });
    return (this.shown.get(slot) as { reply: T; about: About } | undefined) ?? null;
  }

  has(url: string): boolean {
    return this.entries.get(url)?.reply !== undefined;
  }

  /** Cancels the requests that nothing asked for, and forgets the replies unused for longest. */
  end(): void {
    this.forget(
      (entry, url) => !this.wanted.has(url) && (entry.reply === undefined || this.entries.size > MAX_ENTRIES),
    );
  }

  retry(): void {
    this.forget((entry) => entry.failure !== undefined);
  }

  /** For when the stored data have changed. */
  clear(): void {
    this.forget((entry, url) => url.startsWith('api/') || entry.failure !== undefined);
  }

  private forget(unwanted: (entry: Entry, url: string) => boolean): void {
    for (const [url, entry] of this.entries) {
      if (!unwanted(entry, url)) continue;
      entry.pending?.abort();
      this.entries.delete(url);
    }
  }

  private start(url: string): Entry {
    const pending = new AbortController();
    const entry: Entry = { pending };
    const settle = (outcome: Entry): void => {
      Object.assign(entry, outcome, { pending: undefined });
      if (!pending.signal.aborted) this.arrived();
    };
    this.load(url, pending.signal).then(
      (reply) => settle({ reply }),
      (failure: RequestError) => settle({ failure }),
    );
    return entry;
  }
}
