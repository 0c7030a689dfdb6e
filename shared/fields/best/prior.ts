import { RADIANS } from '../../angles.js';
import { BASE } from '../../reconstruction/best/bottomside.js';
import { SEEN, within } from '../../reconstruction/best/bounds.js';
import { nmF2FromFoF2, TECU_PER_KM } from '../../reconstruction/peak.js';
import type { Evidence } from '../estimator.js';
import { subsolarPoint } from '../sun.js';
import type { EstimatorWeights } from './weights.js';

/** Where each term is zero: sfu, m^-3, km, km, a share of NmF2, and sin^2 dip. */
const TYPICAL = { f107: 100, nmF2: 5e11, hmF2: 300, slab: 250, fullness: 0.41, steep: 0.6 };

/** The climatology's layer at one place, corrected by what measured densities say of it. Hot loops reuse one. */
export class Prior {
  /** m^-3. */
  nmF2 = NaN;
  /** km. */
  hmF2 = NaN;
  /** Topside content over NmF2, km. */
  slab = NaN;
  /** The bottomside's mean density over NmF2. */
  fullness = NaN;
  /** One standard deviation of ln NmF2. */
  peakSpread = NaN;
  private time = NaN;
  private sun = { lat: NaN, lon: NaN };

  constructor(private readonly weights: EstimatorWeights) {}

  set({ time, lat, lon, f107, dip, climatology }: Evidence): this {
    if (time !== this.time) [this.time, this.sun] = [time, subsolarPoint(time)];
    const nmF2 = nmF2FromFoF2(climatology.foF2);
    const slab = climatology.topsideTec / (nmF2 * TECU_PER_KM);
    const fullness = climatology.bottomsideTec / (nmF2 * TECU_PER_KM * (climatology.hmF2 - BASE));

    // Local time fades out towards the poles, where it has no meaning.
    const hourAngle = (lon - this.sun.lon) * RADIANS;
    const noon = Math.cos(lat * RADIANS) * Math.cos(hourAngle);
    const dusk = Math.cos(lat * RADIANS) * Math.sin(hourAngle);
    const sun =
      Math.sin(lat * RADIANS) * Math.sin(this.sun.lat * RADIANS) + noon * Math.cos(this.sun.lat * RADIANS);
    const steep = Math.sin(dip * RADIANS) ** 2;
    const polar = ((steep * steep) ** 2) ** 2;
    const flux = within(f107, SEEN.f107) / TYPICAL.f107;
    const active = Math.log(flux);
    const dense = Math.log(within(nmF2, SEEN.nmF2) / TYPICAL.nmF2);
    const lofty = Math.log(within(climatology.hmF2, SEEN.hmF2) / TYPICAL.hmF2);
    const thick = Math.log(within(slab, SEEN.slab) / TYPICAL.slab);
    const full = Math.log(within(fullness, SEEN.fullness) / TYPICAL.fullness);

    const { peak: p, height: h, slab: s, peakSpread, peakSpreadBySun } = this.weights;
    const byLayer = s[0] + s[1] * thick + s[2] * active + s[3] * dense + s[4] * lofty;
    this.nmF2 = nmF2 * Math.exp(p[0] + p[1] * active + p[2] * dense + p[3] * sun + p[4] * noon);
    this.hmF2 = climatology.hmF2 * Math.exp(h[0] + h[1] * (1 / flux - 1) + h[2] * full);
    const byField = (s[6] + s[7] * dusk + s[8] * active) * (steep - TYPICAL.steep) + s[9] * polar;
    this.slab = TYPICAL.slab * Math.exp(thick + byLayer + s[5] * dusk + byField);
    this.fullness = fullness;
    this.peakSpread = peakSpread * Math.exp(peakSpreadBySun * sun);
    return this;
  }

  /** TECU. */
  get tec(): number {
    return this.nmF2 * (this.slab + this.fullness * (this.hmF2 - BASE)) * TECU_PER_KM;
  }
}
