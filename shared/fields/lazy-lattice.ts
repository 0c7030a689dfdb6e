import { COVERED_AREA, type Position, wrapLongitude } from '../raster/grid.js';

/**
 * Smooth values over the globe, bilinear between nodes that are each computed on first use.
 * The nodes are fixed, so a value never depends on which region was asked for.
 */
export function lazyLattice(
  step: number,
  compute: (node: Position) => number[],
): (position: Position) => number[] {
  const [west, south, east, north] = COVERED_AREA;
  const [columns, rows] = [(east - west) / step + 1, (north - south) / step + 1];
  const nodes = new Map<number, number[]>();

  function node(row: number, column: number): number[] {
    let values = nodes.get(row * columns + column);
    if (!values) {
      values = compute({ lat: north - row * step, lon: west + column * step });
      nodes.set(row * columns + column, values);
    }
    return values;
  }

  function between(index: number, count: number, valuesAt: (index: number) => number[]): number[] {
    const inside = Math.max(0, Math.min(count - 1, index));
    const share = inside % 1;
    const first = valuesAt(inside - share);
    if (share === 0) return first;
    const second = valuesAt(inside - share + 1);
    return first.map((value, i) => value + share * (second[i] - value));
  }

  return ({ lat, lon }) =>
    between((north - lat) / step, rows, (row) =>
      between((wrapLongitude(lon) - west) / step, columns, (column) => node(row, column)),
    );
}
