// The gradient along a measured curve. Differences of neighbours would follow the noise instead.
import { median } from '../median.js';
import { MAD_TO_SIGMA, medianLine, type Point } from './robust-line.js';

/** Of ln Ne: densities are seldom printed to more than four or five digits. */
const LEAST_NOISE = 1e-4;
/** A spike is off by this many standard deviations, and at least this much. */
const SPIKE_SIGMAS = 4;
const LEAST_SPIKE = 0.1;
/** A window widens until its slope is known to this share of itself. */
const SLOPE_PRECISION = 0.04;

export interface LocalSlope {
  slope: number;
  error: number;
  /** The first and last point of the window. */
  first: number;
  last: number;
}

/** The first of `size` neighbours around an index, moved inward at the ends. */
function windowStart(index: number, size: number, count: number): number {
  return Math.max(0, Math.min(index - (size >> 1), count - size));
}

function around<T>(values: T[], index: number, size: number): T[] {
  const start = windowStart(index, size, values.length);
  return values.slice(start, start + size);
}

/** The scatter of y near each point, from divided differences of fourth order, which a smooth curve lacks. */
export function localNoise(points: Point[]): number[] {
  const roughness = points.slice(4).map((_, start) => {
    const five = points.slice(start, start + 5);
    const weights = five.map((a) => five.reduce((weight, b) => (a === b ? weight : weight / (a.x - b.x)), 1));
    return Math.abs(five.reduce((sum, { y }, i) => sum + weights[i] * y, 0)) / Math.hypot(...weights);
  });
  return points.map((_, i) => Math.max(LEAST_NOISE, MAD_TO_SIGMA * median(around(roughness, i - 2, 61))));
}

export function withoutSpikes(points: Point[]): Point[] {
  const noise = localNoise(points);
  const off = points.map(({ x, y }, i) => {
    const { slope, intercept } = medianLine(around(points, i, 7));
    return Math.abs(y - intercept - slope * x) > Math.max(LEAST_SPIKE, SPIKE_SIGMAS * noise[i]);
  });
  // Four in a row that are off their neighbours' line, but still fall, are a bend in coarse steps.
  const startsBend = (i: number): boolean => off[i] && off[i + 1] && off[i + 2] && off[i + 3];
  const falls = (i: number): boolean => !(points[i].y > points[i - 1]?.y || points[i].y < points[i + 1]?.y);
  return points.filter((_, i) => !off[i] || (falls(i) && [i - 3, i - 2, i - 1, i].some(startsBend)));
}

/** The least-squares slope at each point, over as few neighbours as the noise allows, but at least `span` of x. */
export function localSlopes(points: Point[], noise: number[], span: number): LocalSlope[] {
  const running = (of: (x: number, y: number) => number): number[] => {
    const sums = [0];
    for (const { x, y } of points) sums.push(sums[sums.length - 1] + of(x - points[0].x, y - points[0].y));
    return sums;
  };
  const sums = [running((x) => x), running((_, y) => y), running((x) => x * x), running((x, y) => x * y)];
  return points.map((_, index) => {
    for (let wanted = 3; ; wanted += 2 * Math.ceil(wanted / 16)) {
      const size = Math.min(wanted, points.length);
      const first = windowStart(index, size, points.length);
      const last = first + size - 1;
      const [x, y, xx, xy] = sums.map((sum) => sum[last + 1] - sum[first]);
      const spread = xx - (x * x) / size;
      const slope = (xy - (x * y) / size) / spread;
      const error = noise[index] / Math.sqrt(spread);
      const known = points[last].x - points[first].x >= span && error <= SLOPE_PRECISION * Math.abs(slope);
      if (known || size === points.length) return { slope, error, first, last };
    }
  });
}
