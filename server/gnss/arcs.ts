// Carrier phase gives TEC precisely but with an unknown offset, and the code gives it noisily with none.
// An arc is a stretch of phase with one offset, which is set by levelling the phase to the code.
import { median } from '../../shared/median.js';
import { HOUR, MINUTE } from '../../shared/time.js';
import { cutAt, type Points } from './points.js';
import { splitAtSlips, type SlipCounts } from './slips.js';

export interface Arc {
  times: Float64Array;
  /** Levelled slant TEC, with the code biases still in it. */
  slant: Float64Array;
  /** The uncertainty of the level, TECU. */
  sigma: number;
  /** Sums of squares about their means, weighted, of the phase and of phase times code; and the code's variance. */
  trend: { phase: number; product: number; noise: number };
}

export interface ArcCounts extends SlipCounts {
  codeOutliers: number;
  inShortArcs: number;
}

const MAX_GAP = 2.5 * MINUTE;
const MIN_ARC = 10 * MINUTE;
const MIN_POINTS = 5;
/** Multipath keeps the code's error the same for about this long. */
const MULTIPATH_TIME = 10 * MINUTE;
/** What averaging does not remove from a level, TECU: slow multipath and drift of the receiver's bias. */
const LEVEL_FLOOR = 0.7;
/** The same for a satellite that stands still in the sky, so that its multipath does too. */
const STILL = { floor: 2.5, longerThan: 2 * HOUR, sines: 0.08 };

function splitAtGaps(points: Points): Points[] {
  const { time } = points;
  const steps = new Float64Array(time.length - 1);
  const long: number[] = [];
  for (let index = 1; index < time.length; index++)
    if ((steps[index - 1] = time[index] - time[index - 1]) > MAX_GAP) long.push(index);
  // A file that is sampled more slowly has no gap at every step.
  const limit = long.length > steps.length / 2 ? Math.min(1.5 * median(steps), 6 * MINUTE) : MAX_GAP;
  return cutAt(
    points,
    long.filter((index) => steps[index - 1] > limit),
  );
}

/** The usual difference of code and phase, the code's noise overhead, and the points that have a code. */
function codeScatter({ time, sine, code, phase }: Points): {
  centre: number;
  noise: number;
  count: number;
  duration: number;
} {
  const [differences, sines] = [new Float64Array(time.length), new Float64Array(time.length)];
  let count = 0;
  let first = NaN;
  let last = NaN;
  for (let index = 0; index < time.length; index++) {
    if (Number.isNaN(code[index])) continue;
    if (count === 0) first = time[index];
    last = time[index];
    sines[count] = sine[index];
    differences[count++] = code[index] - phase[index];
  }
  const centre = median(differences.subarray(0, count));
  // The code's noise grows as one over the sine of the elevation.
  for (let index = 0; index < count; index++)
    differences[index] = Math.abs(differences[index] - centre) * sines[index];
  return {
    centre,
    noise: Math.max(1.4826 * median(differences.subarray(0, count)), 0.1),
    count,
    duration: last - first,
  };
}

/** Shifts the phase onto the code, in place. */
function level(piece: Points, counts: ArcCounts): Arc[] {
  const { time, sine, code, phase } = piece;
  const { centre, noise, count, duration } = codeScatter(piece);
  if (count < MIN_POINTS || duration < MIN_ARC) {
    counts.inShortArcs += time.length;
    return [];
  }
  const sums = new Float64Array(5);
  let lowest = 1;
  let highest = 0;
  for (let index = 0; index < time.length; index++) {
    const tec = phase[index] + centre;
    const miss = Math.abs(code[index] - tec) * sine[index];
    if (miss > 5 * noise) counts.codeOutliers++;
    if (!(miss <= 5 * noise)) continue;
    const weight = sine[index] * sine[index];
    sums[0] += weight;
    sums[1] += weight * tec;
    sums[2] += weight * code[index];
    sums[3] += weight * tec * tec;
    sums[4] += weight * tec * code[index];
    lowest = Math.min(lowest, sine[index]);
    highest = Math.max(highest, sine[index]);
  }
  const [weights, phases, codes, squares, products] = sums;
  const offset = centre + (codes - phases) / weights;
  for (let index = 0; index < phase.length; index++) phase[index] += offset;
  const independent = Math.min(count, 1 + duration / MULTIPATH_TIME) / count;
  const still = duration > STILL.longerThan && highest - lowest < STILL.sines;
  return [
    {
      times: time,
      slant: phase,
      sigma: Math.hypot(still ? STILL.floor : LEVEL_FLOOR, noise / Math.sqrt(independent * weights)),
      trend: {
        phase: (squares - phases ** 2 / weights) * independent,
        product: (products - (phases * codes) / weights) * independent,
        noise: noise ** 2,
      },
    },
  ];
}

/** Whether TEC from the code falls where that from the phase rises, beyond what noise explains. */
export function runsAgainstCode(arcs: Arc[]): boolean {
  const total = (part: 'phase' | 'product'): number =>
    arcs.reduce((sum, { trend }) => sum + trend[part] / trend.noise, 0);
  const slope = total('product') / total('phase');
  return slope < 0 && (1 - slope) * Math.sqrt(total('phase')) > 5;
}

/** The levelled arcs in one satellite's points, which are in time order. Changes their phases, and adds to `counts`. */
export function levelledArcs(points: Points, counts: ArcCounts): Arc[] {
  if (!points.time.length) return [];
  return splitAtGaps(points)
    .flatMap((run) => splitAtSlips(run, counts))
    .flatMap((piece) => level(piece, counts));
}
