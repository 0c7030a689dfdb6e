// Carrier phase gives TEC precisely but with an unknown offset, and the code gives it noisily with none.
// An arc is a stretch of phase with one offset, which is set by levelling the phase to the code.
import { RADIANS } from '../../shared/angles.js';
import { median } from '../../shared/median.js';
import { HOUR, MINUTE } from '../../shared/time.js';

/** One satellite at one epoch. */
export interface Point {
  time: number;
  /** Radians. */
  elevation: number;
  /** Slant TEC from the code and from the phase, TECU. The code's may be NaN. */
  code: number;
  phase: number;
  /** The Melbourne-Wübbena combination, cycles: free of geometry and ionosphere, so constant until a slip. */
  wideLane: number;
  lostLock: boolean;
}

export interface Arc {
  times: number[];
  /** Levelled slant TEC, with the code biases still in it. */
  slant: number[];
  /** The uncertainty of the level, TECU. */
  sigma: number;
  /** Sums of squares about their means, weighted, of the phase and of phase times code; and the code's variance. */
  trend: { phase: number; product: number; noise: number };
}

export interface ArcCounts {
  slips: number;
  slipsRepaired: number;
  codeOutliers: number;
  inShortArcs: number;
}

const MAX_GAP = 2.5 * MINUTE;
const MIN_ARC = 10 * MINUTE;
const MIN_POINTS = 5;
/** Samples on each side against which a step is judged. */
const NEIGHBOURS = 6;
/** TECU. The least slip that matters, one cycle on both bands, is 0.51. */
const MIN_PHASE_STEP = 0.3;
const MIN_WIDE_LANE_STEP = 1.5;
/** A slip is bridged only where the phase can be predicted across it to this, TECU. */
const REPAIRABLE = 0.1;
/** Multipath keeps the code's error the same for about this long. */
const MULTIPATH_TIME = 10 * MINUTE;
/** What averaging does not remove from a level, TECU: slow multipath and drift of the receiver's bias. */
const LEVEL_FLOOR = 0.7;
/** The same for a satellite that stands still in the sky, so that its multipath does too. */
const STILL = { floor: 2.5, longerThan: 2 * HOUR, elevations: 5 * RADIANS };

/** The median, and the standard deviation that the median deviation from it implies. */
function robust(values: number[]): { centre: number; spread: number } {
  const centre = median(values);
  return { centre, spread: 1.4826 * median(values.map((value) => Math.abs(value - centre))) };
}

function splitAtGaps(points: Point[]): Point[][] {
  const steps = points.slice(1).map(({ time }, index) => time - points[index].time);
  const limit = Math.max(MAX_GAP, Math.min(1.5 * median(steps), 6 * MINUTE));
  const runs: Point[][] = [];
  points.forEach((point, index) => {
    if (index === 0 || steps[index - 1] > limit) runs.push([]);
    runs.at(-1)!.push(point);
  });
  return runs;
}

/** Catches the slips that a disturbed ionosphere hides in the phase. A wild code value is no lasting step. */
function wideLaneSteps(run: Point[], index: number): boolean {
  const step = run[index].wideLane - run[index - 1].wideLane;
  if (!(Math.abs(step) > MIN_WIDE_LANE_STEP)) return false;
  const [before, after] = [
    run.slice(Math.max(0, index - NEIGHBOURS), index),
    run.slice(index, index + NEIGHBOURS),
  ]
    .map((side) => side.map(({ wideLane }) => wideLane).filter(Number.isFinite))
    .map((side) => (side.length < 3 ? { centre: NaN, spread: NaN } : robust(side)));
  const lasting = after.centre - before.centre;
  const limit = Math.max(MIN_WIDE_LANE_STEP, 4 * Math.hypot(before.spread, after.spread));
  return Math.abs(lasting) > limit && Math.abs(step - lasting) < Math.abs(lasting) / 2;
}

