import { medianMs } from './figure.js';

export const BASELINE = 'a bare loop that takes two Math.exp for each of 114,000 × 100 values';

function bareLoop(out: Float32Array) {
  for (let cell = 0; cell < 114_000; cell++) {
    const rate = -1 / (50 + cell * 1e-4);
    for (let band = 0; band < 100; band++) {
      const x = (10 + band * 10) * rate;
      out[cell * 100 + band] = Math.exp(x) + Math.exp(x / 14);
    }
  }
}

export function baselineMs() {
  const out = new Float32Array(114_000 * 100);
  return medianMs(() => bareLoop(out));
}
