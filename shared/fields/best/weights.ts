import type { ShapeWeights } from '../../reconstruction/best/column.js';

/** What is fitted in the step from evidence to inputs. Each list weighs the terms in `Prior.set`. */
export interface EstimatorWeights {
  /** Corrections to the climatology's ln NmF2, ln hmF2 and ln slab thickness. */
  peak: readonly number[];
  height: readonly number[];
  slab: readonly number[];

  /** TECU that a map or a receiver shows and the profile does not hold: its level, and the outer plasmasphere. */
  offset: number;
  /** The relative error at which TEC is believed by half. */
  doubt: number;
  /** What ln slab thickness and ln hmF2 gain as ln TEC does. The peak takes the rest of the content. */
  slabByTec: number;
  heightByTec: number;
  /** What ln slab thickness gains as a sounded ln NmF2 does. */
  slabByPeak: number;

  /** One standard deviation of ln NmF2 at dusk, and the ln of what an overhead Sun multiplies it by. */
  peakSpread: number;
  peakSpreadBySun: number;
  /** The share of that variance which exact TEC would explain. */
  explained: number;
  /** Standard deviations of ln hmF2, and of ln slab thickness once the peak is known. */
  heightSpread: number;
  soundedSlabSpread: number;
}

export type BestWeights = EstimatorWeights & ShapeWeights;
