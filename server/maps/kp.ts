import type { KpReply } from '../../shared/api.js';
import { DAY, formatTime, HOUR, startOfDay } from '../../shared/time.js';
import type { Archive } from '../store/archive.js';

const INTERVAL = 3 * HOUR;
const STORM = 5;

export function kpAt(archive: Archive, time: number): number | null {
  return archive.kpBetween?.(time, time).at(-1)?.kp ?? null;
}

export function kpOfDay(archive: Archive, time: number): KpReply {
  const day = startOfDay(time);
  const values = archive.kpBetween?.(day, day + DAY - 1) ?? [];
  return {
    intervals: values.map(({ time: from, kp }) => ({
      from: formatTime(from),
      to: formatTime(from + INTERVAL),
      kp,
    })),
  };
}

/** An interval's Kp is published as it ends, so the present one has none, and the one before speaks for it. */
export function stormWarnings(archive: Archive, time: number): string[] {
  const newest = archive.kpBetween?.(time - INTERVAL, time).at(-1);
  if (!newest || newest.kp < STORM) return [];
  const end = newest.time + INTERVAL;
  const storm =
    end > time
      ? `Kp is ${newest.kp}: this is a geomagnetic storm.`
      : `Kp was ${newest.kp} until ${formatTime(end)}, and none later is stored: a geomagnetic storm may be going on.`;
  return [`${storm} The background is for quiet times, so what is not measured may be out by more than its sigma.`];
}
