// Written by test/accuracy/fit-best.ts.
import type { EstimatorWeights } from './weights.js';

export const ESTIMATOR_WEIGHTS: EstimatorWeights = {
  peakSpread: 0.286,
  peakSpreadBySun: -0.353,
  explained: 0.446,
  heightSpread: 0.072,
  soundedSlabSpread: 0.203,
  peak: [-0.125, -0.069, -0.146, 0.445, -0.248],
  height: [0.069, 0.198, 0.121],
  slab: [-0.008, -0.551, 0.379, -0.286, 0.733, 0.14, 0.296, -0.239, -0.444, -0.289],
  offset: 2.154,
  doubt: 0.861,
  slabByTec: -0.112,
  slabByPeak: -0.433,
  heightByTec: 0.094,
};
