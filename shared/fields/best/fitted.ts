import type { EstimatorWeights } from './weights.js';

export const ESTIMATOR_WEIGHTS: EstimatorWeights = {
  peak: [-0.14, -0.06, -0.12, 0.45, -0.25],
  height: [0.06, 0.2, 0.13],
  slab: [0.04, -0.74, 0.47, -0.38, 0.78, 0.17, 0.19, -0.33],
  offset: 1.62,
  doubt: 0.72,
  slabByTec: -0.29,
  heightByTec: 0.12,
  peakSpread: 0.36,
  peakSpreadBySun: -0.2,
  explained: 0.5,
  heightSpread: 0.08,
  uthSpread: 0.15,
};
