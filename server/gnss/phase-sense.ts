// A carrier phase in cycles grows with the range. Some converters write it the other way, or in other units.
import { median } from '../../shared/median.js';
import type { Carriers } from './carriers.js';
import type { ChosenTrack } from './signal-choice.js';

/** m. A change of range this large is the satellite's motion, beside which noise and the ionosphere are nothing. */
const CLEAR_CHANGE = 1000;
const PROBES = 15;
/** B1I and B1C, the closest two frequencies, differ by 0.9%. */
const SAME_RATE = 0.004;

/** What each of the two phases must be multiplied by. NaN if the two do not follow one range. */
export type Sense = [number, number];

/** Undefined where the range changes too little to tell, as a geostationary satellite's may. */
export function phaseSense(
  { track, codes, phases }: ChosenTrack,
  { wavelengths }: Carriers,
): Sense | undefined {
  const { values, width, times } = track;
  const change = (row: number, column: number): number =>
    values[row * width + column] - values[(row - 1) * width + column];
  const ratios: [number[], number[]] = [[], []];
  for (let row = 1; row < times.length; row += Math.ceil(times.length / PROBES)) {
    const range = change(row, codes[0]);
    const [first, second] = phases.map((column, band) => (change(row, column) * wavelengths[band]) / range);
    if (!(Math.abs(range) > CLEAR_CHANGE && first && second)) continue;
    ratios[0].push(first);
    ratios[1].push(second / first);
  }
  if (ratios[0].length < 3) return undefined;
  const [toCode, toEachOther] = ratios.map(median);
  if (Math.abs(Math.abs(toEachOther) - 1) > SAME_RATE) return [NaN, NaN];
  // A receiver's clock may drift in the code alone, so only a plain reversal counts.
  const first = Math.abs(toCode + 1) < 0.1 ? -1 : 1;
  return [first, first * Math.sign(toEachOther)];
}
