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

/** The field round one parallel, by longitude in radians. */
export type Parallel = (lon: number) => FieldVector;

/**
 * At a geocentric latitude (radians) and radius (km), up to `degree`. The sums over degree are done here, once,
 * and leave a short Fourier series for each longitude.
 */
export function sphericalParallel(
  gauss: Float64Array,
  lat: number,
  radius: number,
  degree: number = DEGREE,
): Parallel {
  // Of the colatitude. The sine divides, and is never quite zero in floating point.
  const cosine = Math.sin(lat);
  const sine = Math.cos(lat);
  const ratio = REFERENCE_RADIUS / radius;
  // For each order m, the factors of cos(m lon) and sin(m lon) in the northward, eastward and downward field.
  const series: number[] = [];
  for (let m = 0, sectoral = 1, firstPower = ratio * ratio; m <= degree; m++, firstPower *= ratio) {
    // P(n, m) and its slope in colatitude, with those of the degree before.
    // prettier-ignore
    let p = sectoral, slope = (m * cosine * sectoral) / sine, lastP = 0, lastSlope = 0;
    // prettier-ignore
    let gSlope = 0, hSlope = 0, gP = 0, hP = 0, gDown = 0, hDown = 0;
    for (let n = m, power = firstPower; n <= degree; n++, power *= ratio) {
      const g = n === 0 ? 0 : power * gauss[m === 0 ? n * n - 1 : n * n + 2 * m - 2];
      const h = m === 0 ? 0 : power * gauss[n * n + 2 * m - 1];
      gSlope += g * slope;
      hSlope += h * slope;
      gP += g * p;
      hP += h * p;
      gDown -= (n + 1) * g * p;
      hDown -= (n + 1) * h * p;
      const rise = RISE[n * (DEGREE + 1) + m];
      const fall = FALL[n * (DEGREE + 1) + m];
      const nextP = rise * cosine * p - fall * lastP;
      const nextSlope = rise * (cosine * slope - sine * p) - fall * lastSlope;
      lastP = p;
      lastSlope = slope;
      p = nextP;
      slope = nextSlope;
    }
    series.push(gSlope, hSlope, (-m * hP) / sine, (m * gP) / sine, gDown, hDown);
    sectoral *= m === 0 ? sine : sine * Math.sqrt((2 * m + 1) / (2 * m + 2));
  }
  return (lon) => sumSeries(series, Math.cos(lon), Math.sin(lon));
}

function sumSeries(series: number[], cosLon: number, sinLon: number): FieldVector {
  // prettier-ignore
  let north = 0, east = 0, down = 0, cosM = 1, sinM = 0;
  for (let at = 0; at < series.length; at += 6) {
    north += series[at] * cosM + series[at + 1] * sinM;
    east += series[at + 2] * cosM + series[at + 3] * sinM;
    down += series[at + 4] * cosM + series[at + 5] * sinM;
    const nextCos = cosM * cosLon - sinM * sinLon;
    sinM = sinM * cosLon + cosM * sinLon;
    cosM = nextCos;
  }
  return [north, east, down];
}

/** The geocentric latitude (radians) and radius (km) of a geodetic latitude (degrees) and height (km). */
export function geocentric(lat: number, altitude: number): [lat: number, radius: number] {
  const sine = Math.sin(lat * RADIANS);
  const normal = EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  const fromAxis = (normal + altitude) * Math.cos(lat * RADIANS);
  const z = (normal * (1 - ECCENTRICITY_SQUARED) + altitude) * sine;
  return [Math.atan2(z, fromAxis), Math.sqrt(fromAxis * fromAxis + z * z)];
}

/** At a geodetic latitude (degrees) and height (km), against the ellipsoid's horizon. */
export function geodeticParallel(gauss: Float64Array, lat: number, altitude: number): Parallel {
  const [centralLat, radius] = geocentric(lat, altitude);
  const parallel = sphericalParallel(gauss, centralLat, radius);
  const cosine = Math.cos(lat * RADIANS - centralLat);
  const sine = Math.sin(lat * RADIANS - centralLat);
  return (lon) => {
    const field = parallel(lon);
    return [field[0] * cosine + field[2] * sine, field[1], field[2] * cosine - field[0] * sine];
  };
}

/** Degrees below the horizon. */
export function inclination(north: number, east: number, down: number): number {
  return Math.atan(down / Math.sqrt(north * north + east * east)) / RADIANS;
}
