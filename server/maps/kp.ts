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

export function stormWarnings(kp: number | null): string[] {
  if (kp === null || kp < STORM) return [];
  return [
    `Kp is ${kp}: this is a geomagnetic storm. The background is for quiet times, so whatever is not measured ` +
      'may be far out, by more than its sigma.',
  ];
}
