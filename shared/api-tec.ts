// What `topside tec` reports. docs/gnss.md explains each field.

/** A value with its standard deviation. */
export interface Measure {
  value: number;
  sigma: number;
}

/** ns. */
export interface BiasReport extends Measure {
  method: 'published' | 'joint' | 'single-station';
  /** What the observations alone give, and from how many stations together. */
  estimate: Measure & { stations: number };
  published?: Measure & { sources: string[] };
}

/** One pair of codes of one system and receiver, which has one receiver bias. */
export interface SignalReport {
  /** `G`, `E` or `C`. */
  system: string;
  codes: string;
  /** The receiver and antenna, as the header names them, and when they were in use. */
  equipment: string;
  from: string;
  to: string;
  satellites: string[];
  arcs: number;
  receiverBias: BiasReport;
}

/** What one station's day rests on. */
export interface QualityReport {
  station: string;
  date: string;
  lat: number;
  lon: number;
  files: string[];
  /** Those of the first of `signals`, as `receiverBias` is: GPS's, where it is used. */
  codes: string;
  satellites: number;
  arcs: number;
  samples: number;
  slips: number;
  slipsRepaired: number;
  rejected: Record<
    | 'singleFrequency'
    | 'repeated'
    | 'withoutOrbit'
    | 'unhealthy'
    | 'belowMask'
    | 'withoutBias'
    | 'inconsistent'
    | 'inShortArcs'
    | 'codeOutliers'
    | 'rayOutliers',
    number
  >;
  /** Epochs between those that are used, which are 30 s apart. */
  thinnedEpochs: number;
  values: number;
  valuesLeftOut: Record<'tooFewSatellites' | 'notPositive', number>;
  satelliteBiases: string[];
  receiverBias: BiasReport;
  signals: SignalReport[];
  systemsLeftOut: { system: string; cause: string }[];
  /** The TEC maps that the biases were drawn towards. The result is not independent of them. */
  tecMaps: string[];
  warnings: string[];
}
