// The upper transition height of a measured profile: Section 2.3 and Fig. 2 of the paper.
import { FormatError } from '../errors.js';
import { median } from '../median.js';
import { type LocalSlope, localNoise, localSlopes, withoutSpikes } from './local-slopes.js';
import { type FittedLine, type Point, robustLine } from './robust-line.js';

export interface DensitySample {
  /** km. */
  altitude: number;
  /** m^-3. Another unit moves only the lines' intercepts. */
  ne: number;
}

/** ln Ne = intercept + slope altitude. */
export interface IonLine {
  /** Per km. */
  slope: number;
  intercept: number;
  /** -1 / slope, km. */
  scaleHeight: number;
  /** The lowest and highest altitude that it was fitted to, km, and the number of points. */
  from: number;
  to: number;
  points: number;
}

export interface Transition {
  /** Where the lines cross, km. */
  uth: number;
  /** One standard error of that, km, from the scatter about the lines. The method's own bias is not in it. */
  sigma: number;
  oxygen: IonLine;
  hydrogen: IonLine;
}

/** The paper's margin about the least and the greatest scale height. */
const MARGIN = 0.2;
const MIN_POINTS = 10;
const MIN_LINE_POINTS = 3;
/** km. Shorter wiggles are not scale heights. */
const MIN_WINDOW = 40;
/** Theory gives 16 |sin dip|. Warming with height alone can double or treble the scale height of O+. */
const MIN_SCALE_RATIO = 3;
/** O+ scale heights above the crossing by which O+ is down to a few percent. Less biases the crossing low. */
const MIN_HEADROOM = 4;
/** O+ scale heights on either side of the crossing in which both ions count. */
const BEND = 2.5;
const MAX_RELATIVE_SIGMA = 0.03;

const km = (value: number): string => `${Math.round(value)} km`;

/** Altitude against ln Ne, upward from the peak, with one point an altitude. */
function topsidePoints(samples: readonly DensitySample[]): Point[] {
  const logs = new Map<number, number[]>();
  for (const { altitude, ne } of samples) {
    if (!(ne > 0 && Number.isFinite(ne + altitude))) continue;
    if (!logs.has(altitude)) logs.set(altitude, []);
    logs.get(altitude)?.push(Math.log(ne));
  }
  const all = Array.from(logs, ([x, values]) => ({ x, y: median(values) })).sort((a, b) => a.x - b.x);
  const clean = all.length < MIN_POINTS ? all : withoutSpikes(all);
  const points = clean.slice(clean.reduce((peak, { y }, i) => (y > clean[peak].y ? i : peak), 0));
  if (points.length < MIN_POINTS) {
    throw new FormatError(
      `the profile has ${points.length} usable altitudes from its peak upward, and ${MIN_POINTS} are needed`,
    );
  }
  return points;
}

/**
 * The unbroken run about the least (`side` -1) or greatest (1) scale height that is within the margin
 * of it. The most extreme of many noisy slopes overstates the truth, so each is first shrunk by its error.
 */
function extremeRun(slopes: LocalSlope[], side: -1 | 1): { low: number; extreme: number; high: number } {
  const assured = slopes.map(({ slope, error }) => side * slope - 2 * error);
  const best = assured.reduce((found, value, i) => (value > assured[found] ? i : found), 0);
  const limit = assured[best] / (1 - side * MARGIN);
  const edge = (step: number): number => {
    let inside = best;
    for (let i = best + step; slopes[i] && side * slopes[i].slope + 2 * slopes[i].error >= limit; i += step) {
      if (side * slopes[i].slope - slopes[i].error >= limit) inside = i;
    }
    return inside;
  };
  const low = edge(-1);
  // Where noise hides which of several heights has the extreme, the lowest of them counts.
  const extreme = slopes.findIndex(
    ({ slope, error }, i) => i >= low && side * slope + 3 * error >= assured[best],
  );
  return { low, extreme, high: edge(1) };
}

