import {
  forward,
  type LayerMatrices,
  type NetworkWeights,
  scaleInput,
} from '../../shared/fields/network/network.js';
import { type Matrix, padded, Workspace } from '../../shared/fields/network/workspace.js';
import { adam, muon, type Optimiser, transpose } from './optimiser.js';

export interface Example {
  inputs: Float64Array;
  targets: number[];
  /** The targets are lower bounds: any higher answer is right. */
  atLeast?: boolean;
}

export interface FitOptions {
  /** Widths of the hidden layers. */
  hidden: number[];
  /** Scales each input while fitting: a weak one needs more evidence to have an effect. */
  gains: readonly number[];
  epochs: number;
  seed: number;
  onEpoch?(done: number): void;
}

/** From this many examples on, batches are large and Muon's costly steps repay their time. */
export const LARGE_TABLE = 20_000;
/** `decay` is divided by the number of examples: the fewer there are, the more the weights are held back. */
const SMALL = { batch: 64, peakRate: 0.005, decay: 100 };
const LARGE = { batch: 1024, peakRate: 0.01, decay: 5000 };
/** Errors past this, in standard deviations of the target, count linearly, so outliers do not steer the fit. */
const HUBER = 0.03;
const DECIMALS = 5;

interface TrainedLayer extends LayerMatrices {
  transposed: Matrix;
  /** The loss's slope in `values`, in `weights` and in `biases`. */
  slopes: Matrix;
  gradient: Matrix;
  biasGradient: Float32Array;
}

