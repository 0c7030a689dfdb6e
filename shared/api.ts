// What the HTTP API answers. Times are ISO 8601 in UTC; units are those of `layers.ts`.
import type { GridGeometry } from './raster/grid.js';
import type { FieldLattice } from './raster/lattice.js';
import type { LayerName } from './raster/layers.js';
import type { ProfileName } from './reconstruction/profiles/shape.js';
import type { Status } from './reconstruction/status.js';

export type * from './api-service.js';

export const INTERPOLATIONS = ['residual', 'variogram'] as const;
export type Interpolation = (typeof INTERPOLATIONS)[number];

export interface Sources {
  /** `given`: supplied by the caller of `/api/reconstruct`. */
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
}

export interface GridReply extends GridGeometry, Provenance {
  layer: LayerName;
  altitude: number | null;
  profile: ProfileName;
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
  steps: { time: string; inputs: ProfileInputs; sources: Sources }[];
}

export const QUANTITIES = ['tec', 'foF2', 'hmF2', 'bottomsideTec', 'uth'] as const;
export type Quantity = (typeof QUANTITIES)[number];
export type StationKind = 'gnss' | 'ionosonde';
export const STATION_STATES = ['used', 'stale', 'rejected', 'excluded', 'silent'] as const;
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
  simulated: boolean;
  /** Changes whenever the stored data do. */
  revision: string;
  /** Periods with data, in order. A gap of more than an hour ends one. */
  periods: Record<SourceKind, { from: string; to: string }[]>;
  /** The newest time with data; null while there is none. */
  latest: string | null;
}
