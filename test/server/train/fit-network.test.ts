import { median, randomLcg } from 'd3';
import { describe, expect, it } from 'vitest';
import { fitNetwork, LARGE_TABLE } from '../../../server/train/fit-network.js';
import { compileNetwork } from '../../../shared/fields/network/network.js';

const random = randomLcg(7);
const draws = Array.from({ length: 2000 }, () => Float64Array.of(random(), 100 * random(), random(), 5));
const options = { hidden: [12], gains: [1, 1, 0.5, 1], epochs: 100, seed: 1 };

describe('fitNetwork', () => {
  it('learns curved functions, and holds its inputs to what it saw', () => {
    const truth = ([a, b, c]: Float64Array) => [Math.sin(3 * a), 50 + (a * b) / 100, c];
    const network = compileNetwork(
      fitNetwork(
        draws.map((inputs) => ({ inputs, targets: truth(inputs) })),
        options,
      ),
    );
    const at = Float64Array.of(0.3, 60, 0.8, 5);
    truth(at).forEach((value, i) => expect(network(at)[i]).toBeCloseTo(value, 1));
    expect([...network(Float64Array.of(9, 60, 0.8, -4))]).toEqual([
      ...network(Float64Array.of(1, 60, 0.8, 5)),
    ]);
  });

  it('learns from a large table in few passes', () => {
    const truth = ([a, b]: Float64Array) => [Math.sin(6 * a) * Math.cos(b / 30)];
    const examples = Array.from({ length: LARGE_TABLE }, () => {
      const inputs = Float64Array.of(random(), 100 * random(), random(), 5);
      return { inputs, targets: truth(inputs) };
    });
    const network = compileNetwork(fitNetwork(examples, { ...options, hidden: [20, 20], epochs: 30 }));
    expect(median(draws, (at) => Math.abs(network(at)[0] - truth(at)[0]))).toBeLessThan(0.1);
  });

  it('lets the fit rise above a lower bound', () => {
    const examples = draws.map((inputs) => ({
      inputs,
      targets: [Math.min(inputs[0], 0.6)],
      atLeast: inputs[0] > 0.6,
    }));
    const network = compileNetwork(fitNetwork(examples, options));
    expect(network(Float64Array.of(0.4, 50, 0.5, 5))[0]).toBeCloseTo(0.4, 1);
    expect(network(Float64Array.of(0.9, 50, 0.5, 5))[0]).toBeGreaterThan(0.75);
  });

  it('repeats itself for one seed and not for another', () => {
    const examples = draws.map((inputs) => ({ inputs, targets: [inputs[0]] }));
    const [first, again, other] = [1, 1, 2].map((seed) =>
      fitNetwork(examples, { ...options, epochs: 1, seed }),
    );
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });
});
