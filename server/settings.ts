import { homedir } from 'node:os';
import { join } from 'node:path';
import {
  type Bbox,
  DEFAULT_BBOX,
  DEFAULT_STEP,
  type GridGeometry,
  gridGeometry,
} from '../shared/raster/grid.js';
import { parseBbox, readNumbers } from '../shared/number-lists.js';

/** Where the store lives without `--db`: outside the package, so that an upgrade keeps it. */
export function defaultStorePath(): string {
  const { TOPSIDE_DB, XDG_DATA_HOME, LOCALAPPDATA } = process.env;
  return (
    TOPSIDE_DB ||
    join(XDG_DATA_HOME || LOCALAPPDATA || join(homedir(), '.local', 'share'), 'topside', 'topside.db')
  );
}

export function defaultCachePath(): string {
  const { TOPSIDE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return (
    TOPSIDE_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'topside', 'downloads')
  );
}

/** The region and step of a request that gives none: TOPSIDE_BBOX and TOPSIDE_STEP, or South Africa's. */
export function defaultGrid(): { bbox: Bbox; step: number } {
  const { TOPSIDE_BBOX, TOPSIDE_STEP } = process.env;
  return {
    bbox: TOPSIDE_BBOX ? parseBbox(TOPSIDE_BBOX) : DEFAULT_BBOX,
    step: TOPSIDE_STEP ? readNumbers(TOPSIDE_STEP, ' ', 'TOPSIDE_STEP')[0] : DEFAULT_STEP,
  };
}

/** The grid that a request asks for, completed from the defaults. */
export function requestGeometry({ bbox, step }: { bbox?: Bbox; step?: number }): GridGeometry {
  const fallback = defaultGrid();
  return gridGeometry(bbox ?? fallback.bbox, step ?? fallback.step);
}
