import { TECU_PER_KM } from './peak.js';
import type { ProfileShape, UnitSolution } from './profiles/shape.js';
import { STATUSES } from './status.js';
import { RADIANS } from '../angles.js';

export const SOLVED = STATUSES.indexOf('ok');
const NO_TOPSIDE = STATUSES.indexOf('tec-not-above-bottomside');
const LOW_TRANSITION = STATUSES.indexOf('uth-not-above-peak');
const NEAR_EQUATOR = STATUSES.indexOf('near-dip-equator');
export const INVALID = STATUSES.indexOf('invalid-input');
const NO_SOLUTION = STATUSES.indexOf('no-solution');

/** The mass of O+ over that of H+ (Eq. 5). */
const MASS_RATIO = 16;

export function arePhysical(
  nmF2: number,
  hmF2: number,
  topsideTec: number,
  uth: number,
  dip: number,
): boolean {
  return nmF2 > 0 && hmF2 > 0 && Math.abs(dip) <= 90 && Number.isFinite(nmF2 + hmF2 + topsideTec + uth);
}

/** Solves one place into `out`, and returns its index in `STATUSES`. It allocates nothing. */
export function solveCell(
  shape: ProfileShape,
  nmF2: number,
  hmF2: number,
  topsideTec: number,
  uth: number,
  dip: number,
  out: UnitSolution,
): number {
  if (!arePhysical(nmF2, hmF2, topsideTec, uth, dip)) return INVALID;
  if (topsideTec <= 0) return NO_TOPSIDE;
  if (uth <= hmF2) return LOW_TRANSITION;
  // The paper's factor (Eq. 6) equals sin(dip), which is negative in the south: its magnitude is meant.
  const k = MASS_RATIO * Math.sin(Math.abs(dip) * RADIANS);
  if (k <= 1) return NEAR_EQUATOR;
  return shape.solve(topsideTec / (nmF2 * TECU_PER_KM), uth - hmF2, k, hmF2, out) ? SOLVED : NO_SOLUTION;
}
