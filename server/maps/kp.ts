import type { KpReply } from '../../shared/api.js';
import { DAY, formatTime, HOUR, startOfDay } from '../../shared/time.js';
import type { Archive } from '../store/archive.js';

const INTERVAL = 3 * HOUR;
const STORM = 5;

/** Kp at a time, and what a reply says of a storm. */
export interface Activity {
  kp: number | null;
  warnings: string[];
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
export function activityAt(archive: Archive, time: number): Activity {
  const newest = archive.kpBetween?.(time - INTERVAL, time).at(-1);
  if (!newest) return { kp: null, warnings: [] };
  const end = newest.time + INTERVAL;
  const kp = end > time ? newest.kp : null;
  if (newest.kp < STORM) return { kp, warnings: [] };
  const storm =
    kp === null
      ? `Kp was ${newest.kp} until ${formatTime(end)}, and none later is stored: a geomagnetic storm may be going on.`
      : `Kp is ${kp}: this is a geomagnetic storm.`;
  const doubt =
    'The background is for quiet times, so what is not measured may be out by more than its sigma.';
  return { kp, warnings: [`${storm} ${doubt}`] };
}
