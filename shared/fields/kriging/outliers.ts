import { MIN_SITES_TO_FIT } from './fit.js';
import { median } from '../../median.js';
import { type Covariance, KrigingSystem, type Site } from './system.js';

/** Standard deviations of the leave-one-out residual past which a site is wild. */
const WILD = 4.5;
/** The median of |x| for a standard normal x. */
const MEDIAN_MAGNITUDE = 0.6745;

/**
 * The sites that their neighbours contradict, worst first. It uses the default covariance, because a
 * fitted one would stretch to explain the outlier. Of two sites neither can be blamed, and most
 * sites always stay.
 */
export function findOutliers<S extends Site>(sites: readonly S[], defaults: Covariance): S[] {
  const kept = [...sites];
  const wild: S[] = [];
  while (kept.length > 2 && kept.length - 1 > sites.length / 2) {
    const scores = new KrigingSystem(kept, defaults).leaveOneOutScores().map(Math.abs);
    // On a disturbed day every residual is large, and the bar rises with them.
    const spread = kept.length < MIN_SITES_TO_FIT ? 1 : Math.max(1, median(scores) / MEDIAN_MAGNITUDE);
    const worst = scores.indexOf(Math.max(...scores));
    if (!(scores[worst] > WILD * spread)) break;
    wild.push(...kept.splice(worst, 1));
  }
  return wild;
}
