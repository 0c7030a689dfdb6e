import type { Position } from './grid.js';

/** What the reconstruction needs at one place and time, with one standard deviation of each. */
export const FIELD_NAMES = [
  'tec', // TECU
  'foF2', // MHz
  'hmF2', // km
  'bottomsideTec', // TECU
  'uth', // km
  'dip', // degrees of inclination
  'tecSigma',
  'foF2Sigma',
  'hmF2Sigma',
  'uthSigma',
  // Of the ratio bottomsideTec / NmF2, in TECU here; the part that follows from foF2Sigma comes on top.
  'bottomsideTecSigma',
] as const;

export type FieldName = (typeof FIELD_NAMES)[number];
export type FieldValues = Record<FieldName, number>;

/**
 * The smooth input fields at one time, on nodes at west + column step, north - row step, at least
 * two each way. Maps and profiles both interpolate it bilinearly, which is why they agree.
 */
export interface FieldLattice<Plane extends ArrayLike<number> = ArrayLike<number>> {
  west: number;
  north: number;
  step: number;
  columns: number;
  rows: number;
  /** Row by row from the north-west. */
  planes: Record<FieldName, Plane>;
}

/** The fields at a position inside the lattice. */
export function sampleLattice(lattice: FieldLattice, { lat, lon }: Position): FieldValues {
  const { west, north, step, columns, rows, planes } = lattice;
  const x = (lon - west) / step;
  const y = (north - lat) / step;
  const column = Math.max(0, Math.min(columns - 2, Math.floor(x)));
  const row = Math.max(0, Math.min(rows - 2, Math.floor(y)));
  const node = row * columns + column;
  const values = {} as FieldValues;
  for (const name of FIELD_NAMES) {
    const plane = planes[name];
    const left = plane[node] + (y - row) * (plane[node + columns] - plane[node]);
    const right = plane[node + 1] + (y - row) * (plane[node + columns + 1] - plane[node + 1]);
    values[name] = left + (x - column) * (right - left);
  }
  return values;
}
