// The types of `topside/node`. They rest on `shared/` alone, so that a program needs no other package's types.
import type {
  FetchReply,
  GridReply,
  ImportReply,
  Interpolation,
  ProfileReply,
  Provenance,
  StationsReply,
  TimesReply,
} from '../../shared/api.js';
import type { LayerName } from '../../shared/raster/layers.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import type { FetchOptions } from './fetch-types.js';
import type { TecOptions, TecReply } from './tec-types.js';
import type {
  DensityValidation,
  StationValidation,
  ValidateDensitiesOptions,
  ValidateStationsOptions,
} from './validate-types.js';
import type { List, Time } from './value-types.js';

export interface OpenOptions {
  /** The store's file, which is created where needed. The default is that of the commands. */
  db?: string;
  /** Shows the simulated day, 2005-04-04, as `serve --demo` does. */
  demo?: boolean;
}

export interface AnalysisOptions {
  /** The default is `epstein`, the paper's; `best` is the most accurate. */
  profile?: ProfileName;
  interpolation?: Interpolation;
  /** Solar flux for the climatology, sfu, in place of the three-month mean. */
  f107?: number;
  /** Use only these stations. */
  stations?: List<string>;
  /** Leave out these stations. */
  exclude?: List<string>;
}

export interface ProfileOptions extends AnalysisOptions {
  time: Time;
  lat: number;
  lon: number;
  /** km. Text may hold ranges, such as `300:1000:50`. */
  altitudes?: List<number>;
}

export interface GridOptions extends AnalysisOptions {
  time: Time;
  layer: LayerName;
  /** km, for a layer that is a slice. */
  altitude?: number;
  /** The outer edges west, south, east and north. */
  bbox?: List<number>;
  /** The size of a cell, degrees. */
  step?: number;
  /** Gives the layer as per cent above the same layer with no measurements. */
  compare?: 'climatology';
}

export interface StationsOptions extends AnalysisOptions {
  /** The default is the newest time with data. */
  time?: Time;
  /** With these, a station is `used` only if it weighs on this layer and this area. */
  layer?: LayerName;
  bbox?: List<number>;
}

export interface ExportOptions extends GridOptions {
  /** A file, a folder in which the file is named for you, or `-` for standard output. */
  out: string;
  /** By default the file's extension, or `tif` in a folder. */
  format?: 'tif' | 'nc' | 'csv' | 'geojson';
  /** km, one band each. Text may hold ranges, such as `300:1000:50`. */
  altitudes?: List<number>;
  /** `deflate` gives a Cloud Optimized GeoTIFF. */
  compress?: 'none' | 'deflate';
  /** The values that contours trace. */
  levels?: List<number>;
}

/** One file a time, in the folder `out`. Both ends count. */
export interface SeriesOptions extends Omit<ExportOptions, 'time'> {
  from: Time;
  to: Time;
  /** The default is `15m`. */
  every?: string;
  /** The default is one a core. */
  threads?: number;
}

/** A file, and what its values rest on. */
export interface ExportedFile extends Provenance {
  path: string;
  /** In a series, `kept`: it was already there, as this run would have written it; `replaced`: it differed. */
  outcome: 'written' | 'replaced' | 'kept';
}

export interface ImportOptions {
  /** For times without a zone: an IANA name, `SAST` or `+02:00`. The default is UTC. */
  timezone?: string;
  /** Settles dates such as 05/04/2019. */
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** Each path is an archive made only to carry several files; reports leave its name out. */
  bundle?: boolean;
  /** Reports what would be stored, and stores nothing. */
  dryRun?: boolean;
}

/** An open store. A call that cannot be done rejects with a `TopsideError` that names the cause. */
export interface Topside {
  /**
   * Stores files, folders and archives. Where only some files fail, the report says which; where
   * nothing could be stored, it rejects, with the reports as the error's `files`.
   */
  import(paths: string | readonly string[], options?: ImportOptions): Promise<ImportReply>;
  /** As `/api/times`. */
  times(): Promise<TimesReply>;
  /** As `/api/profile`. */
  profile(options: ProfileOptions): Promise<ProfileReply>;
  /** As `/api/grid`. */
  grid(options: GridOptions): Promise<GridReply>;
  /** As `/api/stations`. */
  stations(options?: StationsOptions): Promise<StationsReply>;
  /** As `topside export`. A file appears whole or not at all. */
  export(options: ExportOptions): Promise<ExportedFile>;
  export(options: SeriesOptions): Promise<ExportedFile[]>;
  /** As `topside tec`. A file that cannot be used is among the reply's `failures`. */
  tec(options: TecOptions): Promise<TecReply>;
  /** As `topside fetch`: it contacts the providers. One that fails has `ok: false` in the reply. */
  fetch(options: FetchOptions): Promise<FetchReply>;
  /** As `topside validate`. */
  validate(options: ValidateStationsOptions): Promise<StationValidation>;
  validate(options: ValidateDensitiesOptions): Promise<DensityValidation>;
  /** Waits for the calls under way, and lets go of the store. */
  close(): Promise<void>;
}
