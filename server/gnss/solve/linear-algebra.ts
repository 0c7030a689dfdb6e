// Loading a matrix library would take a tenth of a station's whole time. Matrices are stored by rows.

/** Symmetric, positive definite equations. */
export class Cholesky {
  /** Factors in place a matrix of `size` rows, of which only the lower triangle is read. */
  constructor(
    private readonly lower: Float64Array,
    private readonly size: number,
  ) {
    for (let i = 0; i < size; i++)
      for (let j = 0; j <= i; j++) {
        let sum = lower[i * size + j];
        for (let k = 0; k < j; k++) sum -= lower[i * size + k] * lower[j * size + k];
        lower[i * size + j] = i === j ? Math.sqrt(sum) : sum / lower[j * size + j];
      }
  }

  solve(right: ArrayLike<number>): Float64Array {
    const { lower, size } = this;
    const x = new Float64Array(right);
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < i; k++) x[i] -= lower[i * size + k] * x[k];
      x[i] /= lower[i * size + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      x[i] /= lower[i * size + i];
      for (let k = 0; k < i; k++) x[k] -= lower[i * size + k] * x[i];
    }
    return x;
  }
}

/** Adds `length` values of `from`, times a factor, to those of `into`. */
export function addScaled(
  into: Float64Array,
  at: number,
  from: Float64Array,
  start: number,
  length: number,
  factor: number,
): void {
  for (let i = 0; i < length; i++) into[at + i] += factor * from[start + i];
}

/** Adds to the lower triangle of a matrix the weighted outer product of `size` values with themselves. */
export function addSquare(
  lower: Float64Array,
  from: Float64Array,
  start: number,
  size: number,
  weight: number,
): void {
  for (let i = 0; i < size; i++) addScaled(lower, i * size, from, start, i + 1, weight * from[start + i]);
}
