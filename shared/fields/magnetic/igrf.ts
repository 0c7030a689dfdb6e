import { RADIANS } from '../../angles.js';
import { EPOCHS, FIRST_YEAR, YEARS_APART } from './igrf-coefficients.js';

/** The times that the model covers. Outside them the nearer end stands in. */
export const IGRF_SPAN = [
  Date.UTC(FIRST_YEAR, 0),
  Date.UTC(FIRST_YEAR + YEARS_APART * (EPOCHS.length - 1), 0),
] as const;

/** Km. */
export const REFERENCE_RADIUS = 6371.2;
const DEGREE = 13;
// WGS 84.
const EQUATORIAL_RADIUS = 6378.137;
const ECCENTRICITY_SQUARED = 0.00669437999014;

/** Nanotesla. */
export type FieldVector = [north: number, east: number, down: number];

/** The factors of the recurrence in degree n of Schmidt's functions, at n (DEGREE + 1) + m. */
const [RISE, FALL] = [
  (n: number, m: number): number => (2 * n + 1) / Math.sqrt((n + 1) ** 2 - m * m),
  (n: number, m: number): number => Math.sqrt((n * n - m * m) / ((n + 1) ** 2 - m * m)),
].map((factor) =>
  Float64Array.from({ length: (DEGREE + 1) ** 2 }, (_, i) =>
    factor(Math.floor(i / (DEGREE + 1)), i % (DEGREE + 1)),
  ),
);

/** The Gauss coefficients at a time, linear between the epochs. */
export function gaussCoefficients(time: number): Float64Array {
  const held = Math.max(IGRF_SPAN[0], Math.min(IGRF_SPAN[1], time));
  const year = new Date(held).getUTCFullYear();
  const [start, end] = [Date.UTC(year, 0), Date.UTC(year + 1, 0)];
  const epochs = (year - FIRST_YEAR + (held - start) / (end - start)) / YEARS_APART;
  const index = Math.min(Math.floor(epochs) || 0, EPOCHS.length - 2);
  const coefficients = new Float64Array(DEGREE * (DEGREE + 2));
  EPOCHS[index + 1].forEach((after, i) => {
    const before = EPOCHS[index][i] ?? 0;
    coefficients[i] = before + (epochs - index) * (after - before);
  });
  return coefficients;
}

/** The field at a geocentric latitude and longitude (radians) and a radius (km), summed up to `degree`. */
export function sphericalField(
  gauss: Float64Array,
  lat: number,
  lon: number,
  radius: number,
  degree: number = DEGREE,
): FieldVector {
  // Of the colatitude. The sine divides the eastward sum, and is never quite zero in floating point.
  const cosine = Math.sin(lat);
  const sine = Math.cos(lat);
  const cosLon = Math.cos(lon);
  const sinLon = Math.sin(lon);
  const ratio = REFERENCE_RADIUS / radius;
  // prettier-ignore
  let north = 0, east = 0, down = 0, cosM = 1, sinM = 0, sectoral = 1, firstPower = ratio * ratio;
  for (let m = 0; m <= degree; m++) {
    // P(n, m) and its slope in colatitude, with those of the degree before.
    // prettier-ignore
    let p = sectoral, slope = (m * cosine * sectoral) / sine, lastP = 0, lastSlope = 0, power = firstPower;
    for (let n = m; n <= degree; n++, power *= ratio) {
      if (n > 0) {
        const at = m === 0 ? n * n - 1 : n * n + 2 * m - 2;
        const g = gauss[at];
        const h = m === 0 ? 0 : gauss[at + 1];
        const inPhase = power * (g * cosM + h * sinM);
        north += inPhase * slope;
        east += power * m * (g * sinM - h * cosM) * p;
        down -= (n + 1) * inPhase * p;
      }
      const rise = RISE[n * (DEGREE + 1) + m];
      const fall = FALL[n * (DEGREE + 1) + m];
      const nextP = rise * cosine * p - fall * lastP;
      const nextSlope = rise * (cosine * slope - sine * p) - fall * lastSlope;
      lastP = p;
      lastSlope = slope;
      p = nextP;
      slope = nextSlope;
    }
    const nextCos = cosM * cosLon - sinM * sinLon;
    sinM = sinM * cosLon + cosM * sinLon;
    cosM = nextCos;
    sectoral *= m === 0 ? sine : sine * Math.sqrt((2 * m + 1) / (2 * m + 2));
    firstPower *= ratio;
  }
  return [north, east / sine, down];
}

/** The geocentric latitude (radians) and radius (km) of a geodetic latitude (degrees) and height (km). */
export function geocentric(lat: number, altitude: number): [lat: number, radius: number] {
  const sine = Math.sin(lat * RADIANS);
  const normal = EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  const fromAxis = (normal + altitude) * Math.cos(lat * RADIANS);
  const z = (normal * (1 - ECCENTRICITY_SQUARED) + altitude) * sine;
  return [Math.atan2(z, fromAxis), Math.sqrt(fromAxis * fromAxis + z * z)];
}

/** The field at a geodetic place (degrees, km), against the ellipsoid's horizon. */
export function geodeticField(gauss: Float64Array, lat: number, lon: number, altitude: number): FieldVector {
  const [centralLat, radius] = geocentric(lat, altitude);
  const [north, east, down] = sphericalField(gauss, centralLat, lon * RADIANS, radius);
  const cosine = Math.cos(lat * RADIANS - centralLat);
  const sine = Math.sin(lat * RADIANS - centralLat);
  return [north * cosine + down * sine, east, down * cosine - north * sine];
}

/** Degrees below the horizon. */
export function inclination(north: number, east: number, down: number): number {
  return Math.atan(down / Math.sqrt(north * north + east * east)) / RADIANS;
}
