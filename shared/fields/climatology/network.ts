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

/** Twice as quick as `Math.tanh`, and as exact as a network needs. */
export function tanh(x: number): number {
  return 1 - 2 / (Math.exp(2 * x) + 1);
}

export function scaleInput(value: number, low: number, high: number): number {
  return high > low ? Math.max(-1, Math.min(1, (2 * value - low - high) / (high - low))) : 0;
}

/** The function reuses the array that it returns. */
export function compileNetwork(network: NetworkWeights): (inputs: Float64Array) => Float64Array {
  const low = Float64Array.from(network.low);
  const high = Float64Array.from(network.high);
  const scaled = new Float64Array(low.length);
  const layers = network.layers.map(({ weights, biases }, index) => ({
    weights: Float64Array.from(weights),
    biases: Float64Array.from(biases),
    outputs: new Float64Array(biases.length),
    hidden: index < network.layers.length - 1,
  }));
  return (inputs) => {
    for (let i = 0; i < scaled.length; i++) scaled[i] = scaleInput(inputs[i], low[i], high[i]);
    let values = scaled;
    for (const { weights, biases, outputs, hidden } of layers) {
      const width = values.length;
      // Two rows at a time share each load of an input. An odd last row is done twice.
      for (let row = 0; row < outputs.length; row += 2) {
        const next = Math.min(row + 1, outputs.length - 1);
        let first = biases[row];
        let second = biases[next];
        for (let i = 0, a = row * width, b = next * width; i < width; i++) {
          const value = values[i];
          first += weights[a + i] * value;
          second += weights[b + i] * value;
        }
        outputs[row] = hidden ? tanh(first) : first;
        outputs[next] = hidden ? tanh(second) : second;
      }
      values = outputs;
    }
    return values;
  };
}
