import geomagnetism from 'geomagnetism';
import { wrapLongitude } from '../raster/grid.js';
import { formatDate, startOfDay } from '../time.js';

// The days that the package's editions of the World Magnetic Model cover. It throws outside them.
const FIRST_DAY = Date.UTC(2015, 0, 1);
const LAST_DAY = Date.UTC(2029, 10, 12);

let latest: { day: number; field: ReturnType<typeof geomagnetism.model> } | undefined;

function modelDay(time: number): number {
  return Math.max(FIRST_DAY, Math.min(LAST_DAY, startOfDay(time)));
}

/** The inclination in degrees, negative in the south. Outside the model's years the nearest day is used. */
export function magneticDip(time: number, lat: number, lon: number, altitudeKm: number): number {
  const day = modelDay(time);
  if (latest?.day !== day) latest = { day, field: geomagnetism.model(new Date(day)) };
  return latest.field.point([lat, wrapLongitude(lon), altitudeKm]).incl;
}

/** Says so where `magneticDip` answers for another date than the one asked for. */
export function dipWarning(time: number): string | undefined {
  const day = modelDay(time);
  if (day === startOfDay(time)) return undefined;
  return `The magnetic dip is that of ${formatDate(day)}, the nearest date that the World Magnetic Model covers`;
}
