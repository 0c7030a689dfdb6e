import { RADIANS } from '../angles.js';
import { formatDate, startOfDay } from '../time.js';
import { gaussCoefficients, geodeticParallel, IGRF_SPAN, inclination } from './magnetic/igrf.js';

let latest: { day: number; gauss: Float64Array } | undefined;

function modelDay(time: number): number {
  return Math.max(IGRF_SPAN[0], Math.min(IGRF_SPAN[1], startOfDay(time)));
}

/** IGRF's inclination in degrees, negative in the south. Outside the model's years the nearest day is used. */
export function magneticDip(time: number, lat: number, lon: number, altitudeKm: number): number {
  const day = modelDay(time);
  if (latest?.day !== day) latest = { day, gauss: gaussCoefficients(day) };
  const parallel = geodeticParallel(latest.gauss, lat, altitudeKm);
  return inclination(...parallel(Math.abs(lat) === 90 ? 0 : lon * RADIANS));
}

/** Says so where `magneticDip` answers for another date than the one asked for. */
export function dipWarning(time: number): string | undefined {
  const day = modelDay(time);
  if (day === startOfDay(time)) return undefined;
  return `The magnetic dip is that of ${formatDate(day)}, the nearest date that IGRF-14 covers`;
}
