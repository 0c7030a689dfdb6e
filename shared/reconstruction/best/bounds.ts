import { TECU_PER_KM } from '../peak.js';
import { BASE } from './bottomside.js';

export type Range = readonly [least: number, greatest: number];

/** What the ionosphere is seen to do, generously. Inputs that ask for more cannot all be right. */
export const BOUNDS = {
  /** m^-3: foF2 from 0.9 to 25 MHz. */
  nmF2: [1e10, 7.75e12],
  /** km. */
  hmF2: [160, 700],
  /** Topside content over NmF2, km. */
  slab: [100, 1000],
  /** UTH above the peak, km. */
  transition: [120, 2500],
  /** The bottomside's mean density over NmF2. */
  fullness: [0.12, 0.85],
} as const satisfies Record<string, Range>;

/** m^-3. A weaker peak is never as thin, since the plasmasphere above it stays. */
const WEAK_PEAK = 2e11;

/** What the fitted data cover. Each fitted term is held constant beyond it. */
export const SEEN = {
  nmF2: [3e10, 2.6e12],
  hmF2: [200, 480],
  slab: [110, 700],
  fullness: [0.2, 0.65],
  /** sfu. */
  f107: [72, 217],
} as const satisfies Record<string, Range>;

/** The median of IRI's, for a caller who knows no bottomside content. */
const TYPICAL_FULLNESS = 0.41;

export function within(value: number, range: Range): number {
  return value < range[0] ? range[0] : value > range[1] ? range[1] : value;
}

/** A layer in the terms that have bounds. Hot loops reuse one. */
export class BoundedLayer {
  nmF2 = NaN;
  hmF2 = NaN;
  slab = NaN;
  transition = NaN;
  fullness = NaN;

  /** Keeps the peak where it can, since it is the best measured, and moves the rest as little as it must. */
  set(nmF2: number, hmF2: number, topsideTec: number, bottomsideTec: number, uth: number): this {
    this.nmF2 = within(nmF2, BOUNDS.nmF2);
    this.hmF2 = within(hmF2, BOUNDS.hmF2);
    const kmPerTecu = 1 / (this.nmF2 * TECU_PER_KM);
    const thinnest = this.nmF2 < WEAK_PEAK ? BOUNDS.slab[0] * Math.cbrt(WEAK_PEAK / this.nmF2) : 0;
    this.slab = Math.max(thinnest, within(topsideTec * kmPerTecu, BOUNDS.slab));
    this.transition = within(uth - this.hmF2, BOUNDS.transition);
    this.fullness = Number.isNaN(bottomsideTec)
      ? TYPICAL_FULLNESS
      : within((bottomsideTec * kmPerTecu) / (this.hmF2 - BASE), BOUNDS.fullness);
    return this;
  }

  get topsideTec(): number {
    return this.slab * this.nmF2 * TECU_PER_KM;
  }

  get bottomsideTec(): number {
    return this.fullness * (this.hmF2 - BASE) * this.nmF2 * TECU_PER_KM;
  }

  get uth(): number {
    return this.hmF2 + this.transition;
  }
}
