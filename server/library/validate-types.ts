import type { DensityValidation, StationValidation } from '../validate/results.js';
import type { List, Time } from './value-types.js';

export type { DensityValidation, StationValidation };

/** Scores the store against measured densities. Give `files` or `date`. */
export interface ValidateDensitiesOptions {
  /** Tracks, radar profiles and occultations; folders and archives of them. */
  files?: string | readonly string[];
  /** A UT day, whose COSMIC occultations are downloaded. */
  date?: Time;
  /** With `date`: where downloads are kept, and whether to download again what is there. */
  cache?: string;
  refresh?: boolean;
  /** km: where profiles are scored. A track is scored where it flew. */
  altitudes?: List<number>;
  /** For times without a zone: an IANA name, `SAST` or `+02:00`. */
  timezone?: string;
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** Also writes the report, with plots, to this file. */
  html?: string;
}

/** Predicts each stored station from the others. */
export interface ValidateStationsOptions {
  stations: true;
  from?: Time;
  /** A date as text means all of that day. */
  to?: Time;
  /** Such as `15m`; `1h` by default. */
  every?: string;
  html?: string;
}

export type ValidateOptions = ValidateDensitiesOptions | ValidateStationsOptions;
export type ValidateReply = DensityValidation | StationValidation;
