import { type Position, wrapLongitude } from '../../raster/grid.js';

/**
 * `width` smooth values over the globe, bilinear between nodes that are each computed on first use.
 * The function reuses the array that it returns.
 */
export function globeTable(
  step: number,
  width: number,
  compute: (node: Position) => number[],
): (position: Position) => Float64Array {
  const [rows, columns] = [180 / step + 1, 360 / step];
  const nodes = new Float32Array(rows * columns * width).fill(NaN);
  const values = new Float64Array(width);

  function node(row: number, column: number): number {
    const at = (row * columns + column) * width;
    if (Number.isNaN(nodes[at])) nodes.set(compute({ lat: row * step - 90, lon: column * step - 180 }), at);
    return at;
  }

  return ({ lat, lon }) => {
    const y = (Math.max(-90, Math.min(90, lat)) + 90) / step;
    const x = Math.abs(lat) >= 90 ? 0 : (wrapLongitude(lon) + 180) / step;
    const row = Math.min(Math.floor(y), rows - 2);
    const west = Math.floor(x) % columns;
    const east = (west + 1) % columns;
    const up = y - row;
    const across = x - Math.floor(x);
    // prettier-ignore
    const a = node(row, west), b = node(row, east), c = node(row + 1, west), d = node(row + 1, east);
    for (let i = 0; i < width; i++) {
      const south = nodes[a + i] + across * (nodes[b + i] - nodes[a + i]);
      const north = nodes[c + i] + across * (nodes[d + i] - nodes[c + i]);
      values[i] = south + up * (north - south);
    }
    return values;
  };
}
