// Written by test/accuracy/fit-best.ts.
import type { EstimatorWeights } from './weights.js';

export const ESTIMATOR_WEIGHTS: EstimatorWeights = {
  peakSpread: null,
  peakSpreadBySun: null,
  explained: null,
  heightSpread: null,
  peak: [-0.101, -0.098, -0.141, 0.387, -0.187],
  height: [0.065, 0.183, 0.123],
  slab: [-0.001, -0.68, 0.423, -0.33, 0.855, 0.149, 0.206, -0.288],
  offset: 1.776,
  doubt: 0.666,
  slabByTec: -0.387,
  heightByTec: 0.124,
};
