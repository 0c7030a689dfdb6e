import { columnAt, type FieldLattice, type PlaneName } from './lattice.js';

/** `sampleLattice` for a row of cells at a time: the same arithmetic, so the same values to the bit. */
export class RowSampler {
  private readonly nodes: Int32Array;
  private readonly weights: Float64Array;
  private readonly atLatitude: Float64Array;
  private readonly rows: Partial<Record<PlaneName, Float64Array>> = {};

  constructor(
    private readonly lattice: FieldLattice,
    lons: Float64Array,
  ) {
    this.nodes = new Int32Array(lons.length);
    this.weights = new Float64Array(lons.length);
    this.atLatitude = new Float64Array(lattice.columns);
    for (let cell = 0; cell < lons.length; cell++) {
      const x = columnAt(lattice, lons[cell]);
      this.nodes[cell] = Math.max(0, Math.min(lattice.columns - 2, Math.floor(x)));
      this.weights[cell] = x - this.nodes[cell];
    }
  }

  /** One field along a latitude. The next call for that field overwrites the array. A missing plane is NaN. */
  sample(name: PlaneName, lat: number): Float64Array {
    const { nodes, weights, atLatitude } = this;
    const { north, step, columns, rows, planes } = this.lattice;
    const plane = planes[name];
    const values = (this.rows[name] ??= new Float64Array(nodes.length));
    if (!plane) return values.fill(NaN);
    const y = (north - lat) / step;
    const row = Math.max(0, Math.min(rows - 2, Math.floor(y)));
    for (let column = 0, node = row * columns; column < columns; column++, node++) {
      atLatitude[column] = plane[node] + (y - row) * (plane[node + columns] - plane[node]);
    }
    for (let cell = 0; cell < nodes.length; cell++) {
      const left = atLatitude[nodes[cell]];
      values[cell] = left + weights[cell] * (atLatitude[nodes[cell] + 1] - left);
    }
    return values;
  }
}
