import { LimitError, ParameterError, RegionError } from '../errors.js';

/** West, south, east and north outer edges, degrees. */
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

/** The area of the table that the climatology was fitted to. Maps end here. */
export const COVERED_AREA: Bbox = [0, -45, 50, -15];
export const DEFAULT_BBOX: Bbox = [15, -36, 34, -21];
export const DEFAULT_STEP = 0.1;
export const MAX_CELLS = 4_000_000;
/** Cells times altitudes: 2 GB of Float32. */
export const MAX_VALUES = 500_000_000;

const COVERED_TEXT = 'the covered area (45°S to 15°S, 0° to 50°E)';

/** To -180 up to 180. */
export function wrapLongitude(lon: number): number {
  return lon >= -180 && lon < 180 ? lon : ((((lon + 180) % 360) + 360) % 360) - 180;
}

export function contains([west, south, east, north]: Bbox, { lat, lon }: Position): boolean {
  return lat >= south && lat <= north && lon >= west && lon <= east;
}

export function requireCovered(position: Position): void {
  if (!contains(COVERED_AREA, position)) {
    throw new RegionError(`lat, lon: ${position.lat}, ${position.lon} is outside ${COVERED_TEXT}`);
  }
}

/** Where the step does not divide the box, the east and south edges move out to the next whole cell. */
export function gridGeometry(bbox: Bbox, step: number): GridGeometry {
  const [west, south, east, north] = bbox;
  if (!(step > 0 && Number.isFinite(step)))
    throw new ParameterError(`step: ${step} is not a positive number of degrees`);
  if (!(west < east && south < north)) {
    throw new ParameterError(
      `bbox: ${bbox.join(',')} must be west,south,east,north with west < east and south < north`,
    );
  }
  if (
    !contains(COVERED_AREA, { lat: south, lon: west }) ||
    !contains(COVERED_AREA, { lat: north, lon: east })
  ) {
    throw new RegionError(`bbox: ${bbox.join(',')} reaches outside ${COVERED_TEXT}`);
  }
  const columns = Math.max(1, Math.ceil((east - west) / step - 1e-6));
  const rows = Math.max(1, Math.ceil((north - south) / step - 1e-6));
  if (columns * rows > MAX_CELLS) {
    throw new LimitError(`step: ${step} makes ${columns * rows} cells, past the limit of ${MAX_CELLS}`);
  }
  const tidy = (degrees: number): number => Number(degrees.toFixed(10));
  const geometry: GridGeometry = {
    bbox: [west, tidy(north - rows * step), tidy(west + columns * step), north],
    step,
    columns,
    rows,
  };
  const last = cellCentre(geometry, rows - 1, columns - 1);
  if (!contains(COVERED_AREA, { lat: tidy(last.lat), lon: tidy(last.lon) })) {
    throw new RegionError(`step: ${step} puts the centres of the last cells outside ${COVERED_TEXT}`);
  }
  return geometry;
}

export function cellCentre({ bbox, step }: GridGeometry, row: number, column: number): Position {
  return { lat: bbox[3] - (row + 0.5) * step, lon: bbox[0] + (column + 0.5) * step };
}
