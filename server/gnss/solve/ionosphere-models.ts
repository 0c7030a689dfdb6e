import type { Position } from '../../../shared/raster/grid.js';
import { HOUR } from '../../../shared/time.js';
import { RADIANS } from '../../../shared/angles.js';
import { polarFrom } from '../geometry.js';

/** Vertical TEC around one moment, as a sum of terms. */
export interface IonosphereModel {
  /** How long one set of coefficients holds, ms. */
  span: number;
  /** How large each coefficient is expected to be, as a share of the TEC. */
  sizes: number[];
  /** Writes the terms at a pierce point into `into`. `elapsed` is the time from that moment, ms. */
  terms(point: Position, elapsed: number, into: Float64Array): void;
}

const DEGREES_AN_HOUR = 15;
/** The unit of distance in a station's own model. */
const REACH = 10 * RADIANS;
/** In that unit: the spacing and the width of the ridges. */
const RIDGE = 0.4;

/** Where a point would be at the model's moment if it moved with the Sun. */
function sunFixed({ lat, lon }: Position, elapsed: number): Position {
  return { lat, lon: lon + (DEGREES_AN_HOUR * elapsed) / HOUR };
}

function cubic(x: number, y: number, t: number, into: Float64Array): void {
  into.set([
    1,
    x,
    y,
    x * x,
    x * y,
    y * y,
    t,
    t * x,
    t * y,
    t * t,
    x * x * x,
    x * x * y,
    x * y * y,
    y * y * y,
  ]);
}

/** For one station: a polynomial in the distances east and north, Sun-fixed, and in time. */
export function localPolynomial(station: Position): IonosphereModel {
  return {
    span: HOUR,
    sizes: [10, 0.5, 0.5, 0.1, 0.1, 0.1, 0.2, 0.1, 0.1, 0.05, 0.03, 0.03, 0.03, 0.03],
    terms(point, elapsed, into) {
      const { angle, azimuth } = polarFrom(station, sunFixed(point, elapsed));
      cubic((angle / REACH) * Math.sin(azimuth), (angle / REACH) * Math.cos(azimuth), elapsed / HOUR, into);
    },
  };
}

/**
 * For one station under the equatorial anomaly. A crest overhead lowers the TEC of every slanting ray, as a bias
 * does. But the crests run along the magnetic equator: so TEC is left free across it, as a row of ridges, and held
 * smooth along it, and the bias rests on the rays to the magnetic east and west. `north` is the azimuth in which
 * the dip grows, and `farthest` the angle to the farthest pierce point; radians.
 */
export function anomalyRidges(station: Position, north: number, farthest: number): IonosphereModel {
  const polynomial = [10, 0.5, 0.5, 0.03, 0.1, 1, 0.2, 0.1, 0.1, 0.05, 0.01, 0.03, 0.03, 0.09];
  const eachSide = Math.ceil(farthest / REACH / RIDGE);
  const drift = (DEGREES_AN_HOUR * RADIANS * Math.cos(station.lat * RADIANS)) / REACH;
  return {
    span: 2 * HOUR,
    sizes: [...polynomial, ...Array<number>(2 * eachSide + 1).fill(0.3)],
    terms(point, elapsed, into) {
      const { angle, azimuth } = polarFrom(station, point);
      const t = elapsed / HOUR;
      const y = (angle / REACH) * Math.cos(azimuth - north);
      cubic((angle / REACH) * Math.sin(azimuth - north) + drift * t, y, t, into);
      for (let ridge = -eachSide; ridge <= eachSide; ridge++)
        into[polynomial.length + eachSide + ridge] = Math.exp(-((y / RIDGE - ridge) ** 2));
    },
  };
}

/** Schmidt semi-normalised harmonics, by order and then degree, the cosine term before the sine. */
export function sphericalHarmonics(
  degree: number,
  colatitude: number,
  longitude: number,
  into: Float64Array,
): void {
  const [cos, sin] = [Math.cos(colatitude), Math.sin(colatitude)];
  let index = 0;
  let sectoral = 1;
  for (let m = 0; m <= degree; m++) {
    if (m > 0) sectoral *= m === 1 ? sin : sin * Math.sqrt((2 * m - 1) / (2 * m));
    const [even, odd] = [Math.cos(m * longitude), Math.sin(m * longitude)];
    let [previous, legendre] = [0, sectoral];
    for (let n = m; n <= degree; n++) {
      into[index++] = legendre * even;
      if (m > 0) into[index++] = legendre * odd;
      const next =
        ((2 * n + 1) * cos * legendre - Math.sqrt(n * n - m * m) * previous) /
        Math.sqrt((n + 1) ** 2 - m * m);
      previous = legendre;
      legendre = next;
    }
  }
}

/**
 * For a network: adjusted spherical harmonics (De Santis 1992; Opperman 2007). The cap of half-angle `cap`
 * around the centre is stretched onto a hemisphere, where ordinary harmonics apply. A few terms in time
 * follow what does not move with the Sun.
 */
export function adjustedHarmonics(centre: Position, cap: number, degree: number): IonosphereModel {
  const sizes: number[] = [];
  for (let m = 0; m <= degree; m++)
    for (let n = m; n <= degree; n++) sizes.push(...Array<number>(m ? 2 : 1).fill(n ? 1 / n ** 2 : 10));
  const harmonics = sizes.length;
  return {
    span: HOUR,
    sizes: [...sizes, 0.2, 0.2, 0.2, 0.05],
    terms(point, elapsed, into) {
      const { angle, azimuth } = polarFrom(centre, sunFixed(point, elapsed));
      sphericalHarmonics(degree, (angle / cap) * (Math.PI / 2), azimuth, into);
      const [t, reach] = [elapsed / HOUR, angle / cap];
      into.set([t, t * reach * Math.sin(azimuth), t * reach * Math.cos(azimuth), t * t], harmonics);
    },
  };
}