/** A Weyl sequence through MurmurHash3's final mix: uniform from 0 up to 1. */
function uniformSequence(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

function shuffle(order: Uint32Array, random: () => number): void {
  for (let i = order.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [order[i], order[j]] = [order[j], order[i]];
  }
}

/** A network while it is being fitted. */
class Learner {
  readonly inputs: Matrix;
  readonly layers: TrainedLayer[];
  readonly peakRate: number;
  private readonly space: Workspace;
  private readonly zeros: Matrix;
  private readonly optimisers: Optimiser[];

  constructor(widths: number[], examples: number, random: () => number) {
    const large = examples >= LARGE_TABLE;
    const settings = large ? LARGE : SMALL;
    const { batch } = settings;
    this.peakRate = settings.peakRate;
    const widest = padded(Math.max(...widths));
    const space = (this.space = new Workspace(widths.length * widest * (2 * batch + 7 * widest + 1)));
    this.inputs = space.matrix(batch, widths[0]);
    this.zeros = space.matrix(1, widest);
    this.layers = widths.slice(1).map((to, i) => {
      const from = widths[i];
      const [weights, gradient, biases, values, slopes] = [padded(from), padded(from), 1, batch, batch].map(
        (rows) => space.matrix(rows, to),
      );
      for (let at = 0; at < from * to; at++) {
        weights.values[(at % from) * weights.columns + Math.floor(at / from)] =
          (3.4 * (random() - 0.5)) / Math.sqrt(from);
      }
      const [transposed, biasGradient] = [space.matrix(padded(to), from), new Float32Array(padded(to))];
      return { weights, gradient, biases, values, slopes, transposed, biasGradient };
    });
    const decay = settings.decay / examples;
    this.optimisers = this.layers.flatMap(({ weights, gradient, biases, biasGradient }, i) => [
      large && i < this.layers.length - 1
        ? muon(space, weights, gradient, this.zeros, decay)
        : adam(weights.values, gradient.values, decay),
      adam(biases.values, biasGradient, 0),
    ]);
  }

  predict(): void {
    forward(this.space, this.inputs, this.layers, this.inputs.rows);
  }

  /** Carries the last layer's `slopes` back through the others, and takes one step. */
  learn(step: number, rate: number): void {
    const { space, layers, zeros } = this;
    for (let index = layers.length - 1; index >= 0; index--) {
      const { weights, transposed, slopes, gradient, biasGradient } = layers[index];
      space.multiplyTransposed(index > 0 ? layers[index - 1].values : this.inputs, slopes, zeros, gradient);
      sumRows(slopes.values, biasGradient);
      if (index === 0) break;
      const below = layers[index - 1];
      transpose(weights, transposed);
      space.multiply(slopes, transposed, zeros, below.slopes);
      throughTanh(below.values.values, below.slopes.values);
    }
    for (const optimise of this.optimisers) optimise(step, rate);
  }
}

function sumRows(values: Float32Array, sums: Float32Array): void {
  sums.fill(0);
  for (let at = 0; at < values.length;) {
    for (let i = 0; i < sums.length; i++) sums[i] += values[at++];
  }
}

function throughTanh(values: Float32Array, slopes: Float32Array): void {
  for (let i = 0; i < slopes.length; i++) slopes[i] *= 1 - values[i] * values[i];
}

/** The same examples and seed give the same weights. */
export function fitNetwork(examples: Example[], options: FitOptions): NetworkWeights {
  const { hidden, gains, epochs } = options;
  const random = uniformSequence(options.seed);
  const average = (of: (example: Example) => number): number =>
    examples.reduce((sum, example) => sum + of(example), 0) / examples.length;
  const [low, high] = [Array.from(examples[0].inputs), Array.from(examples[0].inputs)];
  for (const { inputs } of examples) {
    for (let i = 0; i < inputs.length; i++) {
      low[i] = Math.min(low[i], inputs[i]);
      high[i] = Math.max(high[i], inputs[i]);
    }
  }
  const centre = examples[0].targets.map((_, i) => average(({ targets }) => targets[i]));
  const spread = centre.map(
    (mean, i) => Math.sqrt(average(({ targets }) => (targets[i] - mean) ** 2)) || 1e-9,
  );

  // A row for each example: its scaled inputs, its scaled targets, and the greatest slope of its loss.
  const [inputCount, outputCount] = [gains.length, centre.length];
  const stride = inputCount + outputCount + 1;
  const table = new Float32Array(examples.length * stride);
  examples.forEach(({ inputs, targets, atLeast }, row) => {
    let at = row * stride;
    for (let i = 0; i < inputCount; i++) table[at++] = gains[i] * scaleInput(inputs[i], low[i], high[i]);
    for (let i = 0; i < outputCount; i++) table[at++] = (targets[i] - centre[i]) / spread[i];
    table[at] = atLeast ? 0 : HUBER;
  });

  const widths = [inputCount, ...hidden, outputCount];
  const learner = new Learner(widths, examples.length, random);
  const { inputs: batch, layers } = learner;
  const last = layers[layers.length - 1];
  const order = Uint32Array.from(examples.keys());
  const steps = epochs * Math.ceil(examples.length / batch.rows);

  function takeStep(first: number, step: number): void {
    for (let row = 0; row < batch.rows; row++) {
      const from = order[(first + row) % order.length] * stride;
      for (let i = 0; i < inputCount; i++) batch.values[row * batch.columns + i] = table[from + i];
    }
    learner.predict();
    for (let row = 0; row < batch.rows; row++) {
      const from = order[(first + row) % order.length] * stride + inputCount;
      for (let i = 0, at = row * last.values.columns; i < outputCount; i++, at++) {
        const error = last.values.values[at] - table[from + i];
        last.slopes.values[at] = Math.max(-HUBER, Math.min(table[from + outputCount], error));
      }
    }
    learner.learn(step, learner.peakRate * Math.min((50 * step) / steps, 1 - step / steps));
  }

  for (let epoch = 0, step = 1; epoch < epochs; epoch++) {
    shuffle(order, random);
    for (let first = 0; first < order.length; first += batch.rows) takeStep(first, step++);
    options.onEpoch?.(epoch + 1);
  }

  // The gains and the targets' scales are folded into the outer layers.
  const round = (value: number): number => Number(value.toFixed(DECIMALS));
  return {
    low,
    high,
    layers: layers.map((layer, index) => {
      const [from, to] = [widths[index], widths[index + 1]];
      const { values, columns } = layer.weights;
      const gain = (input: number): number => (index === 0 ? gains[input] : 1);
      const scale = (output: number): number => (layer === last ? spread[output] : 1);
      return {
        weights: Array.from({ length: from * to }, (_, at) => {
          const [input, output] = [at % from, Math.floor(at / from)];
          return round(values[input * columns + output] * gain(input) * scale(output));
        }),
        biases: Array.from(layer.biases.values.subarray(0, to), (bias, i) =>
          round(bias * scale(i) + (layer === last ? centre[i] : 0)),
        ),
      };
    }),
  };
}
