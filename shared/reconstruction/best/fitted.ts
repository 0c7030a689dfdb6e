import type { ShapeWeights } from './column.js';

export const SHAPE_WEIGHTS: ShapeWeights = {
  taper: [-2.72, 1.59, 2.79, 0.54, -0.98, 0.67],
  reach: [0.14, -0.44],
  slabSpread: 0.2,
  topsideError: 0.12,
  bottomsideError: 0.2,
};
