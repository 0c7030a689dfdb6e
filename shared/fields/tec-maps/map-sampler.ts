/** One epoch of a TEC map: nodes at west + column lonStep, north - row latStep; both steps are positive. */
export interface TecGrid {
  time: number;
  west: number;
  north: number;
  lonStep: number;
  latStep: number;
  columns: number;
  rows: number;
  /** TECU, row by row from the north-west; NaN where missing. */
  tec: ArrayLike<number>;
  rms?: ArrayLike<number>;
  /** 1 where a node is its producer's model alone. */
  modelOnly?: ArrayLike<number>;
}

/** Degrees beyond a regional map's edge: it holds to the analysis's next node, and is gone at the second. */
const [MARGIN, FEATHER] = [0.5, 1.5];

/** Reads a map at any place. `read` leaves its findings in the fields, so that it allocates nothing. */
export class MapSampler {
  /** TECU: bilinear among the nodes that have a value. */
  tec = 0;
  /** 0 where the map states none. */
  rms = 0;
  /** 1 on the map, and in the cell of a lone node; it falls to 0 in a hole and past an edge. */
  cover = 0;
  /** 1 in the cell of a measured node, 0 in that of a model's. */
  measured = 0;
  /** It has a value everywhere on Earth, and marks none as a model's. */
  readonly whole: boolean;

  private readonly round: boolean;
  private readonly reachesPole: [north: boolean, south: boolean];
  private weight = 0;

  constructor(readonly map: TecGrid) {
    const { north, latStep, rows, columns, lonStep, tec, modelOnly } = map;
    this.round = columns * lonStep >= 360 - 1e-6;
    const near = (lat: number): boolean => this.round && 90 - lat <= Math.min(5, latStep) + 1e-6;
    this.reachesPole = [near(north), near((rows - 1) * latStep - north)];
    let whole = this.reachesPole[0] && this.reachesPole[1];
    for (let node = 0; whole && node < tec.length; node++) whole = tec[node] >= 0 && !modelOnly?.[node];
    this.whole = whole;
  }

  read(lat: number, lon: number): this {
    const { west, north, lonStep, latStep, columns, rows, tec, rms } = this.map;
    const east = lon - west - 360 * Math.floor((lon - west) / 360);
    const x = east / lonStep;
    const y = (north - lat) / latStep;
    if (!this.whole || y < 0 || y >= rows - 1 || x >= columns - 1) return this.readNearEdge(lat, east);
    const node = (y | 0) * columns + (x | 0);
    const below = node + columns;
    const across = x - (x | 0);
    const down = y - (y | 0);
    const a = (1 - down) * (1 - across);
    const b = (1 - down) * across;
    const c = down * (1 - across);
    const d = down * across;
    this.tec = a * tec[node] + b * tec[node + 1] + c * tec[below] + d * tec[below + 1];
    this.rms = rms ? a * rms[node] + b * rms[node + 1] + c * rms[below] + d * rms[below + 1] || 0 : 0;
    this.cover = this.measured = 1;
    return this;
  }

  /** Where a node may be missing. `east` is in degrees from the first column. */
  private readNearEdge(lat: number, east: number): this {
    const { north, lonStep, latStep, columns, rows } = this.map;
    this.tec = this.rms = this.measured = this.weight = 0;

    let beyond = 0;
    const width = (columns - 1) * lonStep;
    if (east > width && !this.round) {
      beyond = Math.min(east - width, 360 - east);
      east = east - width < 360 - east ? width : 0;
    }
    const y = Math.max(0, Math.min(rows - 1, (north - lat) / latStep));
    const edge = north - y * latStep;
    // Global maps stop short of the poles. The cap runs from the last row to that row's mean.
    let towardsPole = 0;
    if (Math.abs(lat - edge) > 1e-9) {
      if (this.reachesPole[lat > edge ? 0 : 1]) towardsPole = (lat - edge) / ((lat > edge ? 90 : -90) - edge);
      else beyond = Math.max(beyond, Math.abs(lat - edge));
    }
    if (beyond >= FEATHER) {
      this.cover = 0;
      return this;
    }

    const x = east / lonStep;
    const row = Math.floor(y);
    const left = Math.floor(x) % columns;
    const right = (left + 1) % columns;
    const across = x - Math.floor(x);
    const down = y - row;
    this.add(row * columns + left, (1 - towardsPole) * (1 - down) * (1 - across));
    this.add(row * columns + right, (1 - towardsPole) * (1 - down) * across);
    this.add((row + 1) * columns + left, down * (1 - across));
    this.add((row + 1) * columns + right, down * across);
    if (towardsPole > 0) {
      const count = Math.min(columns, Math.round(360 / lonStep));
      for (let column = 0; column < count; column++) this.add(row * columns + column, towardsPole / count);
    }

    const { weight } = this;
    this.cover = Math.min(1, 4 * weight) * Math.min(1, (FEATHER - beyond) / (FEATHER - MARGIN));
    if (weight > 0) {
      this.tec /= weight;
      this.rms /= weight;
      this.measured = Math.max(0, Math.min(1, (2 * this.measured) / weight - 0.5));
    }
    return this;
  }

  private add(node: number, weight: number): void {
    if (weight <= 0) return;
    const { tec, rms, modelOnly } = this.map;
    if (Number.isNaN(tec[node])) return;
    this.weight += weight;
    this.tec += weight * tec[node];
    if (rms && rms[node] > 0) this.rms += weight * rms[node];
    if (!modelOnly?.[node]) this.measured += weight;
  }
}

const samplers = new WeakMap<TecGrid, MapSampler>();

export function samplerOf(map: TecGrid): MapSampler {
  let sampler = samplers.get(map);
  if (!sampler) samplers.set(map, (sampler = new MapSampler(map)));
  return sampler;
}
