/** A measured density, beside what other models gave there. */
export interface Sample {
  /** km. */
  altitude: number;
  /** m^-3. */
  ne: number;
  models?: Partial<Record<OtherModel, number>>;
}

/** Models whose values a file may bring along, by the start of their columns' names. */
export const OTHER_MODELS = {
  iri: { label: 'IRI, given the peak', question: 'shape' },
  nequick: { label: 'NeQuick, given the peak', question: 'shape' },
  iriAlone: { label: 'IRI, given nothing', question: 'map' },
} as const;
export type OtherModel = keyof typeof OTHER_MODELS;

/** One profile as a file has it. Units are those of `ProfileInputs`. */
export interface MeasuredProfile {
  /** The file, and the line where it has lines. */
  name: string;
  time?: number;
  lat?: number;
  lon?: number;
  nmF2?: number;
  hmF2?: number;
  topsideTec?: number;
  uth?: number;
  dip?: number;
  /** By rising altitude. */
  samples: Sample[];
  /** The samples are the heights to score, rather than a whole profile to interpolate and integrate. */
  atSetHeights: boolean;
  /** km. Above it the samples are not counted in the content. */
  trustedUpTo?: number;
}

/** Why a profile is left out of a comparison. Equal reasons are counted together, so they hold no values. */
export class Unusable extends Error {}
