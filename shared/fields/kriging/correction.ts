import type { Interpolation } from '../../api.js';
import { fitCovariance } from './fit.js';
import { findOutliers } from './outliers.js';
import type { Point } from './sphere.js';
import { type Covariance, KrigingSystem, type Site } from './system.js';
import { fitVariogram } from './variogram.js';

// km from the nearest site: the correction holds in full up to the first, then fades as a Gaussian.
const FULL_REACH = 600;
const FADE = 1500;

/** What stations say of the background at one place. */
export interface LocalCorrection {
  /** What the background is multiplied by. */
  factor: number;
  /** One standard deviation of the result, as a share of it. */
  spread: number;
  /** 1 among the stations, falling to 0 far from all of them. */
  reach: number;
}

export interface Correction<S extends Site> {
  used: S[];
  rejected: S[];
  /** `residual` also where `variogram` was asked for and could not be fitted. */
  method: Interpolation;
  /** The log-ratio that the sites have in common. */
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
  const rejected = findOutliers(sites, defaults);
  const used = sites.filter((site) => !rejected.includes(site));
  if (used.length === 0) {
    return {
      used,
      rejected,
      method: interpolation,
      bias: 0,
      at: (_, spread) => ({ factor: 1, spread, reach: 0 }),
    };
  }
  const system = new KrigingSystem(used, fitCovariance(used, defaults));
  const variogram = interpolation === 'variogram' ? fitVariogram(used) : undefined;
  return {
    used,
    rejected,
    method: variogram ? 'variogram' : 'residual',
    bias: system.mean,
    at(point: Point, backgroundSpread: number): LocalCorrection {
      const best = system.at(point);
      const value = variogram ? variogram(point) : best.value;
      // The package's own variance is not a kriging variance. Under our covariance, any other
      // estimate errs by ours and by its distance from ours.
      const variance = best.variance + (value - best.value) ** 2;
      const { nearest } = best;
      const reach = nearest <= FULL_REACH ? 1 : Math.exp(-(((nearest - FULL_REACH) / FADE) ** 2));
      return {
        factor: Math.exp(reach * value),
        spread: Math.sqrt(reach ** 2 * variance + (1 - reach ** 2) * backgroundSpread ** 2),
        reach,
      };
    },
  };
}
