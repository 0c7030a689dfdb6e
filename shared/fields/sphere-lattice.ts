import { type Position, wrapLongitude } from '../raster/grid.js';

export interface LatticeShape {
  /** Degrees; each divides 180. */
  latStep: number;
  lonStep: number;
  /** How many values a node has. */
  channels: number;
  /** Nodes that count each way: 2 is bilinear, 4 is Catmull-Rom's cubic. */
  order: 2 | 4;
  /** How many nodes of a row are computed together. It divides the row. */
  run: number;
}

/** For each channel, its values at the places. */
export type NodeFiller = (lats: number[], lons: number[]) => ArrayLike<number>[];

/** Of four nodes in a line, at a share of the way from the second to the third. */
function writeWeights(order: number, t: number, out: Float64Array): void {
  if (order === 2) {
    out[1] = 1 - t;
    out[2] = t;
    return;
  }
  out[0] = ((2 - t) * t - 1) * t * 0.5;
  out[1] = ((3 * t - 5) * t * t + 2) * 0.5;
  out[2] = ((4 - 3 * t) * t + 1) * t * 0.5;
  out[3] = (t - 1) * t * t * 0.5;
}

/**
 * Smooth values over the globe, between nodes that are computed on first use. The nodes are fixed, so a value
 * never depends on what was asked before. It is quickest along a row of one latitude.
 */
export class SphereLattice {
  private readonly columns: number;
  private readonly lastRow: number;
  /** NaN until computed. */
  private readonly rows: (Float32Array | undefined)[] = [];
  /** Each column interpolated to the latitude in `columnLats`. */
  private readonly atLatitude: Float64Array;
  private readonly columnLats: Float64Array;
  private readonly across = new Float64Array(4);
  private readonly down = new Float64Array(4);
  private readonly values: Float64Array;

  constructor(
    private readonly shape: LatticeShape,
    private readonly fill: NodeFiller,
  ) {
    this.columns = 360 / shape.lonStep;
    this.lastRow = 180 / shape.latStep;
    this.atLatitude = new Float64Array(this.columns * shape.channels);
    this.columnLats = new Float64Array(this.columns).fill(NaN);
    this.values = new Float64Array(shape.channels);
  }

  /** The next call overwrites the array. */
  at({ lat, lon }: Position): Float64Array {
    const { columns, across, atLatitude, values } = this;
    const { lonStep, channels, order } = this.shape;
    const x = (wrapLongitude(lon) + 180) / lonStep;
    const first = Math.floor(x) - 1 + columns;
    writeWeights(order, x - Math.floor(x), across);
    const a = this.columnAt(first, lat, across[0]);
    const b = this.columnAt(first + 1, lat, across[1]);
    const c = this.columnAt(first + 2, lat, across[2]);
    const d = this.columnAt(first + 3, lat, across[3]);
    for (let i = 0; i < channels; i++) {
      values[i] =
        across[0] * atLatitude[a + i] +
        across[1] * atLatitude[b + i] +
        across[2] * atLatitude[c + i] +
        across[3] * atLatitude[d + i];
    }
    return values;
  }

  /** Where a column's values at a latitude start. One without weight is not computed. */
  private columnAt(index: number, lat: number, weight: number): number {
    if (weight === 0) return 0;
    const column = index % this.columns;
    if (this.columnLats[column] !== lat) this.interpolateColumn(column, lat);
    return column * this.shape.channels;
  }

  private interpolateColumn(column: number, lat: number): void {
    const { columns, lastRow, down, atLatitude } = this;
    const { latStep, channels, order } = this.shape;
    const y = (90 - lat) / latStep;
    writeWeights(order, y - Math.floor(y), down);
    for (let channel = 0; channel < channels; channel++) atLatitude[column * channels + channel] = 0;
    for (let i = 0, row = Math.floor(y) - 1; i < 4; i++, row++) {
      if (down[i] === 0) continue;
      // A meridian goes on down the far side of a pole.
      const beyond = row < 0 || row > lastRow;
      const from = beyond ? (column + columns / 2) % columns : column;
      const nodes = this.rowWith(row > lastRow ? 2 * lastRow - row : Math.abs(row), from);
      for (let channel = 0; channel < channels; channel++)
        atLatitude[column * channels + channel] += down[i] * nodes[from * channels + channel];
    }
    this.columnLats[column] = lat;
  }

  private rowWith(row: number, column: number): Float32Array {
    const { latStep, lonStep, channels, run } = this.shape;
    const nodes = (this.rows[row] ??= new Float32Array(this.columns * channels).fill(NaN));
    if (!Number.isNaN(nodes[column * channels])) return nodes;
    const first = column - (column % run);
    const lats: number[] = [];
    const lons: number[] = [];
    for (let i = 0; i < run; i++) {
      lats.push(90 - row * latStep);
      lons.push(row === 0 || row === this.lastRow ? 0 : (first + i) * lonStep - 180);
    }
    this.fill(lats, lons).forEach((plane, channel) => {
      for (let i = 0; i < run; i++) nodes[(first + i) * channels + channel] = plane[i];
    });
    return nodes;
  }
}
