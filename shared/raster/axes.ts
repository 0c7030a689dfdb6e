import { cellCentre, type GridGeometry } from './grid.js';

/** The centres of a rectangle of cells, degrees: one latitude a row and one longitude a column. */
export interface Axes {
  lats: Float64Array;
  lons: Float64Array;
}

export function gridAxes(geometry: GridGeometry): Axes {
  return {
    lats: new Float64Array(geometry.rows).map((_, row) => cellCentre(geometry, row, 0).lat),
    lons: new Float64Array(geometry.columns).map((_, column) => cellCentre(geometry, 0, column).lon),
  };
}

/** Cuts the cells, in order, into blocks of at most `cells`: whole rows, or parts of one that is longer. */
export function* blocksOf({ lats, lons }: Axes, cells: number): Generator<Axes> {
  const columns = Math.max(1, Math.min(lons.length, Math.floor(cells)));
  const rows = Math.max(1, Math.floor(cells / lons.length));
  for (let row = 0; row < lats.length; row += rows) {
    for (let column = 0; column < lons.length; column += columns) {
      yield { lats: lats.subarray(row, row + rows), lons: lons.subarray(column, column + columns) };
    }
  }
}

/** For output: 15.35 rather than the 15.350000000000001 that arithmetic leaves. */
export function tidyDegrees(degrees: number): number {
  return Math.round(degrees * 1e10) / 1e10;
}

/** `count` of the centres, spread evenly: those nearest to the centres of a coarser grid. */
export function thin(centres: Float64Array, count: number): Float64Array {
  return new Float64Array(count).map((_, i) => centres[Math.floor(((i + 0.5) * centres.length) / count)]);
}