/** A run shorter than the window that its slope came from stands for that window. */
function pointsOf(points: Point[], window: LocalSlope, low: number, high: number): Point[] {
  const { first, last } = window;
  return high - low >= last - first ? points.slice(low, high + 1) : points.slice(first, last + 1);
}

/** From the least scale height upward: below it recombination, not diffusion, shapes the profile. */
function oxygenPart(points: Point[], slopes: LocalSlope[]): Point[] {
  const { extreme, high } = extremeRun(slopes, -1);
  return pointsOf(points, slopes[extreme], extreme, high);
}

/** `floor` keeps out the peak, where the profile is flatter than anywhere. */
function hydrogenPart(points: Point[], slopes: LocalSlope[], floor: number): Point[] {
  const { low, high } = extremeRun(slopes.slice(floor), 1);
  return pointsOf(points, slopes[floor + high], floor + low, floor + high);
}

function describe({ slope, intercept }: FittedLine, part: Point[]): IonLine {
  const [from, to] = [part[0].x, part[part.length - 1].x];
  return { slope, intercept, scaleHeight: -1 / slope, from, to, points: part.length };
}

/** Throws a `FormatError` with the reason for a profile that does not show the transition. */
export function findTransition(samples: readonly DensitySample[]): Transition {
  const points = topsidePoints(samples);
  const noise = localNoise(points);
  const slopes = localSlopes(points, noise, MIN_WINDOW);
  const top = points[points.length - 1].x;
  const fit = (part: Point[]): FittedLine => robustLine(part, noise[points.indexOf(part[part.length >> 1])]);
  const endsEarly = (sign: string): FormatError =>
    new FormatError(`the profile ends at ${km(top)}, before its H+ part: ${sign}`);

  let lower = oxygenPart(points, slopes);
  let upper = hydrogenPart(points, slopes, points.indexOf(lower[lower.length - 1]));
  // Enough for a slope always stay, for a profile whose least scale height is next to the bend.
  const { first, last } = slopes[points.indexOf(lower[0])];
  const fewest = Math.max(last - first + 1, lower.length / 2);
  for (;;) {
    const [oxygen, hydrogen] = [fit(lower), fit(upper)];
    if (!(oxygen.slope < 0)) throw new FormatError('the density does not fall with altitude');
    const scaleHeight = -1 / oxygen.slope;
    if (!(oxygen.slope < MIN_SCALE_RATIO * hydrogen.slope)) {
      throw endsEarly(
        `its scale height goes only from ${km(scaleHeight)} to ${km(-1 / hydrogen.slope)}, and that of H+ is at least ${MIN_SCALE_RATIO} times that of O+`,
      );
    }
    const uth = (hydrogen.intercept - oxygen.intercept) / (oxygen.slope - hydrogen.slope);
    if (top < uth + MIN_HEADROOM * scaleHeight)
      throw endsEarly(`it must reach about ${km(uth + MIN_HEADROOM * scaleHeight)}`);

    // Noise widens the windows, which then reach into the bend: leave it out and fit again.
    const below = lower.filter(({ x }, i) => i < fewest || x <= uth - BEND * scaleHeight);
    const above = upper.filter(({ x }) => x >= uth + BEND * scaleHeight);
    if (above.length < MIN_LINE_POINTS) throw endsEarly(`it has too few points above its bend`);
    if (below.length === lower.length && above.length === upper.length) {
      if (!(hydrogen.slope < 0))
        throw new FormatError(`the density does not fall above ${km(upper[0].x)}, so that part is not H+`);
      if (uth < lower[lower.length - 1].x)
        throw new FormatError('the profile has too few points in its O+ part');
      const sigma = Math.hypot(oxygen.errorAt(uth), hydrogen.errorAt(uth)) / (hydrogen.slope - oxygen.slope);
      if (!(sigma <= MAX_RELATIVE_SIGMA * uth))
        throw new FormatError(`the profile is too noisy: the lines' crossing is uncertain by ${km(sigma)}`);
      return { uth, sigma, oxygen: describe(oxygen, lower), hydrogen: describe(hydrogen, upper) };
    }
    [lower, upper] = [below, above];
  }
}
