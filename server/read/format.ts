import type { Quantity, StationKind } from '../../shared/api.js';
import type { TecGrid } from '../../shared/fields/tec-maps/map-sampler.js';
import type { InputFile } from './unpack/input-file.js';

/** What a station measured at one time. An absent value was not measured. */
export interface Observation extends Partial<Record<Quantity, number>> {
  /** Upper case. */
  station: string;
  time: number;
  /** Degrees, longitude -180 to 180. A known station needs none, and one of the two is checked against it. */
  lat?: number;
  lon?: number;
  /** One standard deviation of `tec`, TECU. */
  tecSigma?: number;
  /** The bottomside's thickness (km) and shape. */
  b0?: number;
  b1?: number;
  /** The ionosonde's Chapman scale height at the peak, km. */
  scaleF2?: number;
  /** The scaling's confidence: 0 to 100, 999 for manual, -1 for unknown. */
  confidence?: number;
  /** The true-height profile up to the peak: km and m^-3. */
  bottomside?: { altitudes: number[]; ne: number[] };
}

export interface StationPosition {
  code: string;
  name?: string;
  kind?: StationKind;
  lat: number;
  lon: number;
}

/** One epoch of a global or regional TEC map. */
export interface TecMap extends TecGrid {
  tec: Float32Array;
  rms?: Float32Array;
  modelOnly?: Uint8Array;
}

/** Best first. `model` is a broadcast model, such as Klobuchar's. */
export const TEC_PRODUCTS = ['final', 'rapid', 'unknown', 'realtime', 'predicted', 'model'] as const;
export type TecProduct = (typeof TEC_PRODUCTS)[number];

/** Maps of one file on one grid, in time order. */
export interface TecMapSeries {
  /** The analysis centre's code, such as COD. */
  centre: string;
  product: TecProduct;
  maps: TecMap[];
  /** For one global map of scattered bins: the period over which they were averaged. */
  bin?: { from: number; to: number };
}

/** Where a reader puts what it finds. `line` counts from 1. */
export interface RecordSink {
  observation(record: Observation, line: number): void;
  station(record: StationPosition, line: number): void;
  tecMaps(series: TecMapSeries): void;
  /** A day's observed F10.7, adjusted to 1 AU, sfu. */
  solarFlux(day: number, f107: number, line?: number): void;
  /** Kp of the three hours from `time`. An `estimated` one gives way to the index itself. */
  kp(time: number, kp: number, line: number, estimated?: boolean): void;
  /** A record or value that is left out. Equal reasons are counted together, so keep values out of them. */
  skip(reason: string, line: number): void;
  /** Something that was assumed. */
  note(text: string): void;
  /** Something that may make a result wrong, or less than it seems. */
  warn(text: string): void;
}

export interface ReadOptions {
  /** For times without a zone: an IANA name, `SAST` or an offset such as `+02:00`. UTC by default. */
  timezone?: string;
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** Messages name these options in words, for a page, and not as a command's flags. */
  plainWords?: boolean;
}

export function optionName({ plainWords }: ReadOptions, option: 'timezone' | 'dateOrder'): string {
  if (option === 'timezone') return plainWords ? 'the time zone setting' : '--timezone';
  return plainWords ? 'the date order' : '--date-order';
}

export interface Format {
  name: string;
  recognises(file: InputFile): boolean;
  /** Throws a `FormatError` for a file that cannot be trusted as a whole; none of it is then stored. */
  read(file: InputFile, sink: RecordSink, options: ReadOptions): Promise<void>;
}
