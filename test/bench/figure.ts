/** One measured figure. Each `*.bench.ts` here has a default export `() => Promise<Figure[]>`. */
export interface Figure {
  name: string;
  value: number;
  unit: string;
  /** The time that the measured work took, which the report divides by the baseline of the same run. */
  ms?: number;
  atMost?: number;
  atLeast?: number;
}

/** The median time of several runs, ms, after one that warms the code up. */
export async function medianMs(work: (run: number) => unknown, runs = 5) {
  const times: number[] = [];
  for (let run = 0; run <= runs; run++) {
    const start = performance.now();
    await work(run);
    if (run > 0) times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}
