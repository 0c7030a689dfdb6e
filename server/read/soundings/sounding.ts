// What the two layouts of the Standard Archiving Output share.
import type { Observation, RecordSink } from '../format.js';

export const NO_READING = 'the sounding has no reading of the F2 layer';
/** The place among ARTIST's flags of its confidence level, from 1. */
export const LEVEL_FLAG = 10;

export type Characteristic = 'foF2' | 'hmF2' | 'scaleF2' | 'b0' | 'b1';

const MISSING = [9999, 999.9];
/** Heights are written to the metre, and the peak's may be rounded differently in the profile. */
const PEAK_TOLERANCE_KM = 0.05;
const COARSE_PROFILE_KM = 2;

export function isReading(value: number | undefined): value is number {
  return value !== undefined && !Number.isNaN(value) && !MISSING.includes(value);
}

/** ARTIST writes 0 for the shape of a profile that it did not fit. */
export function isScaled(name: Characteristic, value: number | undefined): value is number {
  return isReading(value) && (value !== 0 || name === 'foF2' || name === 'hmF2');
}

/** The true-height profile's points (km, m^-3) up to the peak, and their content. Above the peak it is a model. */
export function addBottomside(
  record: Observation,
  { heights, densities }: { heights: number[]; densities: number[] },
  line: number,
  sink: RecordSink,
): void {
  const { hmF2 } = record;
  if (hmF2 === undefined || heights.length === 0) return;

  const above = heights.findIndex((height) => height > hmF2 + PEAK_TOLERANCE_KM);
  const altitudes = above < 0 ? heights : heights.slice(0, above);
  const ne = densities.slice(0, altitudes.length);
  const gap = hmF2 - altitudes[altitudes.length - 1];
  const sound =
    densities.length === heights.length &&
    altitudes.length > 1 &&
    altitudes.every(isReading) &&
    (above >= 0 ? heights[above] !== MISSING[0] : gap <= COARSE_PROFILE_KM) &&
    ne.every((density) => density >= 0 && density < 2e13);
  if (!sound) return sink.skip('the true-height profile is damaged or does not reach the peak', line);

  let content = 0;
  for (let index = 1; index < ne.length; index++)
    content += ((ne[index] + ne[index - 1]) / 2) * (altitudes[index] - altitudes[index - 1]);
  // km m^-3 to TECU.
  record.bottomsideTec = Number((content * 1e-13).toPrecision(4));
  record.bottomside = { altitudes, ne };
  if (gap > COARSE_PROFILE_KM)
    sink.warn(
      'A profile has no point at the peak, so its bottomsideTec ends at the last point below and is too low.',
    );
}
