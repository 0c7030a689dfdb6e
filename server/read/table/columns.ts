import { RADIANS } from '../../../shared/angles.js';

/** How one column of a table is recognised and read. */
export interface Column {
  /** Its headings, in any case, with or without spaces and punctuation. Of several in a file the first wins. */
  names: readonly string[];
  /** A number unless it says otherwise. Latitudes and longitudes may be `33.3S` or `33°18'S`. */
  type?: 'text' | 'latitude' | 'longitude';
  /** The factor to our unit from each that a heading or a cell may name, our own first. Others are refused. */
  units?: Readonly<Record<string, number>>;
  /** A unit that is taken, with a note, where the heading names none and the value fits no other. */
  evidentUnit?: { unit: string; from: number; to: number };
  /** Numbers that mean "not measured", beyond 9999 and its like. */
  missing?: readonly number[];
}

const NINES = [999, 999.9, 999.99];
const DEGREES = { deg: 1, degree: 1, degrees: 1, '°': 1, dd: 1, decimaldegrees: 1 };
const KM = { km: 1, m: 1e-3 };
const TECU = { TECU: 1, TECunits: 1, TECunit: 1, 'm^-2': 1e-16, 'cm^-2': 1e-12 };
const DENSITY = {
  units: { 'm^-3': 1, 'cm^-3': 1e6, '/cc': 1e6 },
} satisfies Partial<Column>;

/** The quantities of this field under their usual names. A table's specification picks from them. */
export const COLUMNS = {
  station: {
    type: 'text',
    // prettier-ignore
    names: [
      'station code', 'site code', 'ursi code', 'ursi', 'station id', 'site id', 'station', 'site', 'stn',
      'sta', 'stat', 'code', 'marker', 'marker name', 'receiver', 'ionosonde', 'station name', 'site name', 'name',
    ],
  },
  lat: {
    type: 'latitude',
    names: [
      'station lat',
      'station latitude',
      'site lat',
      'lat',
      'latitude',
      'glat',
      'gdlat',
      'geo lat',
      'geographic latitude',
    ],
    units: { ...DEGREES, rad: 1 / RADIANS },
  },
  lon: {
    type: 'longitude',
    names: [
      'station lon',
      'station longitude',
      'site lon',
      'lon',
      'longitude',
      'long',
      'lng',
      'glon',
      'geo lon',
      'geographic longitude',
    ],
    units: { ...DEGREES, rad: 1 / RADIANS },
  },
  tec: {
    // Beside a vertical TEC, a plain "TEC" is usually the slant one.
    names: [
      'vtec',
      'vertical tec',
      'tec vertical',
      'tecv',
      'mean vtec',
      'vtec mean',
      'gnss tec',
      'gps tec',
      'tec',
      'total electron content',
    ],
    units: { ...TECU, vertical: 1 },
    missing: NINES,
  },
  tecSigma: {
    names: [
      'tec sigma',
      'vtec sigma',
      'sigma tec',
      'tec std',
      'vtec std',
      'tec sd',
      'tec error',
      'vtec error',
      'tec err',
    ],
    units: TECU,
    missing: NINES,
  },
  topsideTec: { names: ['topside tec', 'tec topside', 'tec top', 'tec t'], units: TECU, missing: NINES },
  bottomsideTec: {
    names: ['bottomside tec', 'tec bottomside', 'tec bottom', 'tec b', 'btec'],
    units: TECU,
    missing: NINES,
  },
  foF2: {
    names: ['foF2', 'f0F2', 'critical frequency'],
    units: { MHz: 1, kHz: 1e-3, Hz: 1e-6 },
    missing: NINES,
  },
  nmF2: {
    names: ['NmF2', 'peak density'],
    ...DENSITY,
    // No F2 peak is below 1e9 m^-3 or above 1e7 cm^-3.
    evidentUnit: { unit: 'cm^-3', from: 1e4, to: 1e7 },
  },
  hmF2: { names: ['hmF2', 'zmF2', 'peak height'], units: KM, missing: NINES },
  uth: { names: ['uth', 'upper transition height', 'transition height'], units: KM },
  dip: {
    names: ['dip', 'inclination', 'dip angle', 'magnetic dip', 'magnetic inclination'],
    units: { ...DEGREES, rad: 1 / RADIANS },
  },
  b0: { names: ['B0'], units: KM, missing: NINES },
  b1: { names: ['B1'], missing: NINES },
  scaleF2: { names: ['scaleF2'], units: KM, missing: NINES },
  confidence: {
    // prettier-ignore
    names: [
      'confidence', 'confidence score', 'cs', 'c-score', 'autoscaling confidence score', 'autoscaling confidence',
      'artist confidence score', 'artist confidence', 'artist score', 'scaling confidence', 'foF2 confidence',
      'conf score', 'conf',
    ],
    units: { '%': 1, percent: 1, '0-100': 1, '0-1': 100, fraction: 100 },
    // Scores are whole numbers.
    evidentUnit: { unit: 'fraction', from: 0.001, to: 0.999 },
  },
  f107: { names: ['F10.7', 'solar flux'], units: { sfu: 1 }, missing: NINES },
  altitude: { names: ['altitude', 'alt', 'height', 'h', 'msl alt'], units: KM },
  ne: { names: ['ne', 'electron density', 'density', 'elec dens', 'edens'], ...DENSITY },
} as const satisfies Record<string, Column>;
