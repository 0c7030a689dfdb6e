// Two ions that cross at the transition height, as in the paper, with tails that fall as powers of height:
//   O+ = 1 / ((1 + (z / width)^2) (1 + (taper z / width)^2)),   H+ = 1 / (1 + z / reach)^2.
// Near the peak O+ is an Epstein layer, and higher up it is one whose scale height grows. Both contents
// have closed forms, and a density costs one division.
import { RADIANS } from '../../angles.js';
import { TOP_ALTITUDE } from '../profiles/shape.js';
import { SEEN, within } from './bounds.js';

/** The two things that the paper's conditions leave open. Each list weighs the terms in `Topside.solve`. */
export interface TopsideLaw {
  /** The logit of `taper`. */
  taper: readonly number[];
  /** ln of `reach`, in units of `TYPICAL.reach`. */
  reach: readonly number[];
}

/** km, and m^-3. */
const TYPICAL = { slab: 230, nmF2: 5e11, hmF2: 300, transition: 1000, reach: 2500 };
/** In units of the slab thickness. H+ must hold more than the slab, or the two ions could not. */
const LEAST_REACH = 3;
/** With none, O+ would fall no faster than H+. */
const LEAST_TAPER = 0.03;
/** As a share of the width. Newton's method squares it. */
const LAST_STEP = 1e-5;
const PATIENCE = 6;
const MAX_STEPS = 100;

/** A topside with its peak density taken as 1. `z` is km above the peak, never negative. */
export class Topside {
  /** km. */
  width = NaN;
  taper = NaN;
  /** km. */
  reach = NaN;
  /** H+'s share of the peak. */
  hydrogen = NaN;
  /** d ln width / d ln slab. */
  stretch = NaN;
  /** What ln width gains, to hold the content, as the transition height takes from ln H+. */
  leverage = NaN;

  constructor(private readonly law: TopsideLaw) {}

  /** Meets the paper's three conditions. The slab thickness, the transition height above the peak and hmF2 are km. */
  solve(slab: number, transition: number, nmF2: number, hmF2: number, dip: number): void {
    const { taper: t, reach: r } = this.law;
    const thick = Math.log(within(slab, SEEN.slab) / TYPICAL.slab);
    const lofty = Math.log(within(hmF2, SEEN.hmF2) / TYPICAL.hmF2);
    const dense = Math.log(within(nmF2, SEEN.nmF2) / TYPICAL.nmF2);
    const far = Math.log(transition / TYPICAL.transition);
    const level = Math.cos(dip * RADIANS) ** 2;
    const logit = t[0] + t[1] * thick + t[2] * lofty + t[3] * dense + t[4] * far + t[5] * level;
    const taper = LEAST_TAPER + (1 - LEAST_TAPER) / (1 + Math.exp(-logit));
    const reach = Math.max(LEAST_REACH * slab, TYPICAL.reach * Math.exp(r[0] + r[1] * level));

    const top = TOP_ALTITUDE - hmF2;
    const surplus = (reach * top) / (reach + top) - slab;
    const hydrogenFall = (1 + transition / reach) ** 2;
    // O+'s content in widths, with its tail past the top, which is a thousandth of it or less.
    const area = Math.PI / (2 * (1 + taper));
    let low = 0;
    let high = slab / area;
    let width = high;
    for (let i = 0; i < MAX_STEPS; i++) {
      const inner = (transition / width) ** 2;
      const outer = inner * taper * taper;
      // Eq. 9 gives the ratio N_H / N_O at the peak, and Eq. 8 the miss in content, which rises with the width.
      const fall = 1 / ((1 + inner) * (1 + outer));
      const ratio = hydrogenFall * fall;
      const power = 2 * (inner + outer + 2 * inner * outer) * fall;
      const slope = area * width + ratio * power * surplus;
      const step = (slab - area * width - ratio * surplus) / slope;
      if (Math.abs(step) < LAST_STEP) {
        const last = ratio * (1 + power * step);
        this.width = width * (1 + step);
        this.hydrogen = last / (1 + last);
        this.stretch = (slab * (1 + last)) / slope;
        this.leverage = (last * surplus) / slope;
        break;
      }
      if (step > 0) low = width;
      else high = width;
      width *= 1 + step;
      // On the steep part Newton's steps can swing from end to end of the bracket.
      if (!(width > low && width < high) || (i > PATIENCE && i % 2 === 0)) width = 0.5 * (low + high);
    }
    this.taper = taper;
    this.reach = reach;
  }

  /** That of the Epstein layer with O+'s curvature at the peak, km. */
  scaleHeight(): number {
    return this.width / (2 * Math.sqrt(1 + this.taper * this.taper));
  }

  oxygenAt(z: number): number {
    const inner = (z / this.width) ** 2;
    return (1 - this.hydrogen) / ((1 + inner) * (1 + inner * this.taper * this.taper));
  }

  hydrogenAt(z: number): number {
    return this.hydrogen / (1 + z / this.reach) ** 2;
  }

  /** How fast ln O+ falls, per km. */
  oxygenSlope(z: number): number {
    const inner = this.width ** 2;
    return 2 * z * (1 / (inner + z * z) + 1 / (inner / this.taper ** 2 + z * z));
  }

  /** How fast ln H+ falls, per km. */
  hydrogenSlope(z: number): number {
    return 2 / (this.reach + z);
  }
}
