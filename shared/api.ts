// What the HTTP API answers. Times are ISO 8601 in UTC; units are those of `layers.ts`.
import type { GridGeometry } from './raster/grid.js';
import type { FieldLattice } from './raster/lattice.js';
import type { LayerName } from './raster/layers.js';
import type { ProfileName } from './reconstruction/profiles/shape.js';
import type { Status } from './reconstruction/status.js';

export type * from './api-service.js';

export const INTERPOLATIONS = ['residual', 'variogram'] as const;
export type Interpolation = (typeof INTERPOLATIONS)[number];

/** What a layer can be given as per cent above. */
export const COMPARISONS = ['climatology'] as const;
export type Comparison = (typeof COMPARISONS)[number];

/** What weighs on the place or the area of a reply. */
export interface Sources {
  /** `ionex`: any gridded map, a model's too. `given`: supplied by the caller of `/api/reconstruct`. */
  tec: 'stations' | 'ionex' | 'climatology' | 'given';
  peak: 'ionosondes' | 'tec' | 'climatology' | 'given';
  uth: 'stations' | 'climatology' | 'given';
  simulated: boolean;
}

/** `Sources` in full. */
export interface Basis {
  /** One line: "TEC: 48 stations; peak: 2 ionosondes; UTH: climatology". */
  summary: string;
  /** Where each input comes from, as a phrase. */
  inputs: Record<'tec' | 'foF2' | 'hmF2' | 'bottomsideTec' | 'uth' | 'dip', string>;
  /** The solar flux that drove the climatology, sfu, where one was used. */
  f107: { value: number; origin: string } | null;
}

/** What every answer for one time carries. */
export interface Provenance {
  time: string;
  sources: Sources;
  basis: Basis;
  warnings: string[];
  /** The three-hour Kp; null where none is stored. */
  kp: number | null;
  /** Where TEC is carried forward from an earlier map: that map's time, and its age. */
  forecast: { from: string; minutes: number } | null;
}

/** Across the date line, the east edge of its `bbox` is less than the west edge. */
export interface GridReply extends GridGeometry, Provenance {
  layer: LayerName;
  altitude: number | null;
  profile: ProfileName;
  /** With it the values are per cent, and `unit` is `%`. */
  compare: Comparison | null;
  unit: string;
  /** The grid's median standard deviation of each input. */
  sigma: Sigma;
  /** How many cells are masked, by reason. */
  masked: Partial<Record<Status, number>>;
  values: (number | null)[];
}

/** `GET /api/fields`: the inputs from which `shared/` computes any layer, profile or section. */
export interface FieldsReply extends Provenance {
  lattice: FieldLattice<number[]>;
  /** With `compare`: the fields with no measurements, on the same nodes. */
  baseline?: FieldLattice<number[]>;
}

/** What a colour scale must span, in the layer's unit. */
export interface LayerRange {
  low: number;
  high: number;
  /** The layer's median standard deviation. From `low` to `high` is at least twice this. */
  sigma: number;
}

/** `GET /api/range`: an area through a UT day, the same whatever the time within it. */
export interface RangeReply {
  /** Of the layer that was asked for; null without one, or where it has no value all day. */
  range: (LayerRange & { unit: string }) | null;
  /** Coarse fields every two hours, with and without measurements, from which `dayRange` gives any layer's. */
  samples: { time: string; lattice: FieldLattice<number[]>; baseline: FieldLattice<number[]> }[];
}

/** `GET /api/kp`: the stored three-hour values of a UT day, in order. */
export interface KpReply {
  intervals: { from: string; to: string; kp: number }[];
}

export interface ProfileInputs {
  /** Null only where the caller gave the topside content alone. */
  tec: number | null;
  bottomsideTec: number | null;
  topsideTec: number;
  foF2: number;
  nmF2: number;
  hmF2: number;
  uth: number;
  dip: number;
}

/** One standard deviation. `bottomsideTec` is as in `lattice.ts`. */
export type Sigma = Record<'tec' | 'foF2' | 'hmF2' | 'uth' | 'bottomsideTec', number>;

