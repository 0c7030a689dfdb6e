import type { Position } from '../../raster/grid.js';
import { nmF2FromFoF2 } from '../../reconstruction/peak.js';
import type { Conditions, Moment } from './inputs.js';
import { createModel } from './model.js';
import { referenceProfile } from './reference-profile.js';
import { type ClimatologyWeights, NETWORK_NAMES } from './weights.js';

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

/** The values of many places, in their order. */
export type ClimatologyPlanes = Record<Exclude<keyof ClimatologyValues, 'uthCapped'>, Float64Array> & {
  uthCapped: Uint8Array;
};

export interface ClimatologyLabels {
  /** Such as "climatology (fitted to IRI-2020)". */
  readonly label: string;
  /** The same for UTH, whose network may have been fitted to other data. */
  readonly uthLabel: string;
}

/** Conditions beyond those that a network was fitted to are taken as the nearest that it saw. */
export interface Climatology extends ClimatologyLabels {
  at(conditions: Conditions): ClimatologyValues;
  /** The same values, several times as fast. */
  atPlaces(moment: Moment, lats: ArrayLike<number>, lons: ArrayLike<number>): ClimatologyPlanes;
  /** They differ from the climatology's own outside the box of a regional network. */
  labelsAt(place: Position): ClimatologyLabels;
  /** Ne (m^-3) at altitudes (km); null below the climatology's own peak and more than 1,500 km above it. */
  profile(conditions: Conditions, altitudes: readonly number[]): (number | null)[];
}

/** A pole is one place, whatever longitude it is given. */
function placeOf(lat: number, lon: number): Position {
  return { lat, lon: Math.abs(lat) === 90 ? 0 : lon };
}

function labelOf(sources: string[]): string {
  return `climatology (fitted to ${[...new Set(sources)].join(' and ')})`;
}

/** Networks that were fitted to a region give way to those of `elsewhere` outside it. */
export function createClimatology(weights: ClimatologyWeights, elsewhere?: ClimatologyWeights): Climatology {
  const [peak, transition, shape] = NETWORK_NAMES.map((name) =>
    createModel(weights[name], elsewhere?.[name]),
  );

  function at(conditions: Conditions): ClimatologyValues {
    const places = [placeOf(conditions.lat, conditions.lon)];
    const [foF2, hmF2, bottomsideTec, topsideTec] = peak.logs(conditions, places).map(Math.exp);
    const uth = Math.exp(transition.logs(conditions, places)[0]);
    return { foF2, hmF2, bottomsideTec, topsideTec, uth: Math.min(uth, UTH_CAP), uthCapped: uth >= UTH_CAP };
  }

  return {
    label: labelOf([weights.peak.fittedTo, weights.profile.fittedTo]),
    uthLabel: labelOf([weights.uth.fittedTo]),
    labelsAt: (place) => ({
      label: labelOf([...peak.sourcesAt(place), ...shape.sourcesAt(place)]),
      uthLabel: labelOf(transition.sourcesAt(place)),
    }),
    at,
    atPlaces(moment, lats, lons): ClimatologyPlanes {
      const places = Array.from(lats, (lat, i) => placeOf(lat, lons[i]));
      const logs = peak.logs(moment, places);
      const uth = transition.logs(moment, places);
      const [foF2, hmF2, bottomsideTec, topsideTec] = Array.from(
        { length: 4 },
        () => new Float64Array(uth.length),
      );
      const uthCapped = new Uint8Array(uth.length);
      for (let i = 0; i < uth.length; i++) {
        foF2[i] = Math.exp(logs[4 * i]);
        hmF2[i] = Math.exp(logs[4 * i + 1]);
        bottomsideTec[i] = Math.exp(logs[4 * i + 2]);
        topsideTec[i] = Math.exp(logs[4 * i + 3]);
        uth[i] = Math.min(Math.exp(uth[i]), UTH_CAP);
        uthCapped[i] = Number(uth[i] === UTH_CAP);
      }
      return { foF2, hmF2, bottomsideTec, topsideTec, uth, uthCapped };
    },
    profile(conditions, altitudes): (number | null)[] {
      const { foF2, hmF2 } = at(conditions);
      const shareAt = referenceProfile(shape.logs(conditions, [placeOf(conditions.lat, conditions.lon)]));
      return altitudes.map((altitude) => {
        const share = shareAt(altitude - hmF2);
        return share === null ? null : share * nmF2FromFoF2(foF2);
      });
    },
  };
}
