import type { ShapeWeights } from './column.js';

export const SHAPE_WEIGHTS: ShapeWeights = {
  taper: [-2.09, 1.14, 3.3, -0.24, 0],
  reach: [0.03, 0.42, 0],
  slabSpread: 0.2,
  topsideError: 0.12,
  bottomsideError: 0.2,
};
