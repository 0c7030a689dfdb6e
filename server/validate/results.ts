// What a validation finds. These types are public, so they rest on `shared/` alone.
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';

/** Ours, our climatology's own profile, and those whose values a file brings along. */
export type ModelName = ProfileName | 'climatology' | 'iri' | 'nequick' | 'iriAlone';

/** Of model / measured - 1, in per cent. */
export interface Score {
  count: number;
  /** The median. */
  bias: number;
  /** The median and the 90th percentile of its size. */
  error: number;
  error90: number;
  /** Per cent of the measured densities within `neSigma` of the model's, where it states one. */
  withinSigma?: number;
  /** The median error over IRI's, on the densities for which both have a value. Under 1 is better than IRI. */
  overIri?: number;
}

export interface ModelScores {
  model: ModelName;
  label: string;
  /** Measured densities for which it gave no value. They are in none of its scores. */
  unscored: number;
  overall: Score | null;
  /** A campaign is one platform in one month. */
  byCampaign: (Score & { campaign: string })[];
  /** km. The altitudes of tracks and radar gates are rounded to 50 km. */
  byAltitude: (Score & { altitude: number })[];
  /** Degrees of inclination, north and south together. */
  byDip: (Score & { fromDip: number; toDip: number })[];
  /** Hours of mean solar time. */
  byLocalTime: (Score & { fromHour: number; toHour: number })[];
}

/** How many profiles something holds for, and the first of them. Numbers that differ among them are `…`. */
export interface Tally {
  text: string;
  profiles: number;
  first: string;
}

export interface Comparison {
  /** Each density of a track counts as one. */
  profiles: number;
  restsOn: Tally[];
  warnings: Tally[];
  skipped: Tally[];
  models: ModelScores[];
}

export type PeakScores = Record<'foF2' | 'hmF2', Score>;

export interface ProfileValidation {
  /** How many were read. Each density of a track counts as one. */
  profiles: number;
  /** How many of those are densities of tracks. */
  inSitu: number;
  /** Each shape, given the measured peak and content. */
  shape: Comparison & {
    /** The climatology's median share of the content, in per cent, where it supplied any. */
    modelledContent: number | null;
  };
  /** The whole chain, given only the store: tracks, and profiles above their measured peak. */
  map: Comparison & { peak: PeakScores | null; bestPeak: PeakScores | null };
  /** The same under the measured peak, where only `best` has a profile. */
  bottomside: Comparison;
}

export interface FileNote {
  file: string;
  text: string;
}

export interface DensityValidation extends ProfileValidation {
  /** Files that could not be read, with the cause. */
  failed: FileNote[];
  /** What was assumed of the others, or left out of them. */
  notes: FileNote[];
}

export type Method = 'residual' | 'variogram' | 'background';

/** Of predicted - measured, in the quantity's unit. */
export interface StationScore {
  bias: number;
  rms: number;
  /** Per cent of errors within twice the standard deviation that the map states. */
  withinTwoSigma: number;
}

export type MethodScores = { count: number } & Record<Method, StationScore>;

export interface QuantityScores {
  quantity: 'tec' | 'foF2' | 'hmF2';
  unit: string;
  overall: MethodScores;
  /** Predictions on which the two methods agree, because no variogram could be fitted. */
  withoutVariogram: number;
  byStation: ({ station: string } & MethodScores)[];
}

export interface StationValidation {
  from: string;
  to: string;
  /** How many times had a measurement. */
  times: number;
  quantities: QuantityScores[];
}
