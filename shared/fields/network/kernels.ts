/** The two loops in which a network spends its time. They work in one block of memory; addresses and steps are in bytes. */
export interface Kernels {
  buffer: ArrayBuffer;
  /**
   * out = a b, with the row `start` added to each row. The steps say how `a` is laid out; `b` and `out` are
   * row by row. `rows` is a multiple of `BLOCK_ROWS`, and `columns` of `BLOCK_COLUMNS`.
   */
  multiply(
    a: number,
    aRowStep: number,
    aColumnStep: number,
    b: number,
    start: number,
    out: number,
    rows: number,
    inner: number,
    columns: number,
  ): void;
  /** In place, from one address up to another. */
  tanh(from: number, to: number): void;
}

export const BLOCK_ROWS = 4;
export const BLOCK_COLUMNS = 8;
export const FLOAT = Float32Array.BYTES_PER_ELEMENT;

/** For where WebAssembly is missing or forbidden. */
export function plainKernels(bytes: number): Kernels {
  const memory = new Float32Array(bytes / FLOAT);
  return {
    buffer: memory.buffer,
    multiply(a, aRowStep, aColumnStep, b, start, out, rows, inner, columns): void {
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          let sum = memory[start / FLOAT + column];
          let i = (a + row * aRowStep) / FLOAT;
          let j = b / FLOAT + column;
          for (let k = 0; k < inner; k++, i += aColumnStep / FLOAT, j += columns)
            sum += memory[i] * memory[j];
          memory[out / FLOAT + row * columns + column] = sum;
        }
      }
    },
    tanh(from, to): void {
      for (let i = from / FLOAT; i < to / FLOAT; i++) memory[i] = Math.tanh(memory[i]);
    },
  };
}
