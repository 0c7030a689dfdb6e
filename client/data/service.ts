import type { ConfigReply, TimesReply } from '../../shared/api.js';
import { getJson, type RequestError } from './request.js';

const POLL_INTERVAL = { live: 3000, still: 10_000 };

/** Keeps the server's settings and the periods with data up to date. */
export class Service {
  config: ConfigReply | null = null;
  times: TimesReply | null = null;
  failure: RequestError | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private polls = 0;

  /** `polled` is told whether earlier replies may be out of date. */
  constructor(private readonly polled: (outdated: boolean) => void) {}

  async poll(): Promise<void> {
    const poll = ++this.polls;
    clearTimeout(this.timer);
    // A server that was lost may come back with other settings.
    const known = this.failure ? null : this.config;
    const outcome = await Promise.all([
      known ?? getJson<ConfigReply>('api/config'),
      getJson<TimesReply>('api/times'),
    ]).catch((failure: RequestError) => failure);
    if (poll !== this.polls) return;
    let outdated = false;
    if (Array.isArray(outcome)) {
      const [config, times] = outcome;
      outdated = !known || times.revision !== this.times?.revision;
      if (outdated) this.times = times;
      this.config = config;
      this.failure = null;
    } else this.failure = outcome;
    this.timer = setTimeout(() => this.poll(), POLL_INTERVAL[this.config?.live ? 'live' : 'still']);
    this.polled(outdated);
  }
}
