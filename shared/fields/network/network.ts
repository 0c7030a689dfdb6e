import { BLOCK_ROWS } from './kernels.js';
import { type Matrix, padded, Workspace } from './workspace.js';

export interface Layer {
  /** One row of inputs for each output. */
  weights: number[];
  biases: number[];
}

/** A perceptron with tanh on every layer but the last. */
export interface NetworkWeights {
  /** The span of each input in the training table. Inputs are held inside it and scaled to -1 to 1. */
  low: number[];
  high: number[];
  layers: Layer[];
}

/** Inputs and outputs lie case after case. */
export type Network = (inputs: Float64Array, cases?: number) => Float64Array;

/** The most cases in one call: few enough that every layer's values stay in the processor's cache. */
export const BATCH = 64;

export interface LayerMatrices {
  /** A row for each input. */
  weights: Matrix;
  biases: Matrix;
  /** A row for each case. */
  values: Matrix;
}

export function scaleInput(value: number, low: number, high: number): number {
  return high > low ? Math.max(-1, Math.min(1, (2 * value - low - high) / (high - low))) : 0;
}

/** Fills each layer's `values`. */
export function forward(space: Workspace, inputs: Matrix, layers: LayerMatrices[], cases: number): void {
  const rows = Math.ceil(cases / BLOCK_ROWS) * BLOCK_ROWS;
  layers.forEach(({ weights, biases, values }, i) => {
    space.multiply(i === 0 ? inputs : layers[i - 1].values, weights, biases, values, rows);
    if (i < layers.length - 1) space.tanh(values, rows);
  });
}

/** The function takes up to `BATCH` cases, and reuses the array that it returns. */
export function compileNetwork(network: NetworkWeights): Network {
  const widths = [network.low.length, ...network.layers.map(({ biases }) => biases.length)];
  const space = new Workspace(
    widths.reduce((size, width, i) => size + (BATCH + 1 + (widths[i - 1] ?? 0)) * padded(width), 0),
  );
  const scaled = space.matrix(BATCH, widths[0]);
  const layers = network.layers.map((layer, index): LayerMatrices => {
    const [from, to] = [widths[index], widths[index + 1]];
    const [weights, biases, values] = [from, 1, BATCH].map((rows) => space.matrix(rows, to));
    for (let output = 0, at = 0; output < to; output++) {
      for (let input = 0; input < from; input++)
        weights.values[input * weights.columns + output] = layer.weights[at++];
    }
    biases.values.set(layer.biases);
    return { weights, biases, values };
  });
  const [inputCount, outputCount] = [widths[0], widths[widths.length - 1]];
  const centres = Float64Array.from(network.low, (low, i) => (low + network.high[i]) / 2);
  const scales = Float64Array.from(network.high, (high, i) =>
    high > centres[i] ? 1 / (high - centres[i]) : 0,
  );
  const last = layers[layers.length - 1].values;
  const outputs = new Float64Array(BATCH * outputCount);

  return (inputs, cases = 1) => {
    const { values, columns } = scaled;
    for (let row = 0, at = 0; row < cases; row++) {
      for (let i = 0; i < inputCount; i++) {
        const value = (inputs[at++] - centres[i]) * scales[i];
        values[row * columns + i] = value > 1 ? 1 : value < -1 ? -1 : value;
      }
    }
    forward(space, scaled, layers, cases);
    for (let row = 0, at = 0; row < cases; row++) {
      for (let i = 0; i < outputCount; i++) outputs[at++] = last.values[row * last.columns + i];
    }
    return outputs.subarray(0, cases * outputCount);
  };
}
