// km from the nearest station: a correction holds in full up to the first, and is gone at the second.
const FULL_REACH = 600;
export const END_OF_REACH = 3000;

/** km. Past this a station's reach is under a tenth, and a reply does not name it among its sources. */
export const CREDITED_REACH = 2500;

/** From 1 among stations to 0 far from all of them, without a kink. */
export function reachAt(nearest: number): number {
  if (nearest <= FULL_REACH) return 1;
  if (nearest >= END_OF_REACH) return 0;
  return Math.cos(((Math.PI / 2) * (nearest - FULL_REACH)) / (END_OF_REACH - FULL_REACH)) ** 2;
}
