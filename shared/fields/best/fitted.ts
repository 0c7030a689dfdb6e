// Written by test/accuracy/fit-best.ts.
import type { EstimatorWeights } from './weights.js';

export const ESTIMATOR_WEIGHTS: EstimatorWeights = {
  peakSpread: 0.304,
  peakSpreadBySun: -0.253,
  explained: 0.397,
  heightSpread: 0.078,
  peak: [-0.1, -0.1, -0.141, 0.388, -0.187],
  height: [0.063, 0.184, 0.123],
  slab: [-0.001, -0.681, 0.425, -0.331, 0.856, 0.15, 0.205, -0.285],
  offset: 1.773,
  doubt: 0.668,
  slabByTec: -0.387,
  heightByTec: 0.125,
};
