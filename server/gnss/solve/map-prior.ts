// A TEC map as a weak prior on a lone station's level.
import type { Position } from '../../../shared/raster/grid.js';
import { MINUTE } from '../../../shared/time.js';
import type { Belief } from './belief.js';
import type { Receiver } from './bias-fit.js';
import { planesOf } from './vertical-tec.js';

/** What measured TEC maps say over a place at each time, where they say anything. */
export type MapReader = (
  position: Position,
  times: number[],
) => Promise<({ tec: number; name: string } | undefined)[]>;

/** The error of a map's level over one place and a whole day: TECU, and a share of the TEC. */
const MAP_ERROR = { tecu: 3.5, share: 0.15 };
const MAP_SAMPLING = 15 * MINUTE;

/** Draws a lone station's level a little towards the maps', and returns their names. */
export async function leanOnMaps(
  { position, rays }: Receiver,
  belief: Belief,
  readMaps: MapReader,
): Promise<string[]> {
  // With a deviation of one TECU for every bias, `biasError` is the change of TEC for a change of all of them.
  const values = planesOf(
    rays,
    Array.from(belief.values, (value) => ({ value, sigma: 1 })),
    MAP_SAMPLING,
  ).planes;
  const mapped = await readMaps(
    position,
    values.map(({ time }) => time),
  );
  const sums = { weight: 0, surprise: 0, error: 0, gain: 0 };
  values.forEach(({ tec, biasError }, index) => {
    const map = mapped[index];
    if (!map) return;
    const error = Math.hypot(MAP_ERROR.tecu, MAP_ERROR.share * map.tec);
    sums.weight += error ** -2;
    sums.surprise += (map.tec - tec) / error ** 2;
    sums.error += 1 / error;
    sums.gain += biasError / error ** 2;
  });
  if (!sums.weight) return [];
  const [surprise, error, gain] = [sums.surprise, sums.error, sums.gain].map((sum) => sum / sums.weight);
  const shares = belief.values.map(
    (_, index) => rays.filter(({ channel }) => channel === index).length / rays.length,
  );
  // A map's errors last all day, so it counts as one measurement; and for less, the more it is off.
  belief.measure(
    shares.map((share) => gain * share),
    surprise,
    error ** 2 + surprise ** 2 / 3,
  );
  return [...new Set(mapped.flatMap((map) => map?.name ?? []))];
}
