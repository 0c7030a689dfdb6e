import { median } from '../median.js';

/** Turns a median absolute error into the standard deviation of normal noise. */
export const MAD_TO_SIGMA = 1.4826;
/** Tukey's bisquare gives no weight past this many standard deviations. */
const BISQUARE = 4.685;
const ROUNDS = 20;

export interface Point {
  x: number;
  y: number;
}

export interface Line {
  slope: number;
  intercept: number;
}

export interface FittedLine extends Line {
  /** The standard error of the line's value at x. */
  errorAt(x: number): number;
}

/** Siegel's repeated median, which holds with nearly half the points wild. For few points, of distinct x. */
export function medianLine(points: Point[]): Line {
  const slope = median(
    points.map((a) => median(points.filter((b) => b !== a).map((b) => (b.y - a.y) / (b.x - a.x)))),
  );
  return { slope, intercept: median(points.map(({ x, y }) => y - slope * x)) };
}

/** Least squares, reweighted with Tukey's bisquare. `noise` is the least scatter that y is taken to have. */
export function robustLine(points: Point[], noise: number): FittedLine {
  const stride = Math.ceil(points.length / 40);
  let { slope, intercept } = medianLine(points.filter((_, i) => i % stride === 0));
  let errorAt = (_x: number): number => NaN;
  for (let round = 0; round < ROUNDS; round++) {
    const misses = points.map(({ x, y }) => Math.abs(y - intercept - slope * x));
    const sigma = Math.max(MAD_TO_SIGMA * median(misses), noise);
    const weights = misses.map((miss) => Math.max(0, 1 - (miss / (BISQUARE * sigma)) ** 2) ** 2);
    const sum = (of: (point: Point) => number): number =>
      points.reduce((total, point, i) => total + weights[i] * of(point), 0);
    const count = sum(() => 1);
    const [meanX, meanY] = [sum(({ x }) => x) / count, sum(({ y }) => y) / count];
    const spread = sum(({ x }) => (x - meanX) ** 2);
    slope = sum(({ x, y }) => (x - meanX) * (y - meanY)) / spread;
    intercept = meanY - slope * meanX;
    errorAt = (x) => sigma * Math.sqrt(1 / count + (x - meanX) ** 2 / spread);
  }
  return { slope, intercept, errorAt };
}
