// Whether the observations bear out the receiver biases that are published.
import type { Measure } from '../../../shared/api-tec.js';
import type { Channel } from '../channels.js';
import type { Belief } from './belief.js';
import { Cholesky } from './linear-algebra.js';

/** What is wrong with a published value. */
export type Objection = 'doubtful' | 'discordant' | 'contradicted' | 'outvoted' | 'contested' | 'imprecise';

/** A value is used in spite of the first two. */
export function rulesOut(objection: Objection | undefined): boolean {
  return objection !== undefined && objection !== 'doubtful' && objection !== 'discordant';
}

/** How far a published bias may lie from the estimate: both so many sigmas and so many ns. */
const DOUBTFUL = { sigmas: 2, ns: 1 };
const CONTRADICTED = { sigmas: 3, ns: 2 };
/** Estimates that differ by less, ns, are of one bias, whatever the headers say. */
const NO_STEP = 0.5;
/** ns. A published bias that is less sure than this, and than the estimate, is of no use. */
const IMPRECISE = 2;

/** `rivals` are the estimates for the same signals under the station's other equipment. */
export function objectionTo(
  { published }: Channel,
  estimate: Measure,
  rivals: Measure[],
): Objection | undefined {
  if (!published) return undefined;
  const miss = ({ value }: Measure): number => Math.abs(published.value - value);
  const exceeds = ({ sigmas, ns }: typeof DOUBTFUL): boolean =>
    miss(estimate) > Math.max(ns, sigmas * Math.hypot(estimate.sigma, published.sigma));
  const plainlyOurs = (rival: Measure): boolean =>
    Math.abs(rival.value - estimate.value) < NO_STEP || miss(estimate) < miss(rival) / 3;
  if (
    published.contested &&
    (miss(estimate) > Math.hypot(estimate.sigma, published.sigma) || !rivals.every(plainlyOurs))
  )
    return 'contested';
  if (exceeds(CONTRADICTED)) return 'contradicted';
  if (published.sigma > Math.max(IMPRECISE, estimate.sigma)) return 'imprecise';
  return exceeds(DOUBTFUL) ? 'doubtful' : undefined;
}

/**
 * Differences between biases are known far better than their common level, so each published one is also held
 * against the others. `standing` has the indices of those that stand so far. Of two, neither can be preferred.
 */
export function objectionsAmong(
  channels: Channel[],
  standing: number[],
  belief: Belief,
): Map<number, Objection> {
  const size = standing.length;
  if (size < 2) return new Map();
  const inTecu = (index: number, part: keyof Measure): number =>
    channels[index].published![part] * channels[index].tecuPerNs;
  const covariance = standing.flatMap((i) =>
    standing.map((j) => belief.covariance[i][j] + (i === j ? inTecu(i, 'sigma') ** 2 : 0)),
  );
  const system = new Cholesky(Float64Array.from(covariance), size);
  const pulls = system.solve(standing.map((index) => inTecu(index, 'value') - belief.values[index]));
  // With S the covariance and z the misses, a value lies (S⁻¹z)ᵢ / S⁻¹ᵢᵢ from where the others put it.
  const scores = standing.map((index, at) => {
    const precision = system.solve(standing.map((other) => Number(other === index)))[at];
    const miss = Math.abs(pulls[at]) / precision;
    return miss > CONTRADICTED.ns * channels[index].tecuPerNs ? miss * Math.sqrt(precision) : 0;
  });
  const worst = Math.max(...scores);
  if (worst <= CONTRADICTED.sigmas) return new Map();
  if (size === 2) return new Map(standing.map((index) => [index, 'discordant']));
  const at = scores.indexOf(worst);
  return objectionsAmong(channels, standing.toSpliced(at, 1), belief).set(standing[at], 'outvoted');
}
