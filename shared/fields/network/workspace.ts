import { BLOCK_COLUMNS, FLOAT, type Kernels, plainKernels } from './kernels.js';
import { simdKernels } from './simd-kernels.js';

/** Row by row, in a workspace's memory. */
export interface Matrix {
  rows: number;
  /** A multiple of `BLOCK_COLUMNS`: more than were asked for, if need be. */
  columns: number;
  values: Float32Array;
}

export const padded = (columns: number): number => Math.ceil(columns / BLOCK_COLUMNS) * BLOCK_COLUMNS;

/** Matrices, and quick arithmetic on them. */
export class Workspace {
  private readonly kernels: Kernels;
  private used: number = 0;

  /** `size` is how many numbers all its matrices will hold. */
  constructor(size: number) {
    try {
      this.kernels = simdKernels(size * FLOAT);
    } catch {
      this.kernels = plainKernels(size * FLOAT);
    }
  }

  /** Of zeros. */
  matrix(rows: number, columns: number): Matrix {
    const values = new Float32Array(this.kernels.buffer, this.used, rows * padded(columns));
    this.used += values.byteLength;
    return { rows, columns: padded(columns), values };
  }

  /** out = a b, plus the row `start` in each row; for the first `rows` only, a multiple of `BLOCK_ROWS`. */
  multiply(a: Matrix, b: Matrix, start: Matrix, out: Matrix, rows: number = out.rows): void {
    this.product(a, a.columns, 1, b, start, out, rows);
  }

  /** The same with the transpose of `a`. */
  multiplyTransposed(a: Matrix, b: Matrix, start: Matrix, out: Matrix): void {
    this.product(a, 1, a.columns, b, start, out, out.rows);
  }

  tanh({ values, columns }: Matrix, rows: number): void {
    this.kernels.tanh(values.byteOffset, values.byteOffset + rows * columns * FLOAT);
  }

  private product(
    a: Matrix,
    rowStep: number,
    columnStep: number,
    b: Matrix,
    start: Matrix,
    out: Matrix,
    rows: number,
  ): void {
    this.kernels.multiply(
      a.values.byteOffset,
      rowStep * FLOAT,
      columnStep * FLOAT,
      b.values.byteOffset,
      start.values.byteOffset,
      out.values.byteOffset,
      rows,
      b.rows,
      out.columns,
    );
  }
}
