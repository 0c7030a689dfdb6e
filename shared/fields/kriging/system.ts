import { dot } from '../../dot.js';
import type { Point } from './sphere.js';

export interface Site {
  point: Point;
  value: number;
  /** One standard deviation of the measurement, above zero. */
  noise: number;
}

/** A Matérn 3/2 field, seen through noise. */
export interface Covariance {
  /** The field's standard deviation. */
  deviation: number;
  /** km; the correlation is 0.48 at this distance. */
  range: number;
  /** What each site's stated noise is multiplied by. */
  noiseFactor: number;
}

export interface Estimate {
  value: number;
  variance: number;
}

const SQRT3 = Math.sqrt(3);

const DECAY_STEPS = 128;
const DECAYS = new Float64Array(32 * DECAY_STEPS).map((_, i) => Math.exp(-i / DECAY_STEPS));

/** exp(-x) for x from 0 up, to 1e-12. A map needs it 100,000 times, and `Math.exp` is slower. */
function decay(x: number): number {
  if (x * DECAY_STEPS >= DECAYS.length) return 0;
  const step = (x * DECAY_STEPS) | 0;
  const rest = x - step / DECAY_STEPS;
  return DECAYS[step] * (1 - rest * (1 - rest * (1 / 2 - rest * (1 / 6 - rest * (1 / 24)))));
}

/** x, y and z of each site in turn. */
export function coordinatesOf(sites: readonly Site[]): Float64Array {
  const coordinates = new Float64Array(3 * sites.length);
  sites.forEach(({ point }, i) => coordinates.set(point, 3 * i));
  return coordinates;
}

/**
 * Ordinary kriging: the field has an unknown mean, so a bias common to all sites is kept whole.
 * With the sites' covariance factored as L Lᵀ, every vector here is stored multiplied by L⁻¹.
 */
export class KrigingSystem {
  /** The generalised least-squares mean. */
  readonly mean: number;
  private readonly coordinates: Float64Array;
  private readonly lower: Float64Array;
  private readonly ones: Float64Array;
  private readonly anomalies: Float64Array;
  private readonly meanPrecision: number;
  private readonly scratch: Float64Array;

  constructor(
    readonly sites: readonly Site[],
    readonly covariance: Covariance,
  ) {
    const { deviation, noiseFactor } = covariance;
    this.coordinates = coordinatesOf(sites);
    const count = sites.length;
    // Cholesky's method: each row of L is that row of the covariance, whitened by the rows above it.
    // A matrix library spent longer allocating its rows than this takes, ten times a map.
    this.lower = new Float64Array((count * (count + 1)) / 2);
    for (let i = 0, at = 0; i < count; at += ++i) {
      const row = this.lower.subarray(at, at + i);
      this.covariancesWith(sites[i].point, row);
      this.whiten(row);
      // The small extra keeps co-located sites with next to no noise from making the matrix singular.
      const variance = deviation ** 2 * (1 + 1e-9) + (noiseFactor * sites[i].noise) ** 2;
      this.lower[at + i] = Math.sqrt(variance - dot(row, row));
    }

    this.scratch = new Float64Array(count);
    this.ones = this.whiten(new Float64Array(count).fill(1));
    this.meanPrecision = dot(this.ones, this.ones);
    const values = this.whiten(Float64Array.from(sites, (site) => site.value));
    this.mean = dot(this.ones, values) / this.meanPrecision;
    this.anomalies = values.map((value, i) => value - this.mean * this.ones[i]);
  }

  /** The field itself, without measurement noise. */
  at(point: Point): Estimate {
    const { scratch } = this;
    const sill = this.covariance.deviation ** 2;
    this.covariancesWith(point, scratch);
    this.whiten(scratch);
    const fromMean = (1 - dot(scratch, this.ones)) ** 2 / this.meanPrecision;
    return {
      value: this.mean + dot(scratch, this.anomalies),
      variance: Math.max(0, sill - dot(scratch, scratch) + fromMean),
    };
  }

  /** Each site's weight in the estimate at a point. They add up to 1. */
  weightsAt(point: Point): Float64Array {
    const { scratch, ones, lower } = this;
    this.at(point);
    const toMean = (1 - dot(scratch, ones)) / this.meanPrecision;
    const weights = scratch.map((value, i) => value + toMean * ones[i]);
    // Multiplies by L⁻ᵀ.
    for (let i = weights.length - 1; i >= 0; i--) {
      const row = (i * (i + 1)) / 2;
      weights[i] /= lower[row + i];
      for (let j = 0; j < i; j++) weights[j] -= lower[row + j] * weights[i];
    }
    return weights;
  }

  /** The two parts of -2 ln(restricted likelihood). */
  likelihood(): { misfit: number; logDeterminant: number } {
    let logDeterminant = Math.log(this.meanPrecision);
    for (let i = 0; i < this.sites.length; i++) logDeterminant += 2 * Math.log(this.lower[(i * (i + 3)) / 2]);
    return { misfit: dot(this.anomalies, this.anomalies), logDeterminant };
  }

  /** Each site's value less its prediction from the others, in standard deviations, in closed form. */
  leaveOneOutScores(): number[] {
    return this.sites.map((_, i) => {
      const unit = this.scratch.fill(0);
      unit[i] = 1;
      this.whiten(unit, i);
      const precision = dot(unit, unit) - dot(unit, this.ones) ** 2 / this.meanPrecision;
      return dot(unit, this.anomalies) / Math.sqrt(precision);
    });
  }

  /** Between a point and as many of the first sites as `out` has room for. */
  private covariancesWith(point: Point, out: Float64Array): void {
    const { coordinates } = this;
    const sill = this.covariance.deviation ** 2;
    const perKm = SQRT3 / this.covariance.range;
    for (let i = 0; i < out.length; i++) {
      const x = point[0] - coordinates[3 * i];
      const y = point[1] - coordinates[3 * i + 1];
      const z = point[2] - coordinates[3 * i + 2];
      const scaled = perKm * Math.sqrt(x * x + y * y + z * z);
      out[i] = sill * (1 + scaled) * decay(scaled);
    }
  }

  /**
   * Multiplies by L⁻¹ in place a vector that is zero before `first`. Three rows go at once, because a single
   * running sum waits on itself.
   */
  private whiten(vector: Float64Array, first: number = 0): Float64Array {
    const lower = this.lower;
    let i = first;
    let at = (i * (i + 1)) / 2;
    for (; i + 2 < vector.length; i += 3) {
      const second = at + i + 1;
      const third = second + i + 2;
      let a = vector[i];
      let b = vector[i + 1];
      let c = vector[i + 2];
      for (let j = first; j < i; j++) {
        const known = vector[j];
        a -= lower[at + j] * known;
        b -= lower[second + j] * known;
        c -= lower[third + j] * known;
      }
      vector[i] = a /= lower[at + i];
      vector[i + 1] = b = (b - lower[second + i] * a) / lower[second + i + 1];
      vector[i + 2] = (c - lower[third + i] * a - lower[third + i + 1] * b) / lower[third + i + 2];
      at = third + i + 3;
    }
    for (; i < vector.length; i++) {
      let sum = vector[i];
      for (let j = 0; j < i; j++) sum -= lower[at++] * vector[j];
      vector[i] = sum / lower[at++];
    }
    return vector;
  }
}
