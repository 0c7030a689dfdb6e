// What is assumed of errors before any data are seen. All are one standard deviation, and shares of
// the value unless they carry a unit.
import type { Quantity } from '../api.js';
import type { Covariance } from './kriging/system.js';

/**
 * How far a real day lies from a quiet-time climatology; for `bottomsideTec`, its ratio to NmF2. Measured by
 * test/accuracy/background-spread.ts.
 */
export const CLIMATOLOGY_SPREAD: Record<Quantity, number> = {
  tec: 0.36,
  foF2: 0.18,
  hmF2: 0.075,
  bottomsideTec: 0.23,
  uth: 0.21,
};

/** A map's own RMS is often a formal error, smaller than the difference between two centres. */
export const MAP_ERROR = { tecu: 1.5, share: { measured: 0.1, predicted: 0.25, model: 0.5 } };

/** Of one measurement. */
export const NOISE: Record<Quantity, number> = {
  tec: 0.01,
  foF2: 0.01,
  hmF2: 0.01,
  bottomsideTec: 0.02,
  uth: 0.02,
};
/** Added in quadrature where a file gives no `tecSigma`; mostly the receiver bias's error. */
export const TEC_NOISE_TECU = 1;
/** B0 and B1 leave out the E and F1 layers. */
export const BOTTOMSIDE_SHAPE_NOISE = 0.1;

/** How measurement over background varies from place to place. */
export const COVARIANCE: Record<Quantity, Covariance> = {
  tec: { deviation: 0.1, range: 1000, noiseFactor: 1 },
  foF2: { deviation: 0.12, range: 1000, noiseFactor: 1 },
  hmF2: { deviation: 0.07, range: 1000, noiseFactor: 1 },
  bottomsideTec: { deviation: 0.18, range: 1000, noiseFactor: 1 },
  uth: { deviation: 0.15, range: 1000, noiseFactor: 1 },
};
