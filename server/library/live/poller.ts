import type { Bbox } from '../../../shared/raster/grid.js';
import { DAY, startOfDay } from '../../../shared/time.js';
import type { SourceRun } from '../fetch/run.js';

/** What the sources of one live service have in common. Times and durations are in ms. */
export interface LivePlan {
  bbox: Bbox | undefined;
  /** The time between polls. */
  every: number;
  /** How long data are kept. */
  keep: number;
  /** When live mode first ran on this store, as far as the store still shows. Gaps after it are filled. */
  since: number;
}

/** Gives the work of one poll, which may remember the polls before it. */
export type Poller = (run: SourceRun, plan: LivePlan) => () => Promise<void>;

/** How far back gaps are filled after an outage. */
export const CATCH_UP = 7 * DAY;

/** The UT days from that of `from` to that of `to`, the newest first. */
export function daysBack(from: number, to: number): number[] {
  const length = Math.max(0, (startOfDay(to) - startOfDay(from)) / DAY + 1);
  return Array.from({ length }, (_, back) => startOfDay(to) - back * DAY);
}

/** When each of some files was last asked for, so that one which is late is not asked for at every poll. */
export class AskedTimes {
  private readonly times = new Map<number, number>();

  /** Whether the file of that time was last asked for `interval` or more ago. If so it counts as asked for. */
  take(time: number, interval: number): boolean {
    const now = Date.now();
    if (now - (this.times.get(time) ?? -Infinity) < interval) return false;
    this.times.set(time, now);
    return true;
  }

  forget(before: number): void {
    for (const time of this.times.keys()) if (time < before) this.times.delete(time);
  }
}
