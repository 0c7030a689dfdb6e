// Written by test/accuracy/fit-best.ts.
import type { ShapeWeights } from './column.js';

export const SHAPE_WEIGHTS: ShapeWeights = {
  taper: [-2.802, 1.652, 3.116, 0.554, -0.762, 0.775],
  reach: [0.059, -0.449],
  slabSpread: null,
  topsideError: null,
  bottomsideError: null,
};
