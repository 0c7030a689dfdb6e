import { contains, type Bbox, type Position } from '../../shared/raster/grid.js';
import { DAY, HOUR, MINUTE, startOfDay } from '../../shared/time.js';

/** Where South African Standard Time, which has no daylight saving, is the local time to show. */
const SOUTHERN_AFRICA: Bbox = [10, -40, 40, -15];

/** Mean solar time less UT, to the minute. */
export function solarOffset(lon: number): number {
  return Math.round(lon * 4) * MINUTE;
}

/** The second clock for a map centred on a place: SAST at home, elsewhere solar time to the whole hour. */
export function localClock(centre: Position): { name: string; offset: number } {
  if (contains(SOUTHERN_AFRICA, centre)) return { name: 'SAST', offset: 2 * HOUR };
  const hours = Math.round(centre.lon / 15);
  return { name: `UT${hours < 0 ? '−' : '+'}${Math.abs(hours)}`, offset: hours * HOUR };
}

/** The moments of a UT day at which it is 00, 06, 12 and 18 local time, as in the paper's Fig. 4. */
export function paperTimes(time: number, lon: number): number[] {
  return [0, 6, 12, 18].map((hour) => startOfDay(time) + ((hour * HOUR - solarOffset(lon) + DAY) % DAY));
}
