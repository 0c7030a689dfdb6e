import type { TableOptions } from '../table/table.js';
import type { InputFile } from '../unpack/input-file.js';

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

/** One profile as a file has it, or one density of a track. Units are those of `ProfileInputs`. */
export interface MeasuredProfile {
  /** The file, and the line where it has lines. */
  name: string;
  /** The satellite or radar; failing that, the file. */
  platform?: string;
  /** The pass or profile, where the file names it. */
  series?: string;
  /** A single density, as a probe measures it. Nothing is known of the peak. */
  inSitu?: boolean;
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
  /** km. Above it the samples are neither scored nor counted in the content. */
  trustedUpTo?: number;
}

export interface DensityFormat {
  recognises(file: InputFile, options: TableOptions): boolean | Promise<boolean>;
  /** Throws a `FormatError` for a file that cannot be trusted as a whole, and notes what it leaves out. */
  read(file: InputFile, options: TableOptions): Promise<MeasuredProfile[]>;
}

/** km. Past it a number is in metres, or is no altitude. */
export const MAX_ALTITUDE = 40_000;

/** 0, -1, 9.99e33 and their like stand for "not measured": no ionosphere holds 1e14 m^-3. */
export function isPlaceholder(ne: number): boolean {
  return ne === 0 || ne === -1 || !(Math.abs(ne) < 1e14);
}

/** One platform in one month, such as `ISS 2017-01`. Errors within a campaign are alike. */
export function campaignOf({ platform = 'unnamed', time }: MeasuredProfile): string {
  return time === undefined ? platform : `${platform} ${new Date(time).toISOString().slice(0, 7)}`;
}

/** Why a profile is left out of a comparison. Equal reasons are counted together, so they hold no values. */
export class Unusable extends Error {}
