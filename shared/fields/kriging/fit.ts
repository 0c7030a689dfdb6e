import { type Covariance, KrigingSystem, type Site } from './system.js';

/** Fewer sites say too little about the covariance, and the defaults stand. */
export const MIN_SITES_TO_FIT = 8;

// The search moves on a lattice of factors from the defaults, one step at a time.
const RANGE_STEP = 1.8;
const NOISE_STEP = 2.5;
const MAX_RANGE_STEPS = 3;
const MAX_NOISE_STEPS = 5;

interface Trial {
  rangeSteps: number;
  noiseSteps: number;
  covariance: Covariance;
  cost: number;
}

function tryCovariance(
  sites: readonly Site[],
  defaults: Covariance,
  rangeSteps: number,
  noiseSteps: number,
): Trial {
  const range = defaults.range * RANGE_STEP ** rangeSteps;
  const noiseFactor = defaults.noiseFactor * NOISE_STEP ** noiseSteps;
  const { misfit, logDeterminant } = new KrigingSystem(sites, {
    ...defaults,
    range,
    noiseFactor,
  }).likelihood();
  // The overall scale has a closed form. The defaults count as one more site, so that sites which
  // happen to agree exactly do not claim a certain map.
  const scaleSquared = (misfit + 1) / sites.length;
  const scale = Math.sqrt(scaleSquared);
  const prior = (rangeSteps ** 2 + noiseSteps ** 2) / 4;
  return {
    rangeSteps,
    noiseSteps,
    covariance: { deviation: defaults.deviation * scale, range, noiseFactor: noiseFactor * scale },
    cost: sites.length * Math.log(scaleSquared) + logDeterminant + prior,
  };
}

/** The covariance of greatest restricted likelihood, drawn weakly towards the defaults. */
export function fitCovariance(sites: readonly Site[], defaults: Covariance): Covariance {
  if (sites.length < MIN_SITES_TO_FIT) return defaults;
  const tried = new Set(['0,0']);
  let best = tryCovariance(sites, defaults, 0, 0);
  // Range and noise trade against each other, so the valley runs along a diagonal.
  const moves = [
    [1, -1],
    [0, -1],
    [1, 0],
    [0, 1],
    [-1, 0],
    [-1, 1],
  ];
  for (let move = 0; move < moves.length; move++) {
    const [rangeSteps, noiseSteps] = [best.rangeSteps + moves[move][0], best.noiseSteps + moves[move][1]];
    const key = `${rangeSteps},${noiseSteps}`;
    if (Math.abs(rangeSteps) > MAX_RANGE_STEPS || Math.abs(noiseSteps) > MAX_NOISE_STEPS || tried.has(key))
      continue;
    tried.add(key);
    const trial = tryCovariance(sites, defaults, rangeSteps, noiseSteps);
    if (trial.cost < best.cost) [best, move] = [trial, -1];
  }
  return best.covariance;
}
