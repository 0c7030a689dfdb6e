// Where a receiver stands, from how its ranges change as the satellites move. Over a quarter of an hour the
// satellites' clocks hardly drift, and the receiver's is common to all, so no clock need be known.
import { median } from '../../shared/median.js';
import { MINUTE } from '../../shared/time.js';
import type { Vector } from '../read/gnss/format.js';
import { metresApart, type Track } from '../read/gnss/track-collector.js';
import type { Orbit } from './orbits.js';
import { Cholesky } from './solve/linear-algebra.js';

const WINDOWS = 6;
const WINDOW = 15 * MINUTE;
const MOST_SATELLITES = 8;
const STEPS = 10;
/** m. Light time, the atmosphere and noise leave some 10 m in a change of range. */
const GOOD_FIT = 40;
const LEAST_CHANGES = 12;

interface Change {
  from: Vector;
  to: Vector;
  metres: number;
}

function changesOver(tracks: Track[], orbits: Map<string, Orbit>, start: number, end: number): Change[] {
  const changes: Change[] = [];
  for (const { satellite, times, values, width, signals } of tracks) {
    const [first, last] = [times.indexOf(start), times.indexOf(end)];
    if (first < 0 || last < 0) continue;
    const metres = signals
      .filter(({ name }) => name[0] === 'C')
      .map(({ column }) => values[last * width + column] - values[first * width + column])
      .find(Number.isFinite);
    const [from, to] = [start, end].map((time) => orbits.get(satellite)?.positionAt(time));
    if (metres && from && to && changes.push({ from, to, metres }) === MOST_SATELLITES) break;
  }
  return changes;
}

/** One step of robust least squares. Returns the typical misfit before it, m. */
function improve(windows: Change[][], place: Vector): number {
  const rows = windows.map((changes) => {
    const own = changes.map(({ from, to, metres }) => {
      const [near, far] = [metresApart(from, place), metresApart(to, place)];
      const slopes = place.map((at, axis) => (at - to[axis]) / far - (at - from[axis]) / near);
      return [...slopes, metres - far + near];
    });
    const clock = median(own.map((row) => row[3]));
    return own.map((row) => ({ row, misfit: Math.abs(row[3] - clock) }));
  });
  const typical = median(rows.flat().map(({ misfit }) => misfit));
  const [normal, right] = [new Float64Array(9), new Float64Array(3)];
  for (const window of rows) {
    const weights = window.map(({ misfit }) => 1 / (1 + (misfit / (3 * typical + 1)) ** 2));
    const total = weights.reduce((sum, weight) => sum + weight);
    const mean = [0, 1, 2, 3].map(
      (at) => window.reduce((sum, { row }, i) => sum + weights[i] * row[at], 0) / total,
    );
    window.forEach(({ row }, index) => {
      for (let i = 0; i < 3; i++) {
        const weighted = weights[index] * (row[i] - mean[i]);
        for (let j = 0; j <= i; j++) normal[3 * i + j] += weighted * (row[j] - mean[j]);
        right[i] += weighted * (row[3] - mean[3]);
      }
    });
  }
  new Cholesky(normal, 3).solve(right).forEach((step, axis) => (place[axis] += step));
  return typical;
}

/** To a few hundred metres. Undefined where the observations are too few, or fit no place on the ground. */
export function locate(tracks: Track[], orbits: Map<string, Orbit>, guess: Vector): Vector | undefined {
  const longest = tracks
    .filter(({ satellite }) => orbits.has(satellite))
    .sort((a, b) => b.times.length - a.times.length);
  const windows = longest
    .slice(0, WINDOWS)
    .map(({ times }, index) => {
      const start = times[Math.floor((times.length * index) / (WINDOWS + 2))];
      const end = times.findLast((time) => time <= start + WINDOW)!;
      return changesOver(longest, orbits, start, end);
    })
    .filter((changes) => changes.length > 3);
  if (windows.flat().length < LEAST_CHANGES) return undefined;
  const place: Vector = [...guess];
  for (let step = 0; step < STEPS; step++) {
    const before: Vector = [...place];
    const misfit = improve(windows, place);
    // A guess that fits is not given up for a place that few satellites may fix poorly.
    if (step === 0 && misfit < GOOD_FIT) return guess;
    const radius = Math.hypot(...place);
    if (misfit < GOOD_FIT && metresApart(before, place) < 1000 && radius > 6.34e6 && radius < 6.4e6)
      return place;
  }
  return undefined;
}
