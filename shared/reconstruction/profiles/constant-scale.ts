import type { ProfileShape, UnitSolution } from './shape.js';

/** What the transition height asks of the two ions. */
export interface Crossing {
  /** r = N_H / N_O at the peak that makes them equal at the transition height (Eq. 9). */
  ratio: number;
  /** d ln r / du, never positive. */
  logSlope: number;
}

/** Writes the crossing for a transition height `u` O+ scale heights above the peak. */
export type CrossingRule = (u: number, k: number, out: Crossing) => void;

/** In u. Newton's method squares it, so the root is good to about 1e-10. */
const LAST_STEP = 1e-5;
const MAX_STEPS = 100;

const crossing: Crossing = { ratio: 0.5, logSlope: 0.5 };

/**
 * `solve` for ions that share one curve, with scale heights H and kH and a content of `area` scale
 * heights. Eqs. 8 to 10 reduce to slab = area H (1 + kr) / (1 + r). As r rises from 0 to 1 with H,
 * so does the right side, and the one root has a mean scale height between H and H (1 + k) / 2.
 */
export function constantScaleSolver(area: number, rule: CrossingRule): ProfileShape['solve'] {
  return (slab: number, transition: number, k: number, _hmF2: number, out: UnitSolution): boolean => {
    const thickness = slab / (area * transition);
    let low = 1 / thickness;
    let high = 0.5 * (1 + k) * low;
    let u = low;
    for (let i = 0; i < MAX_STEPS; i++) {
      rule(u, k, crossing);
      const { ratio, logSlope } = crossing;
      const oxygen = 1 / (1 + ratio);
      const excess = (k - 1) * ratio * oxygen;
      const miss = 1 + excess - thickness * u;
      const step = miss / (thickness - excess * oxygen * logSlope);
      if (Math.abs(step) < LAST_STEP * Math.min(1, u)) {
        const last = ratio * (1 + logSlope * step);
        out.scaleHeight = transition / (u + step);
        out.gradient = 0;
        out.k = k;
        out.oxygen = 1 / (1 + last);
        out.hydrogen = last * out.oxygen;
        return true;
      }
      if (miss > 0) low = u;
      else high = u;
      u += step;
      if (!(u > low && u < high)) u = 0.5 * (low + high);
    }
    return false;
  };
}
