/** Symmetric, positive definite equations. Loading a matrix library took a tenth of a station's whole time. */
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

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
