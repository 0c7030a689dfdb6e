import { constantScaleSolver } from './constant-scale.js';
import type { ProfileShape } from './shape.js';

/** exp(-z / H) for each ion. It has a corner at the peak. */
export const exponential: ProfileShape = {
  solve: constantScaleSolver(1, (u, k, out) => {
    out.logSlope = 1 / k - 1;
    out.ratio = Math.exp(u * out.logSlope);
  }),

  oxygenAt: ({ oxygen, scaleHeight }, z) => oxygen * Math.exp(-z / scaleHeight),

  hydrogenAt: ({ hydrogen, scaleHeight, k }, z) => hydrogen * Math.exp(-z / (k * scaleHeight)),

  fill({ oxygen, hydrogen, scaleHeight, k }, nmF2, firstZ, stepZ, count, out, offset) {
    const stepO = Math.exp(-stepZ / scaleHeight);
    const stepH = Math.exp(-stepZ / (k * scaleHeight));
    let densityO = nmF2 * oxygen * Math.exp(-firstZ / scaleHeight);
    let densityH = nmF2 * hydrogen * Math.exp(-firstZ / (k * scaleHeight));
    for (let i = offset, end = offset + count; i < end; i++) {
      out[i] = densityO + densityH;
      densityO *= stepO;
      densityH *= stepH;
    }
  },
};
