import { type NetworkWeights, scaleInput, tanh } from './network.js';

export interface Example {
  inputs: Float64Array;
  targets: number[];
  /** The targets are lower bounds: any higher answer is right. */
  atLeast?: boolean;
}

export interface FitOptions {
  /** Widths of the hidden layers. These and the number of inputs are multiples of four. */
  hidden: number[];
  /** Scales each input while fitting: a weak one needs more evidence to have an effect. */
  gains: readonly number[];
  epochs: number;
  seed: number;
  onEpoch?(done: number): void;
}

const BATCH = 64;
const PEAK_RATE = 0.005;
/** Errors past this, in standard deviations of the target, count linearly, so outliers do not steer the fit. */
const HUBER = 0.03;
/** Divided by the number of examples: the fewer there are, the more the weights are held back. */
const DECAY = 100;
const DIGITS = 6;

/** Weights followed by biases, with their gradient and Adam's two running means. */
interface TrainedLayer {
  inputs: number;
  outputs: number;
  parameters: Float64Array;
  gradient: Float64Array;
  mean: Float64Array;
  square: Float64Array;
  /** A batch's outputs and the loss's slope at them, example by example. */
  values: Float64Array;
  slopes: Float64Array;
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

/** An array seen as a matrix, with the steps between its rows and between its columns. */
type Strided = [values: Float64Array, rowStep: number, columnStep: number];

/** out = a b, in blocks of four rows by two columns that stay in registers. `rows` is a multiple of four. */
function multiply(
  [a, aRow, aColumn]: Strided,
  [b, bRow, bColumn]: Strided,
  [out, outRow, outColumn]: Strided,
  rows: number,
  inner: number,
  columns: number,
): void {
  for (let row = 0; row < rows; row += 4) {
    for (let column = 0; column < columns; column += 2) {
      const pair = column + 1 < columns ? 1 : 0;
      const bNext = pair * bColumn;
      // prettier-ignore
      let s0 = 0, s1 = 0, s2 = 0, s3 = 0, t0 = 0, t1 = 0, t2 = 0, t3 = 0;
      for (let k = 0, i = row * aRow, j = column * bColumn; k < inner; k++, i += aColumn, j += bRow) {
        // prettier-ignore
        const s = b[j], t = b[j + bNext], a0 = a[i], a1 = a[i + aRow], a2 = a[i + 2 * aRow], a3 = a[i + 3 * aRow];
        s0 += a0 * s;
        s1 += a1 * s;
        s2 += a2 * s;
        s3 += a3 * s;
        t0 += a0 * t;
        t1 += a1 * t;
        t2 += a2 * t;
        t3 += a3 * t;
      }
      const first = row * outRow + column * outColumn;
      const second = first + pair * outColumn;
      out[first] = s0;
      out[first + outRow] = s1;
      out[first + 2 * outRow] = s2;
      out[first + 3 * outRow] = s3;
      out[second] = t0;
      out[second + outRow] = t1;
      out[second + 2 * outRow] = t2;
      out[second + 3 * outRow] = t3;
    }
  }
}

function forward(layer: TrainedLayer, below: Float64Array, hidden: boolean): void {
  const { inputs, outputs, parameters, values } = layer;
  multiply([below, inputs, 1], [parameters, 1, inputs], [values, outputs, 1], BATCH, inputs, outputs);
  for (let i = 0; i < values.length;) {
    for (let bias = inputs * outputs; bias < parameters.length; bias++, i++) {
      const sum = values[i] + parameters[bias];
      values[i] = hidden ? tanh(sum) : sum;
    }
  }
}

function backward(layer: TrainedLayer, below: Float64Array, slopesBelow?: Float64Array): void {
  const { inputs, outputs, parameters, gradient, slopes } = layer;
  multiply([below, 1, inputs], [slopes, outputs, 1], [gradient, 1, inputs], inputs, BATCH, outputs);
  gradient.fill(0, inputs * outputs);
  for (let i = 0; i < slopes.length;) {
    for (let bias = inputs * outputs; bias < gradient.length; bias++) gradient[bias] += slopes[i++];
  }
  if (!slopesBelow) return;
  multiply([slopes, outputs, 1], [parameters, inputs, 1], [slopesBelow, inputs, 1], BATCH, outputs, inputs);
  for (let i = 0; i < slopesBelow.length; i++) slopesBelow[i] *= 1 - below[i] * below[i];
}

/** Adam, with the weight decay kept apart from the gradient. */
function update(layer: TrainedLayer, step: number, rate: number, decay: number): void {
  const { parameters, gradient, mean, square } = layer;
  const unbiasedRate = (rate * Math.sqrt(1 - 0.995 ** step)) / (1 - 0.9 ** step);
  const weightCount = layer.inputs * layer.outputs;
  for (let i = 0; i < parameters.length; i++) {
    mean[i] += 0.1 * (gradient[i] - mean[i]);
    square[i] += 0.005 * (gradient[i] * gradient[i] - square[i]);
    if (i < weightCount) parameters[i] *= 1 - rate * decay;
    parameters[i] -= (unbiasedRate * mean[i]) / (Math.sqrt(square[i]) + 1e-8);
  }
}

function createLayer(inputs: number, outputs: number, draw: () => number): TrainedLayer {
  const size = (inputs + 1) * outputs;
  const zeros = (length: number): Float64Array => new Float64Array(length);
  return {
    inputs,
    outputs,
    parameters: zeros(size).map((_, i) => (i < inputs * outputs ? draw() / Math.sqrt(inputs) : 0)),
    gradient: zeros(size),
    mean: zeros(size),
    square: zeros(size),
    values: zeros(BATCH * outputs),
    slopes: zeros(BATCH * outputs),
  };
}

function shuffle(order: Uint32Array, random: () => number): void {
  for (let i = order.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [order[i], order[j]] = [order[j], order[i]];
  }
}

/** The same examples and seed give the same weights. */
export function fitNetwork(examples: Example[], options: FitOptions): NetworkWeights {
  const { hidden, gains, epochs } = options;
  const random = uniformSequence(options.seed);
  const average = (of: (example: Example) => number): number =>
    examples.reduce((sum, example) => sum + of(example), 0) / examples.length;
  const low = gains.map((_, i) => examples.reduce((min, { inputs }) => Math.min(min, inputs[i]), Infinity));
  const high = gains.map((_, i) => examples.reduce((max, { inputs }) => Math.max(max, inputs[i]), -Infinity));
  const centre = examples[0].targets.map((_, i) => average(({ targets }) => targets[i]));
  const spread = centre.map(
    (mean, i) => Math.sqrt(average(({ targets }) => (targets[i] - mean) ** 2)) || 1e-9,
  );
  const scaled = examples.map(({ inputs }) =>
    inputs.map((x, i) => gains[i] * scaleInput(x, low[i], high[i])),
  );

  const widths = [gains.length, ...hidden, centre.length];
  const layers = widths
    .slice(1)
    .map((width, i) => createLayer(widths[i], width, () => 3.4 * (random() - 0.5)));
  const last = layers[layers.length - 1];
  const batch = new Float64Array(BATCH * gains.length);
  const order = Uint32Array.from(examples.keys());
  const batches = Math.ceil(examples.length / BATCH);

  for (let epoch = 0, step = 1; epoch < epochs; epoch++) {
    shuffle(order, random);
    for (let first = 0; first < order.length; first += BATCH, step++) {
      for (let i = 0; i < BATCH; i++) batch.set(scaled[order[(first + i) % order.length]], i * gains.length);
      layers.forEach((layer, i) => forward(layer, i ? layers[i - 1].values : batch, layer !== last));
      for (let i = 0, at = 0; i < BATCH; i++) {
        const { targets, atLeast } = examples[order[(first + i) % order.length]];
        for (let j = 0; j < targets.length; j++, at++) {
          const error = last.values[at] - (targets[j] - centre[j]) / spread[j];
          last.slopes[at] = Math.max(-HUBER, Math.min(atLeast ? 0 : HUBER, error));
        }
      }
      for (let i = layers.length - 1; i > 0; i--)
        backward(layers[i], layers[i - 1].values, layers[i - 1].slopes);
      backward(layers[0], batch);
      const progress = step / (epochs * batches);
      const rate = PEAK_RATE * Math.min(50 * progress, 1 - progress);
      for (const layer of layers) update(layer, step, rate, DECAY / examples.length);
    }
    options.onEpoch?.(epoch + 1);
  }

  // The gains and the targets' scales are folded into the outer layers.
  const round = (value: number): number => Number(value.toPrecision(DIGITS));
  return {
    low,
    high,
    layers: layers.map((layer, index) => {
      const { inputs, outputs, parameters } = layer;
      const gain = (input: number): number => (index === 0 ? gains[input] : 1);
      const scale = (output: number): number => (layer === last ? spread[output] : 1);
      return {
        weights: Array.from(parameters.subarray(0, inputs * outputs), (weight, i) =>
          round(weight * gain(i % inputs) * scale(Math.floor(i / inputs))),
        ),
        biases: Array.from(parameters.subarray(inputs * outputs), (bias, i) =>
          round(bias * scale(i) + (layer === last ? centre[i] : 0)),
        ),
      };
    }),
  };
}
