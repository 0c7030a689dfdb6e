// Each ion is an Epstein layer in reduced height, the integral of dz / H(z), and its scale height
// grows linearly: H + gz for O+ and kH + z/2 for H+. With w = H(z) / H(0), the decay exp(-z / H) of
// the paper's layer becomes y = w^(-1/g), and the layer is still 4y / (1 + y)^2.
import { type ProfileShape, TOP_ALTITUDE, type UnitSolution } from './shape.js';

/** The O+ gradient is `gradient` (300 km / hmF2 x 230 km / slab)^`exponent`, in km per km. */
export interface GradientLaw {
  gradient: number;
  exponent: number;
}

/** Fitted to all 628 COSMIC cases by `test/accuracy/fit-varying.ts`. */
export const FITTED_LAW: GradientLaw = { gradient: 0.306, exponent: 0.64 };

/** km^2: a typical hmF2 times a typical slab thickness. */
const REFERENCE_LAYER = 300 * 230;
/**
 * Far from the peak H+ then falls as z^-2; the closed forms below hold for this value alone. It also
 * caps the O+ gradient, because above it O+ would overtake H+ again.
 */
const HYDROGEN_GRADIENT = 0.5;
/** The law is not followed far past the cases. */
const LEAST_GRADIENT = 0.15;

/** In ln H. Newton's method squares it, so the root is good to about 1e-10. */
const LAST_STEP = 1e-5;
const MAX_STEPS = 100;

function layer(decay: number): number {
  return (4 * decay) / ((1 + decay) * (1 + decay));
}

function oxygenDecay(growth: number, gradient: number): number {
  return Math.exp(-Math.log(growth) / gradient);
}

/** The O+ layer's content above a height, in scale heights at the peak: a hypergeometric series. */
function oxygenAbove(growth: number, decay: number, gradient: number): number {
  const argument = decay / (1 + decay);
  let sum = 1;
  for (let n = 2, term = 1; term > 1e-12; n++) sum += term *= (argument * n) / (n - gradient);
  return (sum * growth * layer(decay)) / (1 - gradient);
}

/** The H+ layer's content below a height, in its scale heights at the peak. */
function hydrogenBelow(growth: number): number {
  return 4 * (Math.atan(growth) - growth / (1 + growth * growth)) + 2 - Math.PI;
}

/** Newton's method on ln content against ln H, which rises steadily and is nearly straight. */
function solveAtGradient(
  slab: number,
  transition: number,
  k: number,
  top: number,
  gradient: number,
  out: UnitSolution,
): boolean {
  if (!(slab < top)) return false;
  const wholeOxygen = oxygenAbove(1, 1, gradient);
  let low = slab / (k * (2 + Math.PI));
  let high = Infinity;
  let height = slab / wholeOxygen;
  for (let i = 0; i < MAX_STEPS; i++) {
    const rateO = gradient / height;
    const rateH = HYDROGEN_GRADIENT / (k * height);

    // Eq. 9 gives the ratio N_H / N_O at the peak. Each "slope" is a derivative by ln H.
    const growthO = 1 + rateO * transition;
    const growthH = 1 + rateH * transition;
    const decayO = oxygenDecay(growthO, gradient);
    const decayH = 1 / (growthH * growthH);
    const ratio = layer(decayO) / layer(decayH);
    const logRatioSlope =
      (transition / height) *
      ((1 - decayO) / ((1 + decayO) * growthO) - (1 - decayH) / ((1 + decayH) * growthH * k));
    const oxygen = 1 / (1 + ratio);
    const hydrogen = ratio * oxygen;

    // Eq. 8, ending at the top.
    const topO = 1 + rateO * top;
    const topH = 1 + rateH * top;
    const topDecayO = oxygenDecay(topO, gradient);
    const slabO = height * (wholeOxygen - oxygenAbove(topO, topDecayO, gradient));
    const slabH = k * height * hydrogenBelow(topH);
    const content = oxygen * slabO + hydrogen * slabH;
    const contentSlope =
      content -
      top * (oxygen * layer(topDecayO) + hydrogen * layer(1 / (topH * topH))) +
      (slabH - slabO) * oxygen * hydrogen * logRatioSlope;

    const step = (Math.log(slab / content) * content) / contentSlope;
    if (Math.abs(step) < LAST_STEP) {
      const last = ratio * (1 + logRatioSlope * step);
      out.scaleHeight = height * (1 + step);
      out.gradient = gradient;
      out.k = k;
      out.oxygen = 1 / (1 + last);
      out.hydrogen = last * out.oxygen;
      return true;
    }
    if (content < slab) low = height;
    else high = height;
    height *= Math.exp(step);
    if (!(height > low && height < high)) height = Math.sqrt(low * high);
  }
  return false;
}

/**
 * From one height to the next the O+ decay changes by ((m - 1) / (m + 1))^power, where m counts half
 * steps. Once m is large a [3/3] Padé approximant gives that to 1e-7, without a logarithm.
 */
const fill: ProfileShape['fill'] = (solution, nmF2, firstZ, stepZ, count, out, offset): void => {
  const { oxygen, hydrogen, scaleHeight, gradient, k } = solution;
  const peakO = 4 * nmF2 * oxygen;
  const peakH = 4 * nmF2 * hydrogen;
  const rateO = gradient / scaleHeight;
  const rateH = HYDROGEN_GRADIENT / (k * scaleHeight);
  const power = 1 / gradient;
  const second = (2 * power * power - 3) / 5;
  const third = (power * (power * power - 4)) / 15;
  let m = (2 * (1 / rateO + firstZ)) / stepZ + 1;
  let z = firstZ;
  let decayO = oxygenDecay(1 + rateO * z, gradient);
  for (let i = offset, end = offset + count; i < end; i++) {
    const squareH = (1 + rateH * z) * (1 + rateH * z);
    const belowO = (1 + decayO) * (1 + decayO);
    const belowH = (1 + squareH) * (1 + squareH);
    out[i] = (peakO * decayO * belowH + peakH * squareH * belowO) / (belowO * belowH);
    z += stepZ;
    if (m < 4 * power) decayO = oxygenDecay(1 + rateO * z, gradient);
    else {
      const odd = m * (m * m + second);
      const even = power * m * m + third;
      decayO *= (odd - even) / (odd + even);
    }
    m += 2;
  }
};

/** Low, thin layers have the steepest gradient. The content is counted up to `TOP_ALTITUDE`. */
export function varyingShape(law: GradientLaw): ProfileShape {
  return {
    solve(slab, transition, k, hmF2, out) {
      const free = law.gradient * Math.exp(law.exponent * Math.log(REFERENCE_LAYER / (hmF2 * slab)));
      const gradient = Math.min(HYDROGEN_GRADIENT, Math.max(LEAST_GRADIENT, free));
      return solveAtGradient(slab, transition, k, TOP_ALTITUDE - hmF2, gradient, out);
    },

    oxygenAt: ({ oxygen, scaleHeight, gradient }, z) =>
      oxygen * layer(oxygenDecay(1 + (gradient * z) / scaleHeight, gradient)),

    hydrogenAt: ({ hydrogen, scaleHeight, k }, z) =>
      hydrogen * layer(1 / (1 + (HYDROGEN_GRADIENT * z) / (k * scaleHeight)) ** 2),

    fill,
  };
}

export const varying = varyingShape(FITTED_LAW);
