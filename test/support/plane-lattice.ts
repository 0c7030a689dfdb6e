import type { Position } from '../../shared/raster/grid.js';
import { FIELD_NAMES, type FieldLattice, type FieldValues } from '../../shared/raster/lattice.js';

/** Plausible fields, linear in position, so that interpolation is exact and every cell differs. */
export function planeFields({ lat, lon }: Position): FieldValues {
  const [x, y] = [lon - 15, lat + 36];
  return {
    tec: 20 + 0.5 * x + y,
    foF2: 7 + 0.02 * x + 0.15 * y,
    hmF2: 270 + x + 2 * y,
    bottomsideTec: 5 + 0.1 * x + 0.2 * y,
    uth: 900 + 5 * x + 10 * y,
    dip: -66 + 0.1 * x + 0.3 * y,
    tecSigma: 0.5 + 0.05 * x,
    foF2Sigma: 0.3 + 0.01 * y,
    hmF2Sigma: 12 + 0.1 * x,
    uthSigma: 100 + y,
    bottomsideTecSigma: 0.4 + 0.01 * x,
  };
}

/** A one-degree lattice over South Africa of `planeFields`, with any of them changed. */
export function testLattice(change: (position: Position) => Partial<FieldValues> = () => ({})): FieldLattice {
  const [west, north, columns, rows] = [14, -20, 22, 18];
  const nodes = Array.from({ length: columns * rows }, (_, node) => {
    const position = { lat: north - Math.floor(node / columns), lon: west + (node % columns) };
    return { ...planeFields(position), ...change(position) };
  });
  const planes = FIELD_NAMES.map((name) => [name, Float64Array.from(nodes, (node) => node[name])]);
  return { west, north, step: 1, columns, rows, planes: Object.fromEntries(planes) };
}
