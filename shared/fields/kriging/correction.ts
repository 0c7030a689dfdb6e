import type { Interpolation } from '../../api.js';
import { type LocalCorrection, Network } from './network.js';
import { type Point, toPosition } from './sphere.js';
import type { Covariance, Site } from './system.js';

export type { LocalCorrection };

export interface Correction<S extends Site> {
  used: S[];
  rejected: S[];
  /** `residual` also where `variogram` was asked for and could not be fitted. */
  method: Interpolation;
  /** The log-ratio that the sites have in common; of a wide network, the mean of its neighbourhoods'. */
  bias: number;
  /** `backgroundSpread` is the background's own relative error, which returns far from the sites. */
  at(point: Point, backgroundSpread: number): LocalCorrection;
}

/** Kriges the sites' values, each the logarithm of measurement over background. Any number will do. */
export function krigeCorrection<S extends Site>(
  sites: readonly S[],
  defaults: Covariance,
  interpolation: Interpolation = 'residual',
): Correction<S> {
  const network = new Network(sites, defaults, interpolation);
  const homes = network.homesOf(network.used);
  const fitted =
    interpolation === 'variogram' && (homes.length === 0 || homes.some((home) => home.variogram));
  return {
    used: network.used,
    rejected: network.rejected,
    method: fitted ? 'variogram' : 'residual',
    bias: homes.reduce((sum, home) => sum + home.system.mean / homes.length, 0),
    at: (point, spread) => network.correct(toPosition(point), spread, { factor: 1, spread, reach: 0 }),
  };
}
