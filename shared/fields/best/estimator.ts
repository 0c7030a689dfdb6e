// The inputs of `best`: a corrected climatology, pulled by TEC and by soundings as far as their errors allow.
import type { FieldValues } from '../../raster/lattice.js';
import { BASE } from '../../reconstruction/best/bottomside.js';
import { BoundedLayer } from '../../reconstruction/best/bounds.js';
import { SHAPE_WEIGHTS } from '../../reconstruction/best/fitted.js';
import { foF2FromNmF2, nmF2FromFoF2, TECU_PER_KM } from '../../reconstruction/peak.js';
import { CLIMATOLOGY_SPREAD } from '../errors-assumed.js';
import type { Corrected, Estimator, Evidence, Guess } from '../estimator.js';
import { ESTIMATOR_WEIGHTS } from './fitted.js';
import { Prior } from './prior.js';
import type { BestWeights } from './weights.js';

/** TECU: how the offset differs from one analysis centre, or one receiver's calibration, to the next. */
const OFFSET_SPREAD = 1.5;
/** The errors of a measured map stay under these, in TECU and as a share. A prediction's or a model's do not. */
const MEASURED_ERROR = { tecu: 3, share: 0.12 };
/** In ln: how far TEC can move the content, and over how much of that the thickness and height follow. */
const FARTHEST_PULL = 1.4;
const FARTHEST_FOLLOWED = 0.6;
/** What the peak's error grows by, as a share of the pull: the fitted days were quiet ones. */
const PULL_SPREAD = 0.25;
/** In standard deviations: how far TEC can move the slab thickness under a sounding. */
const FARTHEST_SLAB = 3;

const MOVED = { tecDown: 1, tecUp: 2, sounding: 4, uth: 8, peak: 16 };
const WARNINGS: [flag: number, text: string][] = [
  [
    MOVED.tecDown,
    'best had to lower the TEC by more than two sigma: no likely profile with this peak holds that much.',
  ],
  [
    MOVED.tecUp,
    'best had to raise the TEC by more than two sigma: no likely profile with this peak holds so little.',
  ],
  [
    MOVED.sounding,
    "best had to move a sounding's values by more than two sigma: no measured layer has them together.",
  ],
  [
    MOVED.uth,
    'best had to move the transition height by more than two sigma, to keep it well above the peak.',
  ],
  [
    MOVED.peak,
    "To follow TEC, best had to move the peak more than two sigma from a quiet day's: the day is disturbed, or the TEC's level is wrong.",
  ],
];

/** `x` while it is small, and never past `limit` either way. */
function levelOff(x: number, limit: number): number {
  return x / Math.sqrt(Math.sqrt(1 + ((x * x) / (limit * limit)) ** 2));
}

/** A content of which a logarithm can be taken: maps reach zero at night. TECU. */
function positive(tec: number): number {
  return 0.5 * (1 + tec + Math.sqrt(1 + tec * tec));
}

function movedFar(from: number, to: number, sigma: number): boolean {
  return Math.abs(to - from) > 2 * sigma;
}

export class BestEstimator implements Estimator {
  private readonly prior: Prior;
  private readonly layer = new BoundedLayer();
  /** How far TEC is believed, from 0 to 1. */
  private trust = NaN;
  /** What TEC adds to ln content, and the part of it that thickness and height follow. */
  private pull = NaN;
  private followed = NaN;

  constructor(private readonly weights: BestWeights) {
    this.prior = new Prior(weights);
  }

  guess(evidence: Evidence, out: Guess): void {
    this.hearTec(evidence);
    const { prior, weights } = this;
    const nmF2 = prior.nmF2 * Math.exp(this.pull - weights.slabByTec * this.followed);
    out.foF2 = foF2FromNmF2(nmF2);
    out.hmF2 = prior.hmF2 * Math.exp(weights.heightByTec * this.followed);
    out.bottomsideTec = prior.fullness * (out.hmF2 - BASE) * nmF2 * TECU_PER_KM;
    out.uth = evidence.climatology.uth;
    const unexplained = prior.peakSpread ** 2 * (1 - weights.explained * evidence.tecWeight * this.trust);
    out.spread.foF2 = 0.5 * Math.sqrt(unexplained + (PULL_SPREAD * this.pull) ** 2);
    // Densities and radars ask for the higher peak at solar minimum, and ionosondes do not: all of the lift is in doubt.
    out.spread.hmF2 = Math.hypot(weights.heightSpread, Math.log(prior.hmF2 / evidence.climatology.hmF2));
    out.spread.bottomsideTec = CLIMATOLOGY_SPREAD.bottomsideTec;
    out.spread.uth = CLIMATOLOGY_SPREAD.uth;
  }

