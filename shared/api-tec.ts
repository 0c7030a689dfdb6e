// What `topside tec` reports. docs/gnss.md explains each field.

/** ns. */
export interface Measure {
  value: number;
  sigma: number;
}

export interface BiasReport extends Measure {
  method: 'published' | 'joint' | 'single-station';
  /** What the observations alone give, and from how many stations together. */
  estimate: Measure & { stations: number };
  published?: Measure & { sources: string[] };
}

/** What one station's day rests on. */
export interface QualityReport {
  station: string;
  date: string;
  lat: number;
  lon: number;
  files: string[];
  codes: string;
  satellites: number;
  arcs: number;
  samples: number;
  slips: number;
  slipsRepaired: number;
  rejected: Record<
    | 'withoutOrbit'
    | 'unhealthy'
    | 'belowMask'
    | 'withoutBias'
    | 'inShortArcs'
    | 'codeOutliers'
    | 'rayOutliers',
    number
  >;
  values: number;
  valuesLeftOut: Record<'tooFewSatellites' | 'notPositive', number>;
  satelliteBiases: string[];
  receiverBias: BiasReport;
  warnings: string[];
}
