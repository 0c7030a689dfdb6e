// Written by test/accuracy/fit-best.ts.
import type { ShapeWeights } from './column.js';

export const SHAPE_WEIGHTS: ShapeWeights = {
  taper: [-2.824, 1.689, 3.153, 0.594, -0.764, 0.69],
  reach: [0.044, -0.518],
  slabSpread: 0.164,
  topsideError: 0.117,
  bottomsideError: 0.143,
};
