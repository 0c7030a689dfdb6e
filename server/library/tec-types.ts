import type { QualityReport } from '../../shared/api-tec.js';
import type { FileReport } from '../../shared/api.js';

/** The options of `topside tec`. Each path is a file, a folder or an archive. */
export interface TecOptions {
  /** RINEX, plain or Hatanaka. Orbits, biases and TEC maps among them are used too. */
  observations: string | string[];
  /** Broadcast navigation or SP3. */
  orbits?: string | string[];
  /** CODE DCB, Bias-SINEX or IONEX. */
  biases?: string | string[];
  /** `G`, `E` and `C`, in a list or between commas. By default, all that have orbits and satellite biases. */
  systems?: string | string[];
  /** False keeps a lone station's bias independent of TEC maps, given or stored. */
  map?: boolean;
  /** Estimate even the receiver biases that are published. */
  estimateReceiverBias?: boolean;
  /** The spacing of the results: `5m` by default, and `30s` or more. */
  every?: string;
  /** The least elevation, 5 to 45 degrees; 20 by default. */
  mask?: number | string;
  /** Stations worked on at once; by default the cores, up to 8. */
  threads?: number | string;
  /** A file to write the quality report to, as JSON. */
  report?: string;
  /** A file to write each ray to, as CSV. */
  rays?: string;
  /** An SVG file to draw each station's day in. */
  plot?: string;
  /** Store the values too. */
  import?: boolean;
}

/** One row of the station CSV. */
export interface TecValue {
  station: string;
  time: string;
  lat: number;
  lon: number;
  /** Vertical, TECU, with one standard deviation. */
  tec: number;
  tecSigma: number;
  /** The receiver's bias for GPS, ns; null where GPS was not used. */
  receiverBias: number | null;
}

export interface TecReply {
  /** By station and time. */
  values: TecValue[];
  /** One for each station and day. */
  stations: QualityReport[];
  /** About the files as a whole. */
  warnings: string[];
  /** The files that gave nothing. They stop no other. */
  failures: { file: string; error: string }[];
  /** With `import`: what was stored of each station. */
  imports: FileReport[];
}
