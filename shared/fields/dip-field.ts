import { LRUCache } from 'lru-cache';
import { RADIANS } from '../angles.js';
import { type Position, wrapLongitude } from '../raster/grid.js';
import { gaussCoefficients, geodeticParallel, inclination } from './magnetic/igrf.js';

// This lattice, two heights and one date a month stay within 0.15° of the model. It holds the field's
// components, which are smooth even at the magnetic poles, where the dip comes to a point.
const STEP = 2.5; // degrees
const [LOW, HIGH] = [250, 450]; // km
const [ROWS, COLUMNS] = [180 / STEP + 1, 360 / STEP + 1];
/** Three components at each height. */
const WIDTH = 6;

type DipField = (position: Position, altitude: number) => number;

function latticeRow(gauss: Float64Array, lat: number): Float32Array {
  const nodes = new Float32Array(COLUMNS * WIDTH);
  [LOW, HIGH].forEach((height, level) => {
    const parallel = geodeticParallel(gauss, lat, height);
    for (let column = 0; column < COLUMNS; column++) {
      const field = parallel((column * STEP - 180) * RADIANS);
      for (let i = 0; i < 3; i++) nodes[column * WIDTH + 3 * level + i] = field[i];
    }
  });
  return nodes;
}

function createField(time: number): DipField {
  const gauss = gaussCoefficients(time);
  const rows = Array<Float32Array | undefined>(ROWS);
  const rowAt = (row: number): Float32Array => (rows[row] ??= latticeRow(gauss, row * STEP - 90));
  const field = new Float64Array(WIDTH);
  return ({ lat, lon }, altitude) => {
    const y = (Math.max(-90, Math.min(90, lat)) + 90) / STEP;
    const x = Math.abs(lat) >= 90 ? 0 : (wrapLongitude(lon) + 180) / STEP;
    const row = Math.min(y | 0, ROWS - 2);
    const column = Math.min(x | 0, COLUMNS - 2);
    const south = rowAt(row);
    const north = rowAt(row + 1);
    for (let i = 0, at = column * WIDTH; i < WIDTH; i++, at++) {
      const below = south[at] + (x - column) * (south[at + WIDTH] - south[at]);
      const above = north[at] + (x - column) * (north[at + WIDTH] - north[at]);
      field[i] = below + (y - row) * (above - below);
    }
    const low = inclination(field[0], field[1], field[2]);
    const high = inclination(field[3], field[4], field[5]);
    return low + ((altitude - LOW) / (HIGH - LOW)) * (high - low);
  };
}

const byMonth = new LRUCache<number, DipField>({ max: 24, memoMethod: createField });

/** Inclination by place and height in the F region (km), quick enough for every node of a map. */
export function dipField(time: number): DipField {
  return byMonth.memo(new Date(new Date(time).setUTCHours(0, 0, 0, 0)).setUTCDate(16));
}
