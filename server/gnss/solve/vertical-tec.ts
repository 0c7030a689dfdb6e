import { TECU_PER_NS } from '../constants.js';
import { RADIANS } from '../../../shared/angles.js';
import { obliquity, pierceAngle } from '../geometry.js';
import type { Ray } from '../slant-tec.js';
import { MINUTE } from '../../../shared/time.js';

/** Over the station, TECU. */
export interface VerticalTec {
  time: number;
  tec: number;
  sigma: number;
}

export interface VerticalSeries {
  values: VerticalTec[];
  /** Rays far from the plane through the others. */
  rayOutliers: number;
  /** Times left out, by cause. */
  tooFewSatellites: number;
  notPositive: number;
}

/** The unit of distance in the plane: about 1,100 km. */
const REACH = 10 * RADIANS;
/** In that unit. */
const NEARBY = 0.15;
const MIN_RAYS = 3;
// As shares of the TEC: its usual change over `REACH`, its usual departure from a plane there and close by,
// and the error that the thin shell leaves overhead.
const [GRADIENT, CURVATURE, ROUGHNESS, SHELL_ERROR] = [0.4, 0.1, 0.03, 0.02];
const OUTLIER = 4;
/** Few rays say little about their own scatter, so it is pooled over this long on each side. */
const POOLING = 30 * MINUTE;

interface Pierce {
  x: number;
  y: number;
  tec: number;
  /** The measurement's own error; `variance` adds what a plane leaves out. */
  noise: number;
  variance: number;
  obliquity: number;
}

interface Plane {
  tec: number;
  variance: number;
  /** The change of `tec` for one TECU more on every ray. */
  biasGain: number;
  /** Each ray's residual over its own standard deviation. */
  scores: number[];
  chiSquare: number;
}

/** A ray near the zenith sees a crest or a trough that no plane follows, and is believed as far as it is precise. */
function localDeparture(points: Pierce[], residuals: number[], level: number): number {
  let [sum, weights] = [0, (ROUGHNESS * level) ** -2];
  points.forEach(({ x, y, noise }, index) => {
    const weight = Math.exp(-(x * x + y * y) / NEARBY ** 2) / noise ** 2;
    sum += weight * residuals[index];
    weights += weight;
  });
  return sum / weights;
}

/** Weighted least squares, with the gradient held near zero where the rays do not fix it. */
function fitPlane(points: Pierce[], level: number): Plane {
  const gradient = GRADIENT * level;
  const total = points.reduce((sum, { variance }) => sum + 1 / variance, 0);
  const sumOf = (term: (point: Pierce) => number): number =>
    points.reduce((sum, point) => sum + term(point) / point.variance, 0);
  const [x0, y0, mean] = [
    sumOf(({ x }) => x) / total,
    sumOf(({ y }) => y) / total,
    sumOf(({ tec }) => tec) / total,
  ];
  const xx = sumOf(({ x }) => (x - x0) ** 2) + gradient ** -2;
  const yy = sumOf(({ y }) => (y - y0) ** 2) + gradient ** -2;
  const xy = sumOf(({ x, y }) => (x - x0) * (y - y0));
  /** The covariance of the plane's values at two places. */
  const covariance = (a: { x: number; y: number }, b: { x: number; y: number }): number => {
    const [ax, ay, bx, by] = [a.x - x0, a.y - y0, b.x - x0, b.y - y0];
    return 1 / total + (ax * bx * yy - (ax * by + ay * bx) * xy + ay * by * xx) / (xx * yy - xy * xy);
  };
  const valueAt = (place: { x: number; y: number }): number =>
    mean + sumOf((point) => covariance(place, point) * (point.tec - mean));
  const residuals = points.map((point) => point.tec - valueAt(point));
  const overhead = { x: 0, y: 0 };
  return {
    tec: valueAt(overhead) + localDeparture(points, residuals, level),
    variance: covariance(overhead, overhead),
    biasGain: sumOf((point) => covariance(overhead, point) / point.obliquity),
    scores: points.map(
      (point, index) => Math.abs(residuals[index]) / Math.sqrt(point.variance - covariance(point, point)),
    ),
    chiSquare: points.reduce((sum, { variance }, index) => sum + residuals[index] ** 2 / variance, 0),
  };
}

function planeThrough(rays: Ray[], bias: number): Plane {
  const vertical = rays.map(({ slant, elevation }) => (slant + TECU_PER_NS * bias) / obliquity(elevation));
  const level = Math.max(vertical.reduce((sum, tec) => sum + tec) / rays.length, 5);
  const points = rays.map(({ elevation, azimuth, sigma }, index) => {
    const reach = pierceAngle(elevation) / REACH;
    const noise = sigma / obliquity(elevation);
    return {
      noise,
      x: reach * Math.sin(azimuth),
      y: reach * Math.cos(azimuth),
      tec: vertical[index],
      obliquity: obliquity(elevation),
      variance: noise ** 2 + level ** 2 * (ROUGHNESS ** 2 + CURVATURE ** 2 * reach ** 3),
    };
  });
  const plane = fitPlane(points, level);
  const worst = Math.max(...plane.scores);
  // It takes five rays to tell which of them is off the plane.
  if (points.length < 5 || !(worst > OUTLIER)) return plane;
  const rest = fitPlane(points.toSpliced(plane.scores.indexOf(worst), 1), level);
  // If the others disagree too, the ionosphere is uneven and no ray is at fault.
  if (rest.chiSquare > 2 * (rest.scores.length - 3)) return plane;
  // The ray may yet have seen something real.
  return { ...rest, variance: rest.variance + ((plane.tec - rest.tec) / 2) ** 2 };
}

/** At each whole multiple of `every`, the value overhead of a plane through that instant's pierce points. */
export function verticalTec(
  rays: Ray[],
  bias: { value: number; sigma: number },
  every: number,
): VerticalSeries {
  const instants = new Map<number, Ray[]>();
  for (const ray of rays)
    if (ray.time % every === 0) instants.set(ray.time, [...(instants.get(ray.time) ?? []), ray]);
  const planes = [...instants]
    .filter(([, seen]) => seen.length >= MIN_RAYS)
    .sort(([a], [b]) => a - b)
    .map(([time, seen]) => ({ time, rays: seen.length, ...planeThrough(seen, bias.value) }));
  const span = Math.floor(POOLING / every);
  const values = planes.map(({ time, tec, variance, biasGain }, index) => {
    const near = planes
      .slice(Math.max(0, index - span), index + span + 1)
      .filter((plane) => Math.abs(plane.time - time) <= POOLING);
    const freedom = near.reduce((sum, { scores }) => sum + scores.length - 3, 0);
    const scatter = Math.max(
      1,
      near.reduce((sum, { chiSquare }) => sum + chiSquare, 0) / Math.max(freedom, 1),
    );
    return {
      time,
      tec,
      sigma: Math.hypot(
        Math.sqrt(variance * scatter),
        biasGain * TECU_PER_NS * bias.sigma,
        SHELL_ERROR * tec,
      ),
    };
  });
  // Below this a value would be printed as zero.
  const positive = values.filter(({ tec }) => tec >= 0.005);
  return {
    values: positive,
    rayOutliers: planes.reduce((sum, plane) => sum + plane.rays - plane.scores.length, 0),
    tooFewSatellites: instants.size - planes.length,
    notPositive: values.length - positive.length,
  };
}