/** Bridges the slips that it can, and cuts at the others. */
function splitAtSlips(run: Point[], counts: ArcCounts): Point[][] {
  const rates = run
    .slice(1)
    .map(({ phase, time }, index) => (phase - run[index].phase) / (time - run[index].time));
  const pieces = [[run[0]]];
  let offset = 0;
  for (let index = 1; index < run.length; index++) {
    const point = run[index];
    const elapsed = point.time - run[index - 1].time;
    const suspect = point.lostLock || wideLaneSteps(run, index);
    const bend = Math.abs(rates[index - 1] - rates[index - 2]) + Math.abs(rates[index - 1] - rates[index]);
    // Nearly every step is like the two beside it, and needs no closer look.
    if (suspect || !(bend * elapsed < MIN_PHASE_STEP / 2)) {
      const around = [
        ...rates.slice(Math.max(0, index - 1 - NEIGHBOURS), index - 1),
        ...rates.slice(index, index + NEIGHBOURS),
      ];
      const { centre, spread } = robust(around);
      const jump = (rates[index - 1] - centre) * elapsed;
      if (suspect || Math.abs(jump) > Math.max(MIN_PHASE_STEP, 8 * spread * elapsed)) {
        counts.slips++;
        if (around.length >= NEIGHBOURS && spread * elapsed < REPAIRABLE) {
          counts.slipsRepaired++;
          offset += jump;
        } else pieces.push([]);
      }
    }
    pieces.at(-1)!.push(offset ? { ...point, phase: point.phase - offset } : point);
  }
  return pieces;
}

function level(piece: Point[], counts: ArcCounts): Arc[] {
  const coded = piece.filter(({ code }) => !Number.isNaN(code));
  const duration = coded.length < MIN_POINTS ? 0 : coded.at(-1)!.time - coded[0].time;
  if (duration < MIN_ARC) {
    counts.inShortArcs += piece.length;
    return [];
  }
  // The code's noise grows as one over the sine of the elevation.
  const centre = median(coded.map(({ code, phase }) => code - phase));
  const scaled = coded.map(({ code, phase, elevation }) => (code - phase - centre) * Math.sin(elevation));
  const noise = Math.max(robust(scaled).spread, 0.1);
  const sums = { weight: 0, phase: 0, code: 0, square: 0, product: 0 };
  let [lowest, highest] = [Infinity, -Infinity];
  for (let index = 0; index < coded.length; index++) {
    if (Math.abs(scaled[index]) > 5 * noise) {
      counts.codeOutliers++;
      continue;
    }
    const { code, elevation } = coded[index];
    const weight = Math.sin(elevation) ** 2;
    const phase = coded[index].phase + centre;
    sums.weight += weight;
    sums.phase += weight * phase;
    sums.code += weight * code;
    sums.square += weight * phase * phase;
    sums.product += weight * phase * code;
    lowest = Math.min(lowest, elevation);
    highest = Math.max(highest, elevation);
  }
  if (!sums.weight) return [];
  const offset = centre + (sums.code - sums.phase) / sums.weight;
  const independent = Math.min(coded.length, 1 + duration / MULTIPATH_TIME) / coded.length;
  const still = duration > STILL.longerThan && highest - lowest < STILL.elevations;
  return [
    {
      times: piece.map(({ time }) => time),
      slant: piece.map(({ phase }) => phase + offset),
      sigma: Math.hypot(still ? STILL.floor : LEVEL_FLOOR, noise / Math.sqrt(independent * sums.weight)),
      trend: {
        phase: (sums.square - sums.phase ** 2 / sums.weight) * independent,
        product: (sums.product - (sums.phase * sums.code) / sums.weight) * independent,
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

/** The levelled arcs in one satellite's points, which are in time order. Adds to `counts`. */
export function levelledArcs(points: Point[], counts: ArcCounts): Arc[] {
  return splitAtGaps(points)
    .flatMap((run) => splitAtSlips(run, counts))
    .flatMap((piece) => level(piece, counts));
}
