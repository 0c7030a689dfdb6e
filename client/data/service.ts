import type { ConfigReply, HealthReply, TimesReply } from '../../shared/api.js';
import type { Served } from '../state/scene.js';
import { getJson, type RequestError } from './request.js';

const POLL_INTERVAL = { live: 3000, still: 10_000 };

/** Keeps the server's settings, the periods with data and the state of its providers up to date. */
export class Service {
  served: Served | null = null;
  failure: RequestError | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private polls = 0;

  /** `polled` is told whether earlier replies may be out of date. */
  constructor(private readonly polled: (outdated: boolean) => void) {}

  async poll(): Promise<void> {
    const poll = ++this.polls;
    clearTimeout(this.timer);
    // A server that was lost may come back with other settings.
    const known = this.failure ? null : this.served;
    const outcome = await Promise.all([
      known?.config ?? getJson<ConfigReply>('api/config'),
      getJson<TimesReply>('api/times'),
      known?.config.live ? getJson<HealthReply>('api/health') : null,
    ]).catch((failure: RequestError) => failure);
    if (poll !== this.polls) return;
    let outdated = false;
    if (Array.isArray(outcome)) {
      const [config, times, health] = outcome;
      outdated = times.revision !== known?.times.revision;
      this.served = {
        config,
        times: known && !outdated ? known.times : times,
        providers: health?.sources ?? [],
      };
      this.failure = null;
    } else this.failure = outcome;
    const live = this.served?.config.live;
    // The first map does not wait for the providers, so a live server is asked for them straight after.
    const pause = live && !known && !this.failure ? 0 : POLL_INTERVAL[live ? 'live' : 'still'];
    this.timer = setTimeout(() => this.poll(), pause);
    this.polled(outdated);
  }
}
