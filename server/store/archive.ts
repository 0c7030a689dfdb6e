import type { SourceKind, Station } from '../../shared/api.js';
import type { Observation, TecMap, TecMapSeries } from '../read/format.js';

/** Soundings scored from 0 up to this are stored but kept off the map. */
export const MIN_CONFIDENCE = 25;

export function isTrusted({ confidence }: Observation): boolean {
  return confidence === undefined || confidence < 0 || confidence >= MIN_CONFIDENCE;
}

/** The maps of one file on either side of a time; the same map twice at an epoch. */
export interface TecMapPair extends Omit<TecMapSeries, 'maps'> {
  /** The file's name, without its folder. */
  name: string;
  before: TecMap;
  after: TecMap;
}

export interface Period {
  from: number;
  to: number;
}

/** All that maps read. The store is one archive and the simulated day another. Ranges include both ends. */
export interface Archive {
  readonly simulated: boolean;
  /** A simulation that stands in for the periods that it covers, where there is one. */
  standIn?(): Archive | undefined;
  /** Changes with every import or removal by any process, and differs between stores. Cheap. */
  revision(): string;
  /** The listed stations and those that files brought, by code. */
  stations(): Station[];
  /** One record for each station and time, by time, without positions or bottomside profiles. */
  observationsBetween(from: number, to: number): Observation[];
  /** One station's records by time, with their bottomside profiles. */
  observationsOf(station: string, from: number, to: number): Observation[];
  /** One station's newest record at or before a time, however old. Cheap. */
  latestOf(station: string, time: number): Observation | undefined;
  /** Every series that covers the time, the preferred one first. Maps are decoded as the caller iterates. */
  tecMapsAt(time: number): Iterable<TecMapPair>;
  /** Each centre's and product's newest measured map from `since` to before a time, twice; the newest first. */
  latestTecMapsBefore?(time: number, since: number): Iterable<TecMapPair>;
  /** The periods of `coverage().ionex`, by product. */
  tecMapPeriods?(): (Period & Pick<TecMapSeries, 'product'>)[];
  /** Kp of the three-hour intervals that overlap the range, by their start. */
  kpBetween?(from: number, to: number): { time: number; kp: number }[];
  /** Imported daily F10.7, by day. */
  solarFluxBetween(from: number, to: number): { day: number; f107: number }[];
  /** Periods with data, in order. A gap of more than an hour ends one. */
  coverage(): Record<SourceKind, Period[]>;
}
