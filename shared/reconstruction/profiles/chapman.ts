import { alphaChapman } from '../peak.js';
import { constantScaleSolver } from './constant-scale.js';
import type { ProfileShape } from './shape.js';

/** The content of an alpha-Chapman layer above its peak, in scale heights: sqrt(2 pi e) erf(1 / sqrt 2). */
const AREA = 2.821372269284896;

/** exp(-y^2 / 2) for y in [0, 1], by its series: good to 6e-9, which is finer than a Float32. */
function bell(y: number): number {
  const x = -0.5 * y * y;
  const tail = 1 / 120 + x * (1 / 720 + x * (1 / 5040 + x * (1 / 40320)));
  return 1 + x * (1 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * tail))));
}

/** An alpha-Chapman layer for each ion, the curve that ionosondes use for their own topside. */
export const chapman: ProfileShape = {
  solve: constantScaleSolver(AREA, (u, k, out) => {
    const oxygen = Math.exp(-u);
    const hydrogen = Math.exp(-u / k);
    out.ratio = Math.exp(0.5 * (u / k - u + hydrogen - oxygen));
    out.logSlope = 0.5 * (oxygen - 1 + (1 - hydrogen) / k);
  }),

  oxygenAt: ({ oxygen, scaleHeight }, z) => oxygen * alphaChapman(z / scaleHeight),

  hydrogenAt: ({ hydrogen, scaleHeight, k }, z) => hydrogen * alphaChapman(z / (k * scaleHeight)),

  // With y = exp(-z / 2H), a running product, the layer is sqrt(e) y exp(-y^2 / 2).
  fill({ oxygen, hydrogen, scaleHeight, k }, nmF2, firstZ, stepZ, count, out, offset) {
    const rateO = -0.5 / scaleHeight;
    const rateH = rateO / k;
    const peakO = Math.sqrt(Math.E) * nmF2 * oxygen;
    const peakH = Math.sqrt(Math.E) * nmF2 * hydrogen;
    const stepO = Math.exp(stepZ * rateO);
    const stepH = Math.exp(stepZ * rateH);
    let decayO = Math.exp(firstZ * rateO);
    let decayH = Math.exp(firstZ * rateH);
    for (let i = offset, end = offset + count; i < end; i++) {
      out[i] = peakO * decayO * bell(decayO) + peakH * decayH * bell(decayH);
      decayO *= stepO;
      decayH *= stepH;
    }
  },
};
