// Gathers rows of binned TEC into a global map for each period, in bounded memory.
import { FormatError } from '../../../shared/errors.js';
import type { TecMap } from '../format.js';

const [COLUMNS, ROWS] = [360, 181];
/** Rows held before the oldest periods are handed on: 12 bytes each. A period has about 20,000. */
const MAX_HELD = 1_000_000;
const MAX_PERIODS = 10_000;

export interface BinPeriod {
  from: number;
  to: number;
}

export interface Bin {
  lat: number;
  lon: number;
  tec: number;
  /** NaN where it is not known. */
  sigma: number;
}

interface Held extends BinPeriod {
  /** Node, TEC and sigma of each row. */
  values: Float32Array;
  length: number;
}

function hundredths(value: number): number {
  return Math.round(value * 100) / 100;
}

/** Rows that share a node are averaged. */
function toMap({ from, to, values, length }: Held): TecMap {
  const [tec, rms] = [0, 1].map(() => new Float32Array(COLUMNS * ROWS).fill(NaN));
  const counts = new Uint32Array(COLUMNS * ROWS);
  for (let at = 0; at < length; at += 3) {
    const node = values[at];
    const count = ++counts[node];
    tec[node] = hundredths(count === 1 ? values[at + 1] : tec[node] + (values[at + 1] - tec[node]) / count);
    rms[node] = hundredths(count === 1 ? values[at + 2] : rms[node] + (values[at + 2] - rms[node]) / count);
  }
  const grid = { west: -180, north: 90, lonStep: 1, latStep: 1, columns: COLUMNS, rows: ROWS };
  return { time: Math.round((from + to) / 2), ...grid, tec, ...(rms.some((sigma) => sigma > 0) && { rms }) };
}

export class BinnedMaps {
  private readonly held = new Map<number, Held>();
  private readonly finished = new Set<number>();
  private rows = 0;

  constructor(private readonly onMap: (map: TecMap, period: BinPeriod) => void) {}

  /** The bin goes to the nearest whole degree. */
  add({ from, to }: BinPeriod, { lat, lon, tec, sigma }: Bin, line: number): void {
    let period = this.held.get(from);
    if (!period) {
      if (this.finished.has(from))
        throw new FormatError(
          `line ${line}: a table this long must be in order of time; sort it, or split it`,
        );
      while (this.rows > MAX_HELD || this.held.size > MAX_PERIODS)
        this.handOn(this.held.values().next().value!);
      this.held.set(from, (period = { from, to, values: new Float32Array(48), length: 0 }));
    }
    if (period.length === period.values.length) {
      const longer = new Float32Array(2 * period.length);
      longer.set(period.values);
      period.values = longer;
    }
    period.values[period.length++] = (90 - Math.round(lat)) * COLUMNS + ((Math.round(lon) + 180) % COLUMNS);
    period.values[period.length++] = tec;
    period.values[period.length++] = sigma;
    this.rows++;
  }

  end(): void {
    for (const period of [...this.held.values()].sort((a, b) => a.from - b.from)) this.handOn(period);
  }

  private handOn(period: Held): void {
    const { from, to } = period;
    this.held.delete(from);
    this.finished.add(from);
    this.rows -= period.length / 3;
    this.onMap(toMap(period), { from, to });
  }
}
