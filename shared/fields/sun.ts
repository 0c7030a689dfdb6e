import { type Position, wrapLongitude } from '../raster/grid.js';
import { DAY } from '../time.js';
import { RADIANS } from '../angles.js';

const J2000 = Date.UTC(2000, 0, 1, 12);

/** Where the Sun is overhead. The Astronomical Almanac's short formulas: 0.01° from 1950 to 2050. */
export function subsolarPoint(time: number): Position {
  const days = (time - J2000) / DAY;
  const anomaly = (357.528 + 0.9856003 * days) * RADIANS;
  const longitude =
    (280.46 + 0.9856474 * days + 1.915 * Math.sin(anomaly) + 0.02 * Math.sin(2 * anomaly)) * RADIANS;
  const obliquity = (23.439 - 4e-7 * days) * RADIANS;
  const rightAscension = Math.atan2(Math.cos(obliquity) * Math.sin(longitude), Math.cos(longitude));
  const siderealAngle = 280.46061837 + 360.98564736629 * days;
  return {
    lat: Math.asin(Math.sin(obliquity) * Math.sin(longitude)) / RADIANS,
    lon: wrapLongitude(rightAscension / RADIANS - siderealAngle),
  };
}

/** Degrees: 0 under the Sun, 90 on the day-night line at the ground, without refraction. */
export function solarZenithAngle(time: number, lat: number, lon: number): number {
  const sun = subsolarPoint(time);
  const cosine =
    Math.sin(lat * RADIANS) * Math.sin(sun.lat * RADIANS) +
    Math.cos(lat * RADIANS) * Math.cos(sun.lat * RADIANS) * Math.cos((lon - sun.lon) * RADIANS);
  return Math.acos(Math.max(-1, Math.min(1, cosine))) / RADIANS;
}
