import { type Bbox, type Position, wrapLongitude } from '../../../shared/raster/grid.js';
import type { TecMap } from '../../read/format.js';

/** Data whose widest gap in longitude is no more than this go round the globe, degrees. */
const GLOBAL_GAP = 30;

function rounded(degrees: number): number {
  return Math.round(degrees * 100) / 100;
}

/** Where one file's data lie, to a hundredth of a degree. */
export class Extent {
  private south = Infinity;
  private north = -Infinity;
  private readonly longitudes = new Set<number>();

  add({ lat, lon }: Position): void {
    this.south = Math.min(this.south, rounded(lat));
    this.north = Math.max(this.north, rounded(lat));
    this.longitudes.add(rounded(wrapLongitude(lon)));
  }

  addMap({ west, north, lonStep, latStep, columns, tec }: TecMap): void {
    for (let node = 0; node < tec.length; node++) {
      if (!Number.isNaN(tec[node]))
        this.add({
          lat: north - Math.floor(node / columns) * latStep,
          lon: west + (node % columns) * lonStep,
        });
    }
  }

  /** The narrowest box, which may cross the date line or be a point. */
  bbox(): Bbox | null {
    const sorted = [...this.longitudes].sort((a, b) => a - b);
    if (sorted.length === 0) return null;
    let [west, east] = [sorted[0], sorted.at(-1)!];
    let gap = west + 360 - east;
    for (let index = 1; index < sorted.length; index++) {
      if (sorted[index] - sorted[index - 1] <= gap) continue;
      [west, east] = [sorted[index], sorted[index - 1]];
      gap = west - east;
    }
    return gap <= GLOBAL_GAP ? [-180, this.south, 180, this.north] : [west, this.south, east, this.north];
  }
}
