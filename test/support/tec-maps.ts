import type { TecMap } from '../../server/read/format.js';
import type { TecMapPair } from '../../server/store/archive.js';
import type { Position } from '../../shared/raster/grid.js';

/** A map on the nodes of a global IONEX file, which stop 2.5° short of the poles. */
export function globalMap(
  time: number,
  tec: (node: Position) => number,
  modelOnly?: (node: Position) => boolean,
): TecMap {
  const nodes = Array.from({ length: 71 * 73 }, (_, i) => ({
    lat: 87.5 - 2.5 * Math.floor(i / 73),
    lon: 5 * (i % 73) - 180,
  }));
  return {
    time,
    west: -180,
    north: 87.5,
    lonStep: 5,
    latStep: 2.5,
    columns: 73,
    rows: 71,
    tec: Float32Array.from(nodes, tec),
    ...(modelOnly && { modelOnly: Uint8Array.from(nodes, (node) => Number(modelOnly(node))) }),
  };
}

export function pairOf(product: TecMapPair['product'], before: TecMap, after: TecMap = before): TecMapPair {
  return { name: `${product}.file`, centre: 'TST', product, before, after };
}
