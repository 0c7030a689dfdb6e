import type { Sigma } from '../../api.js';
import type { Column } from '../column.js';
import { foF2FromNmF2 } from '../peak.js';
import { arePhysical, INVALID, SOLVED } from '../solve-cell.js';
import { STATUSES } from '../status.js';
import {
  BASE,
  bottomsideLayer,
  bottomsideSlope,
  bottomsideThickness,
  LOWEST_ALTITUDE,
  onset,
} from './bottomside.js';
import { BoundedLayer } from './bounds.js';
import { SHAPE_WEIGHTS } from './fitted.js';
import { Topside, type TopsideLaw } from './topside.js';

export interface ShapeWeights extends TopsideLaw {
  /** One standard deviation of ln slab thickness, where neither the peak nor the content is measured. */
  slabSpread: number;
  /** The shape's own error in ln Ne, `ERROR_HEIGHT` above the peak. It grows as the root of the height. */
  topsideError: number;
  /** The same one B0 under the peak. It grows as the depth. */
  bottomsideError: number;
}

/** km. */
const ERROR_HEIGHT = 300;
/** m^-3: the night's valley between the E and F layers, under which the bottomside does not fall. */
const VALLEY = 1e9;
/** A share of hmF2. Any more of its error is doubt of a correction that was fitted to keep the topside right. */
const HEIGHT_SCATTER = 0.075;
/** A relative error levels off at this. Past it a density is known only to a factor, which no band shows. */
const WIDEST = 1.5;

/** A whole profile, from 90 km, for any inputs: those that cannot all be right are first brought within bounds. */
export class BestColumn implements Column {
  readonly tooLow = STATUSES.indexOf('below-ionosphere');
  private readonly layer = new BoundedLayer();
  private readonly topside: Topside;
  /** km. */
  private b0 = NaN;
  // Variances of ln NmF2, ln topside content, ln slab thickness and ln B0.
  private peakVariance = NaN;
  private contentVariance = NaN;
  private slabVariance = NaN;
  private b0Variance = NaN;
  /** km. */
  private hmF2Error = NaN;
  /** What UTH's error does to ln H+ at a fixed width. */
  private hydrogenError = NaN;

  constructor(private readonly weights: ShapeWeights = SHAPE_WEIGHTS) {
    this.topside = new Topside(weights);
  }

  solve(
    nmF2: number,
    hmF2: number,
    topsideTec: number,
    bottomsideTec: number,
    uth: number,
    dip: number,
  ): number {
    if (!arePhysical(nmF2, hmF2, topsideTec, uth, dip)) return INVALID;
    const layer = this.layer.set(nmF2, hmF2, topsideTec, bottomsideTec, uth);
    this.topside.solve(layer.slab, layer.transition, layer.nmF2, layer.hmF2, dip);
    this.b0 = bottomsideThickness(
      layer.hmF2 - BASE,
      (layer.fullness * layer.nmF2 - VALLEY) / (layer.nmF2 - VALLEY),
    );
    return SOLVED;
  }

  scaleHeight(): number {
    return this.topside.scaleHeight();
  }

  ne(altitude: number): number {
    const { nmF2, hmF2 } = this.layer;
    if (altitude >= hmF2)
      return nmF2 * (this.topside.oxygenAt(altitude - hmF2) + this.topside.hydrogenAt(altitude - hmF2));
    if (altitude < LOWEST_ALTITUDE) return NaN;
    return (VALLEY + (nmF2 - VALLEY) * bottomsideLayer((hmF2 - altitude) / this.b0)) * onset(altitude);
  }

  /** Under the peak it is all that is not H+, which lower down is mostly molecular ions. */
  oxygen(altitude: number): number {
    const { nmF2, hmF2 } = this.layer;
    return altitude < hmF2
      ? this.ne(altitude) - this.hydrogen(altitude)
      : nmF2 * this.topside.oxygenAt(altitude - hmF2);
  }

  hydrogen(altitude: number): number {
    const { nmF2, hmF2 } = this.layer;
    if (altitude >= hmF2) return nmF2 * this.topside.hydrogenAt(altitude - hmF2);
    return this.ne(altitude) * this.topside.hydrogen * bottomsideLayer((hmF2 - altitude) / this.b0);
  }

  hydrogenFraction(altitude: number): number {
    return this.hydrogen(altitude) / this.ne(altitude);
  }

