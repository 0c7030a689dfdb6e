import type { Matrix, Workspace } from '../../shared/fields/network/workspace.js';

/** Moves parameters against their gradient. `step` counts from 1. */
export type Optimiser = (step: number, rate: number) => void;

export function transpose({ rows, columns, values }: Matrix, out: Matrix): void {
  const target = out.values;
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) target[column * rows + row] = values[at++];
  }
}

/** Adam, with the weight decay kept apart from the gradient. */
export function adam(parameters: Float32Array, gradient: Float32Array, decay: number): Optimiser {
  const mean = new Float64Array(parameters.length);
  const square = new Float64Array(parameters.length);
  return (step, rate) => {
    const unbiasedRate = (rate * Math.sqrt(1 - 0.995 ** step)) / (1 - 0.9 ** step);
    const kept = 1 - rate * decay;
    for (let i = 0; i < parameters.length; i++) {
      mean[i] += 0.1 * (gradient[i] - mean[i]);
      square[i] += 0.005 * (gradient[i] * gradient[i] - square[i]);
      parameters[i] = kept * parameters[i] - (unbiasedRate * mean[i]) / (Math.sqrt(square[i]) + 1e-8);
    }
  };
}

const MOMENTUM = 0.95;
/** An odd quintic that, applied five times, lifts any singular value from 0.003 to 1 to about 1. */
const QUINTIC = [3.4445, -4.775, 2.0315];
const ITERATIONS = 5;

/**
 * Muon (Jordan and others, 2024): the step is the gradient's running mean with its singular values made
 * equal, by Newton-Schulz iteration. It takes four matrices from the workspace, and `zeros` is a row of them.
 */
export function muon(
  space: Workspace,
  weights: Matrix,
  gradient: Matrix,
  zeros: Matrix,
  decay: number,
): Optimiser {
  const { rows, columns, values: parameters } = weights;
  const mean = new Float64Array(parameters.length);
  let [x, next] = [space.matrix(rows, columns), space.matrix(rows, columns)];
  const [gram, factor] = [space.matrix(columns, columns), space.matrix(columns, columns)];
  const [a, b, c] = QUINTIC;
  return (_, rate) => {
    const [slopes, start, grams, factors] = [gradient.values, x.values, gram.values, factor.values];
    let sum = 1e-20;
    for (let i = 0; i < mean.length; i++) {
      mean[i] = MOMENTUM * mean[i] + slopes[i];
      start[i] = MOMENTUM * mean[i] + slopes[i];
      sum += start[i] * start[i];
    }
    const scale = 1 / Math.sqrt(sum);
    for (let i = 0; i < start.length; i++) start[i] *= scale;
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      space.multiplyTransposed(x, x, zeros, gram);
      space.multiply(gram, gram, zeros, factor);
      for (let i = 0; i < factors.length; i++) factors[i] = b * grams[i] + c * factors[i];
      for (let i = 0; i < factors.length; i += columns + 1) factors[i] += a;
      space.multiply(x, factor, zeros, next);
      [x, next] = [next, x];
    }
    // Scaled so that each weight moves about as far as under Adam.
    const [length, kept, direction] = [
      0.2 * rate * Math.sqrt(Math.max(rows, columns)),
      1 - rate * decay,
      x.values,
    ];
    for (let i = 0; i < parameters.length; i++) parameters[i] = kept * parameters[i] - length * direction[i];
  };
}
