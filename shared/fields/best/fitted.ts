// Written by test/accuracy/fit-best.ts.
import type { EstimatorWeights } from './weights.js';

export const ESTIMATOR_WEIGHTS: EstimatorWeights = {
  peakSpread: 0.291,
  peakSpreadBySun: -0.349,
  explained: 0.395,
  heightSpread: 0.071,
  soundedSlabSpread: 0.214,
  peak: [-0.121, -0.081, -0.131, 0.398, -0.21],
  height: [0.071, 0.202, 0.133],
  slab: [-0.009, -0.686, 0.455, -0.337, 0.824, 0.155, 0.203, -0.277],
  offset: 2.082,
  doubt: 0.903,
  slabByTec: -0.102,
  slabByPeak: -0.434,
  heightByTec: 0.094,
};
