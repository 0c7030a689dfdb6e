import type { Bbox } from '../../shared/raster/grid.js';

export const BASEMAP_FILE = 'basemap.json';

/** The covered area with a margin wide enough to fill a window. */
export const BASEMAP_AREA: Bbox = [-25, -58, 75, 3];

/** Each ring or line is flat: lon, lat, lon, lat, ... */
export interface Basemap {
  land: number[][];
  borders: number[][];
}