export interface Solution {
  /** Of O+ at the peak, km. */
  scaleHeight: number;
  oxygenAtPeak: number;
  hydrogenAtPeak: number;
}

/** Densities at `altitudes`: null below the peak, and throughout where there is no solution. */
export type Densities = (number | null)[];

export interface SolvedProfile {
  status: Status;
  profile: ProfileName;
  inputs: ProfileInputs;
  sigma: Sigma;
  warnings: string[];
  solution: Solution | null;
  altitudes: number[];
  ne: Densities;
  oxygen: Densities;
  hydrogen: Densities;
  /** Propagated from `sigma`. It leaves out the error of the shape itself. */
  neSigma: Densities;
}

/** An ionosonde's own view, where one that is in use stands at the place. */
export interface Sounding {
  station: string;
  time: string;
  foF2: number | null;
  hmF2: number | null;
  /** Its alpha-Chapman topside at the reply's `altitudes`: a model, not a measurement. */
  chapman: Densities | null;
  /** Its true-height profile up to the peak. */
  bottomside: { altitudes: number[]; ne: number[] } | null;
}

export interface ProfileReply extends SolvedProfile, Omit<Provenance, 'time'> {
  /** Null only in a reconstruction from given inputs with no time or place. */
  time: string | null;
  lat: number | null;
  lon: number | null;
  /** The climatology (fitted to IRI-2020) alone; `ne` is null outside the heights it was fitted to. */
  climatology: { foF2: number; hmF2: number; uth: number; tec: number; ne: Densities } | null;
  sounding: Sounding | null;
}

/** `GET /api/day`: the inputs at one place through a UT day. */
export interface DayReply {
  lat: number;
  lon: number;
  steps: { time: string; inputs: ProfileInputs; sources: Sources; kp: number | null }[];
}

export const QUANTITIES = ['tec', 'foF2', 'hmF2', 'bottomsideTec', 'uth'] as const;
export type Quantity = (typeof QUANTITIES)[number];
export type StationKind = 'gnss' | 'ionosonde';
/** `idle` comes only where a layer or an area is named: the station's values are sound, and do not weigh there. */
export const STATION_STATES = ['used', 'idle', 'stale', 'rejected', 'excluded', 'silent'] as const;
export type StationState = (typeof STATION_STATES)[number];

export interface Station {
  /** Upper case. */
  code: string;
  /** Empty where it has none. */
  name: string;
  kind: StationKind;
  lat: number;
  lon: number;
}

export interface StationProperties extends Record<Quantity, number | null> {
  code: string;
  name: string;
  kind: StationKind;
  state: StationState;
  /** Why the station, or one of its values, is not used. */
  reason: string | null;
  /** The time of its nearest observation. */
  observed: string | null;
}

export interface StationsReply {
  type: 'FeatureCollection';
  time: string;
  simulated: boolean;
  features: {
    type: 'Feature';
    geometry: { type: 'Point'; coordinates: [number, number] };
    properties: StationProperties;
  }[];
}

export type Sample = { time: string } & Record<Quantity, number | null>;

/** `GET /api/stations/{code}`: one UT day of a station. */
export interface StationDayReply {
  station: Station;
  simulated: boolean;
  observations: (Sample & {
    /** False where the confidence score keeps it off the map. */ trusted: boolean;
  })[];
  /** What the map would show there with no station, every 15 minutes. */
  background: Sample[];
  /** What the background's TEC is, as a phrase. */
  backgroundSource: string;
}

export const SOURCE_KINDS = ['gnss', 'ionosonde', 'ionex'] as const;
export type SourceKind = (typeof SOURCE_KINDS)[number];

export interface TimesReply {
  /** Whether the simulated day is all that there is. */
  simulated: boolean;
  /** The simulated day's date, for as long as it is shown. */
  simulatedDay: string | null;
  /** Changes whenever the stored data do. */
  revision: string;
  /** Periods with data, in order. A gap of more than an hour ends one. */
  periods: Record<SourceKind, { from: string; to: string }[]>;
  /** Periods in which TEC is a prediction or a model, or is carried forward from an earlier map. */
  forecast: { from: string; to: string }[];
  /** The newest time with measurements, else with any data; null while there is none. */
  latest: string | null;
}
