import type { Measure } from '../../../shared/api-tec.js';
import { RADIANS } from '../../../shared/angles.js';
import { obliquity, pierceAngle } from '../geometry.js';
import { groupBy } from '../group-by.js';
import type { Ray } from '../rays.js';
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
  /** What one standard deviation of its receiver bias does to `tec`. */
  biasError: number;
}

interface Plane {
  tec: number;
  variance: number;
  /** The change of `tec` if every receiver bias is one standard deviation higher: their errors are mostly one. */
  biasError: number;
  /** Each ray's residual over its own standard deviation. */
  scores: number[];
  chiSquare: number;
}

/** Weighted least squares, with the gradient held near zero where the rays do not fix it. */
function fitPlane(points: Pierce[], level: number): Plane {
  const sums = { total: 0, x: 0, y: 0, tec: 0 };
  for (const { x, y, tec, variance } of points) {
    sums.total += 1 / variance;
    sums.x += x / variance;
    sums.y += y / variance;
    sums.tec += tec / variance;
  }
  const { total } = sums;
  const [x0, y0, mean] = [sums.x / total, sums.y / total, sums.tec / total];
  const moments = { xx: (GRADIENT * level) ** -2, yy: (GRADIENT * level) ** -2, xy: 0, xt: 0, yt: 0 };
  for (const { x, y, tec, variance } of points) {
    moments.xx += (x - x0) ** 2 / variance;
    moments.yy += (y - y0) ** 2 / variance;
    moments.xy += ((x - x0) * (y - y0)) / variance;
    moments.xt += ((x - x0) * (tec - mean)) / variance;
    moments.yt += ((y - y0) * (tec - mean)) / variance;
  }
  const { xx, yy, xy, xt, yt } = moments;
  /** The product of two offsets from the centre, through the gradient's covariance. */
  const product = (ax: number, ay: number, bx: number, by: number): number =>
    (ax * bx * yy - (ax * by + ay * bx) * xy + ay * by * xx) / (xx * yy - xy * xy);
  const plane: Plane = {
    tec: mean + product(-x0, -y0, xt, yt),
    variance: 1 / total + product(x0, y0, x0, y0),
    biasError: 0,
    scores: [],
    chiSquare: 0,
  };
  // A ray near the zenith sees a crest or a trough that no plane follows, and is believed as far as it is precise.
  const departure = { sum: 0, weights: (ROUGHNESS * level) ** -2 };
  for (const point of points) {
    const x = point.x - x0;
    const y = point.y - y0;
    const residual = point.tec - mean - product(x, y, xt, yt);
    plane.biasError += ((1 / total + product(-x0, -y0, x, y)) * point.biasError) / point.variance;
    plane.scores.push(Math.abs(residual) / Math.sqrt(point.variance - 1 / total - product(x, y, x, y)));
    plane.chiSquare += residual ** 2 / point.variance;
    const weight = Math.exp(-(point.x ** 2 + point.y ** 2) / NEARBY ** 2) / point.noise ** 2;
    departure.sum += weight * residual;
    departure.weights += weight;
  }
  plane.tec += departure.sum / departure.weights;
  return plane;
}

function planeThrough(rays: Ray[], biases: Measure[]): Plane {
  let sum = 0;
  const points = rays.map(({ elevation, azimuth, sigma, slant, channel }) => {
    const reach = pierceAngle(elevation) / REACH;
    const slanting = obliquity(elevation);
    const tec = (slant + biases[channel].value) / slanting;
    sum += tec;
    return {
      x: reach * Math.sin(azimuth),
      y: reach * Math.cos(azimuth),
      tec,
      noise: sigma / slanting,
      variance: ROUGHNESS ** 2 + CURVATURE ** 2 * reach * reach * reach,
      biasError: biases[channel].sigma / slanting,
    };
  });
  const level = Math.max(sum / rays.length, 5);
  for (const point of points) point.variance = point.noise ** 2 + level ** 2 * point.variance;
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

/** The plane at each whole multiple of `every` that has rays enough. `biases` are by channel, in TECU. */
export function planesOf(
  rays: Ray[],
  biases: Measure[],
  every: number,
): { planes: (Plane & { time: number; rays: number })[]; instants: number } {
  const instants = groupBy(
    rays.filter(({ time }) => time % every === 0),
    ({ time }) => time,
  );
  const planes = [...instants]
    .filter(([, seen]) => seen.length >= MIN_RAYS)
    .sort(([a], [b]) => a - b)
    .map(([time, seen]) => ({ time, rays: seen.length, ...planeThrough(seen, biases) }));
  return { planes, instants: instants.size };
}

/** At each whole multiple of `every`, the value overhead of a plane through that instant's pierce points. */
export function verticalTec(rays: Ray[], biases: Measure[], every: number): VerticalSeries {
  const { planes, instants } = planesOf(rays, biases, every);
  const span = Math.floor(POOLING / every);
  const values = planes.map(({ time, tec, variance, biasError }, index) => {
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
      sigma: Math.hypot(Math.sqrt(variance * scatter), biasError, SHELL_ERROR * tec),
    };
  });
  // Below this a value would be printed as zero.
  const positive = values.filter(({ tec }) => tec >= 0.005);
  return {
    values: positive,
    rayOutliers: planes.reduce((sum, plane) => sum + plane.rays - plane.scores.length, 0),
    tooFewSatellites: instants - planes.length,
    notPositive: values.length - positive.length,
  };
}
