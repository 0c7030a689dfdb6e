import { LRUCache } from 'lru-cache';
import type { Position } from '../raster/grid.js';
import { globeTable } from './magnetic/globe-table.js';
import { gaussCoefficients, geodeticField, inclination } from './magnetic/igrf.js';

// This lattice, two heights and one date a month stay within 0.1° of the model. It holds the field's
// components, which are smooth even at the magnetic poles, where the dip comes to a point.
const STEP = 2.5; // degrees
const [LOW, HIGH] = [250, 450]; // km

const byMonth = new LRUCache<number, (position: Position) => Float64Array>({
  max: 24,
  memoMethod: (midMonth) => {
    const gauss = gaussCoefficients(midMonth);
    return globeTable(STEP, 6, ({ lat, lon }) => [
      ...geodeticField(gauss, lat, lon, LOW),
      ...geodeticField(gauss, lat, lon, HIGH),
    ]);
  },
});

/** Inclination by place and height (km), quick enough for every node of a map. */
export function dipField(time: number): (position: Position, altitude: number) => number {
  const table = byMonth.memo(new Date(new Date(time).setUTCHours(0, 0, 0, 0)).setUTCDate(16));
  return (position, altitude) => {
    const field = table(position);
    const low = inclination(field[0], field[1], field[2]);
    const high = inclination(field[3], field[4], field[5]);
    return low + ((altitude - LOW) / (HIGH - LOW)) * (high - low);
  };
}
