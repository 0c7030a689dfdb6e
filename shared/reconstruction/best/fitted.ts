// Written by test/accuracy/fit-best.ts.
import type { ShapeWeights } from './column.js';

export const SHAPE_WEIGHTS: ShapeWeights = {
  taper: [-2.794, 1.856, 2.871, 0.611, -0.773, 0.808],
  reach: [0.127, -0.762],
  slabSpread: 0.068,
  topsideError: 0.114,
  bottomsideError: 0.141,
};
