import { dot } from '../../../shared/dot.js';

/** What is known of some values, which further measurements improve: Kalman's update. */
export class Belief {
  constructor(
    readonly values: Float64Array,
    readonly covariance: Float64Array[],
  ) {}

  sigma(index: number): number {
    return Math.sqrt(this.covariance[index][index]);
  }

  /** A measurement finds the sum of the values, each times its gain, to be `surprise` more than is believed. */
  measure(gains: Float64Array, surprise: number, variance: number): void {
    const spread = Float64Array.from(this.covariance, (row) => dot(row, gains));
    const total = dot(gains, spread) + variance;
    this.covariance.forEach((row, i) => {
      this.values[i] += (spread[i] * surprise) / total;
      for (let j = 0; j < row.length; j++) row[j] -= (spread[i] * spread[j]) / total;
    });
  }
}
