import { DAY, HOUR, MINUTE, startOfDay } from '../../shared/time.js';

/** South African Standard Time has no daylight saving. */
export const SAST_OFFSET = 2 * HOUR;

/** Mean solar time less UT, to the minute. */
export function solarOffset(lon: number): number {
  return Math.round(lon * 4) * MINUTE;
}

/** The moments of a UT day at which it is 00, 06, 12 and 18 local time, as in the paper's Fig. 4. */
export function paperTimes(time: number, lon: number): number[] {
  return [0, 6, 12, 18].map((hour) => startOfDay(time) + ((hour * HOUR - solarOffset(lon) + DAY) % DAY));
}
