import { LimitError, ParameterError } from '../errors.js';

/** West, south, east and north outer edges, degrees. Across the date line, east is below west or above 180. */
export type Bbox = readonly [number, number, number, number];

/** Cells run row by row from the north-west. */
export interface GridGeometry {
  bbox: Bbox;
  /** Degrees. */
  step: number;
  columns: number;
  rows: number;
}

export interface Position {
  lat: number;
  lon: number;
}

/** Where there are maps: everywhere. */
export const COVERED_AREA: Bbox = [-180, -90, 180, 90];
export const DEFAULT_BBOX: Bbox = [15, -36, 34, -21];
export const DEFAULT_STEP = 0.1;
export const MAX_CELLS = 4_000_000;
/** Cells times altitudes: 2 GB of Float32. */
export const MAX_VALUES = 500_000_000;

/** To -180 up to 180. */
export function wrapLongitude(lon: number): number {
  return lon >= -180 && lon < 180 ? lon : ((((lon + 180) % 360) + 360) % 360) - 180;
}

/** The same meridian, written within half a turn of `centre`. */
export function longitudeNear(lon: number, centre: number): number {
  return Math.abs(lon - centre) <= 180 ? lon : lon - 360 * Math.round((lon - centre) / 360);
}

/** Degrees from the west edge eastwards to the east edge. */
export function widthOf([west, , east]: Bbox): number {
  return east < west ? east - west + 360 : east - west;
}

/** The place in a box whose latitude and longitude are each nearest to the position's. */
export function clampTo(bbox: Bbox, { lat, lon }: Position): Position {
  const [west, south, , north] = bbox;
  const east = west + widthOf(bbox);
  return {
    lat: Math.max(south, Math.min(north, lat)),
    lon: Math.max(west, Math.min(east, longitudeNear(lon, (west + east) / 2))),
  };
}

export function contains(bbox: Bbox, { lat, lon }: Position): boolean {
  const east = bbox[2] < bbox[0] ? bbox[2] + 360 : bbox[2];
  const turned = longitudeNear(lon, (bbox[0] + east) / 2);
  return lat >= bbox[1] && lat <= bbox[3] && turned >= bbox[0] && turned <= east;
}

function cellsAlong(degrees: number, step: number): number {
  return Math.max(1, Math.ceil(degrees / step - 1e-6));
}

/** The finest step of two significant digits that cuts a box into at most so many cells. */
export function stepThatFits(bbox: Bbox, cells: number): number {
  const [width, height] = [widthOf(bbox), bbox[3] - bbox[1]];
  const most = Math.max(1, cells);
  let step = Number(Math.max(Math.sqrt((width * height) / most), width / most, height / most).toPrecision(2));
  while (cellsAlong(width, step) * cellsAlong(height, step) > most)
    step = Number((step + 10 ** (Math.floor(Math.log10(step) + 1e-9) - 1)).toPrecision(2));
  return step;
}

/** `step` is that of a grid, whose last cells may reach past a whole turn or the pole. */
export function requireBox(bbox: Bbox, step: number = 0): void {
  const [, south, , north] = bbox;
  const width = widthOf(bbox);
  if (!(width > 0 && width <= 360 + step && south < north)) {
    throw new ParameterError(
      `bbox: ${bbox.join(',')} must be west,south,east,north with south < north, and up to 360° from west to east`,
    );
  }
  if (south < -90 - step / 2 || north > 90)
    throw new ParameterError(`bbox: ${bbox.join(',')} has a latitude outside -90 to 90`);
}

/**
 * Where the step does not divide the box, the east and south edges move out to the next whole cell, but no
 * centre passes the pole. The geometry's east edge is always the greater, so across the date line it is above 180.
 */
export function gridGeometry(bbox: Bbox, step: number): GridGeometry {
  const [west, south, , north] = bbox;
  const width = widthOf(bbox);
  if (!(step > 0 && Number.isFinite(step)))
    throw new ParameterError(`step: ${step} is not a positive number of degrees`);
  requireBox(bbox, step);
  const columns = cellsAlong(width, step);
  const rows = Math.min(cellsAlong(north - south, step), Math.floor((north + 90) / step + 0.5 + 1e-6));
  if (rows === 0) throw new ParameterError(`step: ${step} puts the centres of the cells beyond the pole`);
  if (columns * rows > MAX_CELLS) {
    throw new LimitError(
      `step: ${step} makes ${columns * rows} cells, past the limit of ${MAX_CELLS}; ` +
        `a step of ${stepThatFits(bbox, MAX_CELLS)} would fit`,
    );
  }
  const tidy = (degrees: number): number => Number(degrees.toFixed(10));
  return { bbox: [west, tidy(north - rows * step), tidy(west + columns * step), north], step, columns, rows };
}

/** Refuses a grid that has too many values at so many altitudes. */
export function requireValueLimit({ bbox, columns, rows }: GridGeometry, altitudes: number): void {
  const count = columns * rows * altitudes;
  if (count > MAX_VALUES) {
    throw new LimitError(
      `step, altitudes: they make ${count} values, past the limit of ${MAX_VALUES}; ` +
        `a step of ${stepThatFits(bbox, MAX_VALUES / altitudes)} would fit`,
    );
  }
}

/** Longitudes rise along a row, past 180 where it crosses the date line. */
export function cellCentre({ bbox, step }: GridGeometry, row: number, column: number): Position {
  return { lat: bbox[3] - (row + 0.5) * step, lon: bbox[0] + (column + 0.5) * step };
}
