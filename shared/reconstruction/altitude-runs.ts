/** Neighbouring altitudes of a list that rise in even steps. One on its own has `count` 1. */
export interface AltitudeRun {
  /** Its first index in the list. */
  start: number;
  count: number;
  /** km. */
  step: number;
}

/** km. Decimal steps such as 0.1 are uneven in binary by less than this. */
const EVEN_WITHIN = 1e-9;

/** Splits a list, in its own order, into the runs that a shape's fast path can fill. */
export function altitudeRuns(altitudes: readonly number[]): AltitudeRun[] {
  const runs: AltitudeRun[] = [];
  for (let start = 0; start < altitudes.length; start += runs.at(-1)!.count) {
    const step = altitudes[start + 1] - altitudes[start];
    let count = 1;
    while (step > 0 && Math.abs(altitudes[start + count] - altitudes[start] - count * step) < EVEN_WITHIN)
      count++;
    runs.push({ start, count, step });
  }
  return runs;
}
