// Written by test/accuracy/fit-best.ts.
import type { ShapeWeights } from './column.js';

export const SHAPE_WEIGHTS: ShapeWeights = {
  taper: [-2.816, 1.682, 3.112, 0.585, -0.787, 0.729],
  reach: [0.056, -0.496],
  slabSpread: 0.141,
  topsideError: 0.116,
  bottomsideError: 0.139,
};
