import type { Bbox } from '../../shared/raster/grid.js';

/** A line is lon, lat, and then each step east and north, all in hundredths of a degree. */
export interface BasemapTile {
  coasts: number[][];
  borders: number[][];
}

/** Natural Earth's three scales: the side of a tile in degrees, and the pixels a degree from which it is drawn. */
export const BASEMAP_LEVELS = [
  { name: '110m', side: 360, from: 0 },
  { name: '50m', side: 90, from: 7 },
  { name: '10m', side: 30, from: 32 },
] as const;

export type BasemapLevel = (typeof BASEMAP_LEVELS)[number];

/** The file of the tile that holds a place. */
export function tileFile({ name, side }: BasemapLevel, lon: number, lat: number): string {
  const column = Math.floor(((lon + 540) % 360) / side);
  return `basemap/${name}-${column}-${Math.floor((Math.min(lat, 89) + 90) / side)}.json`;
}

/** The whole world in one small file. */
export const WORLD_FILE = tileFile(BASEMAP_LEVELS[0], 0, 0);

/** The tiles that cover an area at so many pixels a degree. */
export function tileFiles([west, south, east, north]: Bbox, scale: number): string[] {
  const level = BASEMAP_LEVELS.findLast(({ from }) => scale >= from)!;
  const files = new Set<string>();
  for (let lon = west; lon < east + level.side; lon += level.side) {
    for (let lat = south; lat < north + level.side; lat += level.side)
      files.add(tileFile(level, Math.min(lon, east), Math.min(lat, north)));
  }
  return [...files];
}
