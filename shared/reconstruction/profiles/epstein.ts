import { constantScaleSolver } from './constant-scale.js';
import type { ProfileShape } from './shape.js';

/** sech^2(x / 2), in a form that cannot overflow. */
function epsteinLayer(x: number): number {
  const decay = Math.exp(-x);
  return (4 * decay) / ((1 + decay) * (1 + decay));
}

/** The paper's profile (Eq. 7): an Epstein layer for each ion. */
export const epstein: ProfileShape = {
  solve: constantScaleSolver(2, (u, k, out) => {
    // The quotient of the two decays is taken directly, because each alone can underflow.
    const hydrogen = Math.exp(-u / k);
    const quotient = Math.exp(u / k - u);
    const oxygen = quotient * hydrogen;
    const overOxygen = 1 / (1 + oxygen);
    out.ratio = quotient * ((1 + hydrogen) * overOxygen) ** 2;
    out.logSlope = (1 - hydrogen) / (k * (1 + hydrogen)) - (1 - oxygen) * overOxygen;
  }),

  oxygenAt: ({ oxygen, scaleHeight }, z) => oxygen * epsteinLayer(z / scaleHeight),

  hydrogenAt: ({ hydrogen, scaleHeight, k }, z) => hydrogen * epsteinLayer(z / (k * scaleHeight)),

  fill({ oxygen, hydrogen, scaleHeight, k }, nmF2, firstZ, stepZ, count, out, offset) {
    const rateO = -1 / scaleHeight;
    const rateH = rateO / k;
    const peakO = 4 * nmF2 * oxygen;
    const peakH = 4 * nmF2 * hydrogen;
    const stepO = Math.exp(stepZ * rateO);
    const stepH = Math.exp(stepZ * rateH);
    let decayO = Math.exp(firstZ * rateO);
    let decayH = Math.exp(firstZ * rateH);
    for (let i = offset, end = offset + count; i < end; i++) {
      const belowO = (1 + decayO) * (1 + decayO);
      const belowH = (1 + decayH) * (1 + decayH);
      out[i] = (peakO * decayO * belowH + peakH * decayH * belowO) / (belowO * belowH);
      decayO *= stepO;
      decayH *= stepH;
    }
  },
};
