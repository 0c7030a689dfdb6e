import type { Position } from '../../../shared/raster/grid.js';
import { HOUR } from '../../../shared/time.js';
import { RADIANS } from '../../../shared/angles.js';
import { polarFrom } from '../geometry.js';

/** Vertical TEC around one moment, as a sum of terms. */
export interface IonosphereModel {
  /** How large each coefficient is expected to be, as a share of the TEC. */
  sizes: number[];
  /** Writes the terms at a pierce point into `into`. `elapsed` is the time from that moment, ms. */
  terms(point: Position, elapsed: number, into: Float64Array): void;
}

const DEGREES_AN_HOUR = 15;

/** Where a point would be at the model's moment if it moved with the Sun. */
function sunFixed({ lat, lon }: Position, elapsed: number): Position {
  return { lat, lon: lon + (DEGREES_AN_HOUR * elapsed) / HOUR };
}

/** For one station: a polynomial in the distances east and north, Sun-fixed, and in time. */
export function localPolynomial(station: Position): IonosphereModel {
  return {
    sizes: [10, 0.5, 0.5, 0.1, 0.1, 0.1, 0.2, 0.1, 0.1, 0.05, 0.03, 0.03, 0.03, 0.03],
    terms(point, elapsed, into) {
      const { angle, azimuth } = polarFrom(station, sunFixed(point, elapsed));
      const reach = angle / (10 * RADIANS);
      const [x, y, t] = [reach * Math.sin(azimuth), reach * Math.cos(azimuth), elapsed / HOUR];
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
    sizes: [...sizes, 0.2, 0.2, 0.2, 0.05],
    terms(point, elapsed, into) {
      const { angle, azimuth } = polarFrom(centre, sunFixed(point, elapsed));
      sphericalHarmonics(degree, (angle / cap) * (Math.PI / 2), azimuth, into);
      const [t, reach] = [elapsed / HOUR, angle / cap];
      into.set([t, t * reach * Math.sin(azimuth), t * reach * Math.cos(azimuth), t * t], harmonics);
    },
  };
}
