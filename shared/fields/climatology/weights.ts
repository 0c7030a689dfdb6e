import type { Bbox } from '../../raster/grid.js';
import type { NetworkWeights } from '../network/network.js';
import { GLOBAL_INPUTS } from './global-inputs.js';
import type { InputSet } from './inputs.js';
import { REGIONAL_INPUTS } from './regional-inputs.js';

/** Km above the peak at which the table gives densities. */
export const PROFILE_HEIGHTS = [100, 200, 400, 700, 1100, 1500] as const;

/**
 * The table's columns that each network gives, as natural logarithms; those of `profile` as shares of
 * NmF2. UTH has a network to itself so that sounder data can replace it alone.
 */
export const NETWORK_OUTPUTS = {
  peak: ['foF2', 'hmF2', 'bottomsideTec', 'topsideTec'],
  uth: ['uth'],
  profile: PROFILE_HEIGHTS.map((height) => `ne${height}` as const),
} as const;

export type NetworkName = keyof typeof NETWORK_OUTPUTS;
export const NETWORK_NAMES = Object.keys(NETWORK_OUTPUTS) as NetworkName[];

export interface FittedNetwork extends NetworkWeights {
  /** Completes "fitted to ...". */
  fittedTo: string;
  /** What the table covered. A network of version 1 is regional, and does not say. */
  area?: Bbox | 'globe';
  /** What is needed to repeat the fit, and its median error (%) for each output on rows left out of it. */
  fit: { rows: number; heldOutRows: number; epochs: number; seed: number; errors: Record<string, number> };
}

export function inputsFor(area: FittedNetwork['area']): InputSet {
  return area === 'globe' ? GLOBAL_INPUTS : REGIONAL_INPUTS;
}

/** Rises with any new inputs or outputs, with which an older program would give plausible nonsense. */
export const WEIGHTS_VERSION = 2;

/** The content of `data/climatology.json`. */
export interface ClimatologyWeights extends Record<NetworkName, FittedNetwork> {
  version: number;
}
