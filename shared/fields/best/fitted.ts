// Written by test/accuracy/fit-best.ts.
import type { EstimatorWeights } from './weights.js';

export const ESTIMATOR_WEIGHTS: EstimatorWeights = {
  peakSpread: 0.307,
  peakSpreadBySun: -0.284,
  explained: 0.389,
  heightSpread: 0.076,
  peak: [-0.105, -0.099, -0.153, 0.405, -0.199],
  height: [0.068, 0.19, 0.129],
  slab: [-0.013, -0.67, 0.449, -0.326, 0.822, 0.155, 0.184, -0.278],
  offset: 1.831,
  doubt: 0.649,
  slabByTec: -0.369,
  heightByTec: 0.118,
};
