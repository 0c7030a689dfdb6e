import { nmF2FromFoF2 } from '../../reconstruction/peak.js';
import { type Conditions, INPUT_COUNT, writeInputs } from './inputs.js';
import { compileNetwork } from './network.js';
import { referenceProfile } from './reference-profile.js';
import type { ClimatologyWeights } from './weights.js';

export type { ClimatologyWeights, Conditions };

/** The span of the table that the climatology was fitted to, sfu. */
export const F107_RANGE = [65, 230] as const;
/** The table says only that a transition above this height is above it, km. */
export const UTH_CAP = 2000;

export interface ClimatologyValues {
  /** MHz. */
  foF2: number;
  /** Km. */
  hmF2: number;
  /** TECU, up to the peak and from there to 20,200 km. */
  bottomsideTec: number;
  topsideTec: number;
  /** Km, at most `UTH_CAP`. */
  uth: number;
  /** O+ still leads at `UTH_CAP`, so `uth` is a lower bound. */
  uthCapped: boolean;
}

/** Conditions beyond those that a network was fitted to are taken as the nearest that it saw. */
export interface Climatology {
  /** Such as "climatology (fitted to IRI-2020)". */
  readonly label: string;
  /** The same for UTH, whose network may have been fitted to other data. */
  readonly uthLabel: string;
  at(conditions: Conditions): ClimatologyValues;
  /** Ne (m^-3) at altitudes (km); null below the climatology's own peak and more than 1,500 km above it. */
  profile(conditions: Conditions, altitudes: readonly number[]): (number | null)[];
}

export function createClimatology(weights: ClimatologyWeights): Climatology {
  const peak = compileNetwork(weights.peak);
  const transition = compileNetwork(weights.uth);
  const shape = compileNetwork(weights.profile);
  const inputs = new Float64Array(INPUT_COUNT);
  const label = (...sources: string[]): string =>
    `climatology (fitted to ${[...new Set(sources)].join(' and ')})`;

  function at(conditions: Conditions): ClimatologyValues {
    writeInputs(conditions, inputs);
    const logs = peak(inputs);
    const uth = Math.exp(transition(inputs)[0]);
    return {
      foF2: Math.exp(logs[0]),
      hmF2: Math.exp(logs[1]),
      bottomsideTec: Math.exp(logs[2]),
      topsideTec: Math.exp(logs[3]),
      uth: Math.min(uth, UTH_CAP),
      uthCapped: uth >= UTH_CAP,
    };
  }

  return {
    label: label(weights.peak.fittedTo, weights.profile.fittedTo),
    uthLabel: label(weights.uth.fittedTo),
    at,
    profile(conditions, altitudes): (number | null)[] {
      const { foF2, hmF2 } = at(conditions);
      const shareAt = referenceProfile(shape(inputs));
      return altitudes.map((altitude) => {
        const share = shareAt(altitude - hmF2);
        return share === null ? null : share * nmF2FromFoF2(foF2);
      });
    },
  };
}
