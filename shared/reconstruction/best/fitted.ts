// Written by test/accuracy/fit-best.ts.
import type { ShapeWeights } from './column.js';

export const SHAPE_WEIGHTS: ShapeWeights = {
  taper: [-2.793, 1.611, 3.157, 0.536, -0.758, 0.78],
  reach: [0.064, -0.458],
  slabSpread: 0.137,
  topsideError: 0.117,
  bottomsideError: 0.131,
};