  finish(evidence: Evidence, guess: Guess, corrected: Corrected, out: FieldValues): number {
    this.hearTec(evidence);
    const { prior, weights } = this;
    const foF2 = guess.foF2 * corrected.foF2.factor;
    const nmF2 = nmF2FromFoF2(foF2);
    const hmF2 = guess.hmF2 * corrected.hmF2.factor;
    const uth = guess.uth * corrected.uth.factor;
    const bottomsideTec = guess.bottomsideTec * corrected.foF2.factor ** 2 * corrected.bottomsideTec.factor;

    // Far from a sounding TEC has mostly scaled the peak. Under one the peak is known, and TEC sets the thickness.
    const { slabByTec, slabByPeak } = weights;
    const sounded = Math.max(0, 1 - (corrected.foF2.spread / guess.spread.foF2) ** 2);
    const usual = nmF2 * prior.slab * TECU_PER_KM;
    let thicker = (1 - sounded) * slabByTec * this.followed;
    if (sounded > 0) {
      const byPeak = slabByPeak * levelOff(Math.log(nmF2 / prior.nmF2), FARTHEST_FOLLOWED);
      thicker += sounded * (byPeak + this.thickening(evidence, usual * Math.exp(byPeak), bottomsideTec));
    }
    const topsideTec = usual * Math.exp(thicker);

    const layer = this.layer.set(nmF2, hmF2, topsideTec, bottomsideTec, uth);
    out.foF2 = foF2FromNmF2(layer.nmF2);
    out.hmF2 = layer.hmF2;
    out.uth = layer.uth;
    out.bottomsideTec = layer.bottomsideTec;
    out.tec = layer.topsideTec + out.bottomsideTec;
    out.foF2Sigma = out.foF2 * corrected.foF2.spread;
    out.hmF2Sigma = out.hmF2 * corrected.hmF2.spread;
    out.uthSigma = out.uth * corrected.uth.spread;
    out.bottomsideTecSigma = out.bottomsideTec * corrected.bottomsideTec.spread;
    // Of the content that the profile holds: what the peak leaves open, narrowed by TEC.
    const peakSpread = (prior.peakSpread * corrected.foF2.spread) / guess.spread.foF2;
    const slabSpread = weights.slabSpread + sounded * (weights.soundedSlabSpread - weights.slabSpread);
    const open = ((1 + slabByTec) * peakSpread) ** 2 + slabSpread ** 2;
    const noise = Math.hypot(evidence.tecSigma, OFFSET_SPREAD);
    out.tecSigma = out.tec / Math.sqrt(1 / open + evidence.tecWeight * (out.tec / noise) ** 2);

    // Where TEC is mostly the climatology's, there is no input to have moved.
    const tec = evidence.tec - evidence.tecWeight * weights.offset;
    const tecMoved = evidence.tecWeight > 0.5 && movedFar(tec, out.tec, noise);
    const soundingMoved =
      movedFar(foF2, out.foF2, out.foF2Sigma) ||
      movedFar(hmF2, out.hmF2, out.hmF2Sigma) ||
      movedFar(bottomsideTec, out.bottomsideTec, out.bottomsideTecSigma);
    return (
      (tecMoved ? (out.tec < tec ? MOVED.tecDown : MOVED.tecUp) : 0) |
      (soundingMoved && sounded > 0.5 ? MOVED.sounding : 0) |
      (sounded < 0.5 && movedFar(0, this.pull, 2 * CLIMATOLOGY_SPREAD.foF2) ? MOVED.peak : 0) |
      (movedFar(uth, out.uth, out.uthSigma) ? MOVED.uth : 0)
    );
  }

  warnings(flags: number): string[] {
    return WARNINGS.filter(([flag]) => flags & flag).map(([, text]) => text);
  }

  private hearTec(evidence: Evidence): void {
    const { weights } = this;
    const { tec, tecSigma } = evidence;
    const prior = this.prior.set(evidence);
    const expected = positive(prior.tec);
    const modelled = Math.max(0, tecSigma - Math.max(MEASURED_ERROR.tecu, MEASURED_ERROR.share * tec));
    const measured = positive(this.measured(evidence, prior.tec));
    // An error in TECU is a larger share of a lower content, and the answer lies between the two.
    const noiseRatio = (tecSigma ** 2 + OFFSET_SPREAD ** 2) / (weights.doubt ** 2 * expected * measured);
    this.trust = 1 / (1 + noiseRatio + (modelled / (CLIMATOLOGY_SPREAD.tec * expected)) ** 2);
    this.pull = levelOff(this.trust * Math.log(measured / expected), FARTHEST_PULL);
    this.followed = levelOff(this.pull, FARTHEST_FOLLOWED);
  }

  /** The content that TEC asks of the profile. Where TEC fades into the climatology's, this fades into `otherwise`. */
  private measured({ tec, tecWeight, climatology }: Evidence, otherwise: number): number {
    const modelTec = climatology.bottomsideTec + climatology.topsideTec;
    return tec - tecWeight * this.weights.offset + (1 - tecWeight) * (otherwise - modelTec);
  }

  /** What TEC adds to ln slab thickness once the peak is known. */
  private thickening(evidence: Evidence, topsideTec: number, bottomsideTec: number): number {
    const slabSpread = this.weights.soundedSlabSpread;
    const asked = this.measured(evidence, topsideTec + bottomsideTec) - bottomsideTec;
    const noise = Math.hypot(evidence.tecSigma, OFFSET_SPREAD) / topsideTec;
    const gain = slabSpread ** 2 / (slabSpread ** 2 + noise ** 2);
    return levelOff(gain * Math.log(positive(asked) / positive(topsideTec)), FARTHEST_SLAB * slabSpread);
  }
}

export const bestEstimator: Estimator = new BestEstimator({ ...ESTIMATOR_WEIGHTS, ...SHAPE_WEIGHTS });
