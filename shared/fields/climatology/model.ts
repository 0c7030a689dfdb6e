import type { Position } from '../../raster/grid.js';
import { BATCH, compileNetwork, type Network } from '../network/network.js';
import { shareOf } from './area.js';
import type { Moment } from './inputs.js';
import { type FittedNetwork, inputsFor } from './weights.js';

/** One network of a climatology, or a regional one laid over a global one. */
export interface Model {
  /** The outputs, place after place. */
  logs(moment: Moment, places: Position[]): Float64Array;
  /** What the networks that count at a place were fitted to. */
  sourcesAt(place: Position): string[];
}

function singleModel(weights: FittedNetwork): Model {
  const inputSet = inputsFor(weights.area);
  const [width, outputs] = [weights.low.length, weights.layers[weights.layers.length - 1].biases.length];
  const inputs = new Float64Array(BATCH * width);
  let network: Network | undefined;
  return {
    sourcesAt: () => [weights.fittedTo],
    logs(moment, places): Float64Array {
      const logs = new Float64Array(places.length * outputs);
      const write = inputSet.writer(moment);
      for (let first = 0; first < places.length; first += BATCH) {
        const cases = Math.min(BATCH, places.length - first);
        for (let i = 0; i < cases; i++) write(places[first + i], inputs, i * width);
        logs.set((network ??= compileNetwork(weights))(inputs, cases), first * outputs);
      }
      return logs;
    },
  };
}

export function createModel(weights: FittedNetwork, elsewhere?: FittedNetwork): Model {
  const own = singleModel(weights);
  if (!elsewhere || weights.area === 'globe') return own;
  const other = singleModel(elsewhere);
  const shareAt = shareOf(weights);
  const outputs = weights.layers[weights.layers.length - 1].biases.length;
  return {
    sourcesAt(place): string[] {
      const share = shareAt(place);
      return [...(share > 0 ? own.sourcesAt(place) : []), ...(share < 1 ? other.sourcesAt(place) : [])];
    },
    logs(moment, places): Float64Array {
      const logs = new Float64Array(places.length * outputs);
      const add = (model: Model, shares: number[]): void => {
        const indices = [...shares.keys()].filter((index) => shares[index] !== 0);
        const part = model.logs(
          moment,
          indices.map((index) => places[index]),
        );
        indices.forEach((index, row) => {
          for (let i = 0; i < outputs; i++)
            logs[index * outputs + i] += shares[index] * part[row * outputs + i];
        });
      };
      const shares = places.map(shareAt);
      add(own, shares);
      add(
        other,
        shares.map((share) => 1 - share),
      );
      return logs;
    },
  };
}
