// A binned map has values only where rays crossed the ionosphere. It is stored so, and made a surface here.
import type { TecMap } from '../read/format.js';

/** Nodes: about the spacing of the IGS's maps, for bins of one degree. */
const REACH = 3;
/** What a value loses for each node between it and the nearest bin, as a share of it. */
const ERROR_PER_NODE = 0.05;

/**
 * Gives each empty node near measured bins their mean, weighted by inverse distance to the fourth power,
 * with an error that grows with the distance. The map goes round the globe, and measured bins keep their values.
 */
export function spreadBins(map: TecMap): TecMap {
  const { columns, rows, tec, rms } = map;
  const [weights, tecSums, rmsSums] = [0, 1, 2].map(() => new Float64Array(tec.length));
  const nearest = new Float32Array(tec.length).fill(Infinity);
  for (let bin = 0; bin < tec.length; bin++) {
    if (Number.isNaN(tec[bin])) continue;
    const [row, column] = [Math.floor(bin / columns), bin % columns];
    for (let down = Math.max(-REACH, -row); down <= Math.min(REACH, rows - 1 - row); down++) {
      for (let across = -REACH; across <= REACH; across++) {
        const node = (row + down) * columns + ((column + across + columns) % columns);
        const square = down * down + across * across;
        if (square > REACH * REACH || !Number.isNaN(tec[node])) continue;
        const weight = 1 / (square * square);
        weights[node] += weight;
        tecSums[node] += weight * tec[bin];
        if (rms) rmsSums[node] += weight * rms[bin];
        nearest[node] = Math.min(nearest[node], square);
      }
    }
  }
  const spread = tec.map((value, node) => (weights[node] > 0 ? tecSums[node] / weights[node] : value));
  const errors = rms?.map((value, node) =>
    weights[node] > 0
      ? Math.hypot(rmsSums[node] / weights[node], ERROR_PER_NODE * Math.sqrt(nearest[node]) * spread[node])
      : value,
  );
  return { ...map, tec: spread, ...(errors && { rms: errors }) };
}
