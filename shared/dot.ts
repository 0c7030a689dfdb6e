/** The scalar product of `a` with the part of `b` that begins at `start`. */
export function dot(a: Float64Array, b: Float64Array, start: number = 0): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[start + i];
  return sum;
}
