import { Matrix, solve } from 'ml-matrix';
import { dot } from '../../../shared/dot.js';

/** A parameter's value before the data are seen, and how far from that it is expected to lie. */
export type Belief = [value: number, spread: number];

export interface Problem {
  beliefs: Belief[];
  residuals(parameters: number[]): Float64Array;
  /** What a squared residual counts for: this makes the loss. */
  weight(residual: number, row: number): number;
  /** What a parameter one spread from its belief costs. */
  stiffness: number;
}

/** Steps, in each parameter's spread: of the finite differences, and the one that ends the search. */
const NUDGE = 1e-3;
const LAST_STEP = 1e-2;
const MAX_ROUNDS = 20;
/** The weights settle on the linearised problem, which costs no call of `residuals`. */
const REWEIGHTINGS = 4;

function addTo(sum: Float64Array, values: Float64Array, factor: number): void {
  for (let row = 0; row < sum.length; row++) sum[row] += factor * values[row];
}

function times(a: Float64Array, b: Float64Array): Float64Array {
  const product = a.slice();
  for (let row = 0; row < a.length; row++) product[row] *= b[row];
  return product;
}

/** Gauss and Newton's method with reweighting, from the beliefs. It uses no random numbers. */
export function descend({ beliefs, residuals, weight, stiffness }: Problem): number[] {
  const parametersAt = (shifts: number[]): number[] =>
    beliefs.map(([value, spread], i) => value + spread * shifts[i]);
  let shifts = beliefs.map(() => 0);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const here = residuals(parametersAt(shifts));
    const slopes = shifts.map((shift, i) =>
      residuals(parametersAt(shifts.with(i, shift + NUDGE))).map((value, row) => (value - here[row]) / NUDGE),
    );
    let step = shifts.map(() => 0);
    for (let pass = 0; pass < REWEIGHTINGS; pass++) {
      const ahead = here.slice();
      slopes.forEach((slope, i) => addTo(ahead, slope, step[i]));
      const weights = ahead.map(weight);
      const weighted = slopes.map((slope) => times(slope, weights));
      const curvature = Matrix.eye(shifts.length).mul(stiffness);
      weighted.forEach((a, i) => {
        for (let j = 0; j <= i; j++) {
          curvature.set(i, j, curvature.get(i, j) + dot(a, slopes[j]));
          curvature.set(j, i, curvature.get(i, j));
        }
      });
      const downhill = weighted.map((a, i) => -dot(a, here) - stiffness * shifts[i]);
      step = solve(curvature, Matrix.columnVector(downhill)).to1DArray();
    }
    const longest = Math.max(...step.map(Math.abs));
    shifts = shifts.map((shift, i) => shift + step[i] / Math.max(1, longest));
    if (longest < LAST_STEP) break;
  }
  return parametersAt(shifts);
}
