import { LRUCache } from 'lru-cache';
import { magneticDip } from './dip.js';
import type { Position } from '../raster/grid.js';
import { lazyLattice } from './lazy-lattice.js';

// Dip is so smooth that this lattice, two heights and one date a year stay within 0.15° of the model.
const STEP = 2.5; // degrees
const [LOW, HIGH] = [250, 450]; // km

const byYear = new LRUCache<number, (position: Position) => number[]>({
  max: 16,
  memoMethod: (year) => {
    const midYear = new Date(0).setUTCFullYear(year, 6, 2);
    return lazyLattice(STEP, ({ lat, lon }) =>
      [LOW, HIGH].map((height) => magneticDip(midYear, lat, lon, height)),
    );
  },
});

/** Inclination in the covered area, by place and height (km). */
export function dipField(time: number): (position: Position, altitude: number) => number {
  const lattice = byYear.memo(new Date(time).getUTCFullYear());
  return (position, altitude) => {
    const [low, high] = lattice(position);
    return low + ((altitude - LOW) / (HIGH - LOW)) * (high - low);
  };
}
