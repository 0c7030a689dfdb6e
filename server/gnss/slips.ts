// A cycle slip changes the offset of the carrier phase.
import { median } from '../../shared/median.js';
import { cutAt, type Points } from './points.js';

export interface SlipCounts {
  slips: number;
  slipsRepaired: number;
}

/** Samples on each side against which a step is judged. */
const NEIGHBOURS = 6;
/** TECU. The least slip that matters, one cycle on both bands, is 0.51. */
const MIN_PHASE_STEP = 0.3;
const MIN_WIDE_LANE_STEP = 1.5;
/** A slip is bridged only where the phase can be predicted across it to this, TECU. */
const REPAIRABLE = 0.1;

/** The median, and the standard deviation that the median deviation from it implies. */
function robust(values: Float64Array): { centre: number; spread: number } {
  const centre = median(values);
  const deviations = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) deviations[index] = Math.abs(values[index] - centre);
  return { centre, spread: 1.4826 * median(deviations) };
}

/** Catches the slips that a disturbed ionosphere hides in the phase. A wild code value is no lasting step. */
function wideLaneSteps(wideLane: Float64Array, index: number): boolean {
  const step = wideLane[index] - wideLane[index - 1];
  const [before, after] = [
    wideLane.subarray(Math.max(0, index - NEIGHBOURS), index),
    wideLane.subarray(index, index + NEIGHBOURS),
  ]
    .map((side) => side.filter(Number.isFinite))
    .map((side) => (side.length < 3 ? { centre: NaN, spread: NaN } : robust(side)));
  const lasting = after.centre - before.centre;
  const limit = Math.max(MIN_WIDE_LANE_STEP, 4 * Math.hypot(before.spread, after.spread));
  return Math.abs(lasting) > limit && Math.abs(step - lasting) < Math.abs(lasting) / 2;
}

/** The points that need a closer look. Nearly every step of the phase is like the two beside it. */
function unevenSteps({ time, wideLane, lostLock }: Points, rates: Float64Array): number[] {
  const found: number[] = [];
  for (let index = 1; index < time.length; index++) {
    const rate = rates[index - 1];
    const inside = index > 1 && index < rates.length;
    const bend = inside ? Math.abs(rate - rates[index - 2]) + Math.abs(rate - rates[index]) : Infinity;
    const bent = bend * (time[index] - time[index - 1]) >= MIN_PHASE_STEP / 2;
    if (bent || lostLock[index] || Math.abs(wideLane[index] - wideLane[index - 1]) > MIN_WIDE_LANE_STEP)
      found.push(index);
  }
  return found;
}

function ratesOf({ time, phase }: Points): Float64Array {
  const rates = new Float64Array(time.length - 1);
  for (let index = 0; index < rates.length; index++)
    rates[index] = (phase[index + 1] - phase[index]) / (time[index + 1] - time[index]);
  return rates;
}

/** Bridges the slips that it can, in place, and cuts at the others. */
export function splitAtSlips(run: Points, counts: SlipCounts): Points[] {
  const { time, phase, wideLane, lostLock } = run;
  const rates = ratesOf(run);
  const cuts: number[] = [];
  for (const index of unevenSteps(run, rates)) {
    const elapsed = time[index] - time[index - 1];
    const first = Math.max(0, index - 1 - NEIGHBOURS);
    // The rates on either side, without the step's own.
    const around = rates
      .slice(first, index + NEIGHBOURS)
      .copyWithin(index - 1 - first, index - first)
      .subarray(0, -1);
    const suspect =
      lostLock[index] ||
      (Math.abs(wideLane[index] - wideLane[index - 1]) > MIN_WIDE_LANE_STEP &&
        wideLaneSteps(wideLane, index));
    const { centre, spread } = robust(around);
    const jump = (rates[index - 1] - centre) * elapsed;
    if (!suspect && !(Math.abs(jump) > Math.max(MIN_PHASE_STEP, 8 * spread * elapsed))) continue;
    counts.slips++;
    if (around.length >= NEIGHBOURS && spread * elapsed < REPAIRABLE) {
      counts.slipsRepaired++;
      for (let later = index; later < phase.length; later++) phase[later] -= jump;
    } else cuts.push(index);
  }
  return cutAt(run, cuts);
}
