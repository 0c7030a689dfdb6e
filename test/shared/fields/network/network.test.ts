import { randomLcg } from 'd3';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { BATCH, compileNetwork } from '../../../../shared/fields/network/network.js';
import { simdKernels } from '../../../../shared/fields/network/simd-kernels.js';

const random = randomLcg(3);
const draws = (length: number) => Array.from({ length }, () => 2 * random() - 1);

// No width is a multiple of the kernels' blocks.
const widths = [5, 13, 9, 3];
const weights = {
  low: [-1, -1, -1, -1, 0],
  high: [1, 1, 1, 1, 0.5],
  layers: widths.slice(1).map((width, i) => ({ weights: draws(width * widths[i]), biases: draws(width) })),
};

function byHand(inputs: number[]) {
  const scaled = inputs.with(4, Math.max(-1, Math.min(1, 4 * inputs[4] - 1)));
  return weights.layers.reduce(
    (values, layer, index) =>
      layer.biases
        .map((bias, row) =>
          values.reduce((sum, x, i) => sum + x * layer.weights[row * values.length + i], bias),
        )
        .map((sum) => (index < 2 ? Math.tanh(sum) : sum)),
    scaled,
  );
}

afterEach(() => void vi.unstubAllGlobals());

describe.each([true, false])('a compiled network, where WebAssembly is there: %s', (there) => {
  it.each([1, 7, BATCH])('gives the sums of its layers for %d cases', (count) => {
    if (!there) vi.stubGlobal('WebAssembly', undefined);
    const cases = Array.from({ length: count }, () => draws(5));
    const outputs = compileNetwork(weights)(Float64Array.from(cases.flat()), count);
    expect([...outputs]).toEqual(cases.flatMap(byHand).map((value) => expect.closeTo(value, 4)));
  });
});

describe('the vector kernels', () => {
  it('give tanh to 1e-5, keep NaN, and touch nothing past the end', () => {
    const kernels = simdKernels(4096);
    const xs = Float32Array.from([
      ...Array.from({ length: 1000 }, (_, i) => i / 50 - 10),
      1e30,
      -Infinity,
      0,
      NaN,
    ]);
    const memory = new Float32Array(kernels.buffer);
    memory.set([...xs, 7]);
    kernels.tanh(0, xs.byteLength);
    const errors = xs.map((x, i) => Math.abs(memory[i] - Math.tanh(x)));
    expect(Math.max(...errors.subarray(0, -1))).toBeLessThan(1e-5);
    expect([...memory.subarray(1003, 1005)]).toEqual([NaN, 7]);
  });
});
