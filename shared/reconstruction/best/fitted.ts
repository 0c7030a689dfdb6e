// Written by test/accuracy/fit-best.ts.
import type { ShapeWeights } from './column.js';

export const SHAPE_WEIGHTS: ShapeWeights = {
  taper: [-2.824, 1.69, 3.152, 0.593, -0.764, 0.693],
  reach: [0.044, -0.519],
  slabSpread: 0.062,
  topsideError: 0.114,
  bottomsideError: 0.143,
};
