// What each provider asks of its clients, beyond the pause and the retries that all of them get.
import { MINUTE } from '../../shared/time.js';
import type { Provider } from './addresses.js';

/** `burst` requests at once, and then one for each `refill` ms that pass. */
export interface Limit {
  burst: number;
  refill: number;
}

export interface Manners {
  limit?: Limit;
  /** The waits after each 429 in a row that does not say how long to wait, ms. */
  refusalWaits?: number[];
  /** One attempt, no redirect, and no further request after any reply but 200. */
  only200?: boolean;
}

export const MANNERS: Partial<Record<Provider, Manners>> = {
  // It allows about 90 at once and 3 a minute, and then refuses for about a minute.
  GIRO: { limit: { burst: 80, refill: MINUTE / 3 }, refusalWaits: [5000, 15_000, 45_000, MINUTE] },
  // It blocks an address after about 50 errors in two hours.
  CELESTRAK: { only200: true },
};
