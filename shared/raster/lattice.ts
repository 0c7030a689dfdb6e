import { longitudeNear, type Position } from './grid.js';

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

/** What the server's lattices hold besides, and a lattice of the caller's own may leave out. */
export const EXTRA_NAMES = [
  'measured', // 0 to 1: the mean of how far TEC and foF2 rest on measurements
] as const;

export type ExtraName = (typeof EXTRA_NAMES)[number];
export type PlaneName = FieldName | ExtraName;
export const PLANE_NAMES: readonly PlaneName[] = [...FIELD_NAMES, ...EXTRA_NAMES];

export type FieldValues = Record<FieldName, number> & Partial<Record<ExtraName, number>>;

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
  planes: Record<FieldName, Plane> & Partial<Record<ExtraName, Plane>>;
}

/** How many steps east of the first column a longitude lies, whichever turn it is written in. */
export function columnAt({ west, step, columns }: FieldLattice, lon: number): number {
  const width = (columns - 1) * step;
  return ((lon >= west && lon <= west + width ? lon : longitudeNear(lon, west + width / 2)) - west) / step;
}

/** The fields at a position inside the lattice. */
export function sampleLattice(lattice: FieldLattice, { lat, lon }: Position): FieldValues {
  const { north, step, columns, rows, planes } = lattice;
  const x = columnAt(lattice, lon);
  const y = (north - lat) / step;
  const column = Math.max(0, Math.min(columns - 2, Math.floor(x)));
  const row = Math.max(0, Math.min(rows - 2, Math.floor(y)));
  const node = row * columns + column;
  const values = {} as FieldValues;
  for (const name of PLANE_NAMES) {
    const plane = planes[name];
    if (!plane) continue;
    const left = plane[node] + (y - row) * (plane[node + columns] - plane[node]);
    const right = plane[node + 1] + (y - row) * (plane[node + columns + 1] - plane[node + 1]);
    values[name] = left + (x - column) * (right - left);
  }
  return values;
}