  filler(altitudes: Float64Array): (out: Float32Array, offset: number) => void {
    const onsets = altitudes.map((altitude) => (altitude < LOWEST_ALTITUDE ? NaN : onset(altitude)));
    return (out, offset) => {
      const { nmF2, hmF2 } = this.layer;
      const { width, taper, reach, hydrogen } = this.topside;
      // O+'s denominator multiplied out, and H+'s without its factor of reach^2.
      const second = (1 + taper * taper) / (width * width);
      const fourth = (taper / (width * width)) ** 2;
      const peakO = nmF2 * (1 - hydrogen);
      const peakH = nmF2 * hydrogen * reach * reach;
      const perKm = 1 / this.b0;
      for (let band = 0; band < altitudes.length; band++) {
        const z = altitudes[band] - hmF2;
        if (z >= 0) {
          const belowO = 1 + z * z * (second + fourth * (z * z));
          const belowH = (reach + z) * (reach + z);
          out[offset + band] = (peakO * belowH + peakH * belowO) / (belowO * belowH);
        } else out[offset + band] = (VALLEY + (nmF2 - VALLEY) * bottomsideLayer(-z * perKm)) * onsets[band];
      }
    };
  }

  propagate(sigma: Sigma): void {
    const { layer, topside } = this;
    const peak = (2 * sigma.foF2) / foF2FromNmF2(layer.nmF2);
    const content = sigma.tec / (layer.topsideTec + layer.bottomsideTec);
    // Content is peak times slab, so its error and the peak's leave the slab's only so much room.
    const slab = Math.min(peak + content, Math.max(Math.abs(peak - content), this.weights.slabSpread));
    this.peakVariance = peak * peak;
    this.contentVariance = content * content;
    this.slabVariance = slab * slab;
    this.b0Variance = (sigma.bottomsideTec / layer.bottomsideTec) ** 2;
    this.hmF2Error = sigma.hmF2;
    this.hydrogenError =
      sigma.uth * (topside.oxygenSlope(layer.transition) - topside.hydrogenSlope(layer.transition));
  }

  scaleHeightSigma(): number {
    const { topside, slabVariance, weights } = this;
    return topside.scaleHeight() * Math.sqrt(topside.stretch ** 2 * slabVariance + weights.topsideError ** 2);
  }

  neSigma(altitude: number): number {
    const z = altitude - this.layer.hmF2;
    const variance = z < 0 ? this.varianceBelow(-z / this.b0) : this.varianceAbove(z);
    return this.ne(altitude) * Math.sqrt(variance / (1 + variance / WIDEST ** 2));
  }

  hydrogenFractionSigma(altitude: number): number {
    const { layer, topside, weights } = this;
    const z = Math.max(0, altitude - layer.hmF2);
    const fraction = this.hydrogenFraction(altitude);
    // The error is that of ln H+ / O+, which the transition height alone fixes there.
    const byWidth = this.oxygenPower(layer.transition) - this.oxygenPower(z);
    const bySlab = topside.stretch * byWidth;
    const byUth = (topside.leverage * byWidth - 1) * this.hydrogenError;
    const byShape = (weights.topsideError ** 2 * Math.abs(z - layer.transition)) / ERROR_HEIGHT;
    return fraction * (1 - fraction) * Math.sqrt(byUth ** 2 + bySlab ** 2 * this.slabVariance + byShape);
  }

  /** d ln O+ / d ln width. */
  private oxygenPower(z: number): number {
    return z * this.topside.oxygenSlope(z);
  }

  private varianceAbove(z: number): number {
    const { layer, topside } = this;
    const hydrogen = this.hydrogenFraction(layer.hmF2 + z);
    const oxygen = 1 - hydrogen;
    const byWidth = oxygen * this.oxygenPower(z) + hydrogen * this.oxygenPower(layer.transition);
    // ln Ne moves by 1 - bySlab times ln NmF2, and by bySlab times ln content.
    const bySlab = topside.stretch * byWidth;
    const byPeak = 1 - bySlab;
    const slope = oxygen * topside.oxygenSlope(z) + hydrogen * topside.hydrogenSlope(z);
    return (
      Math.max(
        0,
        byPeak * this.peakVariance + bySlab * this.contentVariance - byPeak * bySlab * this.slabVariance,
      ) +
      (slope * Math.min(this.hmF2Error, HEIGHT_SCATTER * layer.hmF2)) ** 2 +
      ((topside.leverage * byWidth - hydrogen) * this.hydrogenError) ** 2 +
      (this.weights.topsideError ** 2 * z) / ERROR_HEIGHT
    );
  }

  private varianceBelow(x: number): number {
    const slope = bottomsideSlope(x);
    return (
      this.peakVariance +
      ((slope * this.hmF2Error) / this.b0) ** 2 +
      (slope * x) ** 2 * this.b0Variance +
      (this.weights.bottomsideError * x) ** 2
    );
  }
}
