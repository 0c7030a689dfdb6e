import { CLIMATOLOGY_SPREAD } from './errors-assumed.js';
import type { Estimator } from './estimator.js';

/** The most that TEC may scale NmF2 by, either way. At night the day's excess can be all of the TEC. */
const MAX_PEAK_SCALING = 2;

/** The paper's inputs: each is what was measured of it, and TEC scales the peak where nothing else is known. */
export const paperEstimator: Estimator = {
  guess({ climatology, tec, excess }, out): void {
    const ratio = (tec - excess) / (climatology.bottomsideTec + climatology.topsideTec);
    const scaling = Math.min(MAX_PEAK_SCALING, Math.max(1 / MAX_PEAK_SCALING, ratio));
    out.foF2 = climatology.foF2 * Math.sqrt(scaling);
    out.hmF2 = climatology.hmF2;
    out.bottomsideTec = climatology.bottomsideTec * scaling;
    out.uth = climatology.uth;
    out.spread.foF2 = CLIMATOLOGY_SPREAD.foF2;
    out.spread.hmF2 = CLIMATOLOGY_SPREAD.hmF2;
    out.spread.bottomsideTec = CLIMATOLOGY_SPREAD.bottomsideTec;
    out.spread.uth = CLIMATOLOGY_SPREAD.uth;
  },

  finish(evidence, guess, { foF2, hmF2, bottomsideTec, uth }, out): number {
    out.tec = evidence.tec;
    out.tecSigma = evidence.tecSigma;
    out.foF2 = guess.foF2 * foF2.factor;
    out.foF2Sigma = out.foF2 * foF2.spread;
    out.hmF2 = guess.hmF2 * hmF2.factor;
    out.hmF2Sigma = out.hmF2 * hmF2.spread;
    out.bottomsideTec = guess.bottomsideTec * foF2.factor ** 2 * bottomsideTec.factor;
    out.bottomsideTecSigma = out.bottomsideTec * bottomsideTec.spread;
    out.uth = guess.uth * uth.factor;
    out.uthSigma = out.uth * uth.spread;
    return 0;
  },

  warnings: () => [],
};
