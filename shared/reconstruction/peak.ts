/** Electrons per m^2 in one TEC unit. */
export const TECU = 1e16;

/** The content, in TECU, of 1 km at 1 m^-3. */
export const TECU_PER_KM = 1000 / TECU;

/** m^-3 per MHz^2 of plasma frequency. */
const DENSITY_PER_MHZ2 = 1.24e10;

/** km. There are next to no electrons below it. */
const BASE_OF_IONOSPHERE = 90;
const SIMPSON_STEPS = 64;

export function nmF2FromFoF2(foF2: number): number {
  return DENSITY_PER_MHZ2 * foF2 * foF2;
}

export function foF2FromNmF2(nmF2: number): number {
  return Math.sqrt(nmF2 / DENSITY_PER_MHZ2);
}

/** An alpha-Chapman layer, as a share of its peak, `x` scale heights above the peak. */
export function alphaChapman(x: number): number {
  return Math.exp(0.5 * (1 - x - Math.exp(-x)));
}

/** The topside that a Digisonde draws from its scale height at the peak (km): a model, not a measurement. */
export function ionosondeTopside(nmF2: number, hmF2: number, scaleF2: number, altitude: number): number {
  return nmF2 * alphaChapman((altitude - hmF2) / scaleF2);
}

/**
 * Bottomside content, TECU, from IRI's F2 function exp(-x^B1) / cosh x with x = (hmF2 - h) / B0.
 * It leaves out the E layer, the valley and the F1 ledge, so by day it is a little low.
 */
export function bottomsideFromShape(nmF2: number, hmF2: number, b0: number, b1: number): number {
  const step = Math.max(0, hmF2 - BASE_OF_IONOSPHERE) / b0 / SIMPSON_STEPS;
  let sum = 0;
  for (let i = 0; i <= SIMPSON_STEPS; i++) {
    const weight = i === 0 || i === SIMPSON_STEPS ? 1 : 2 + 2 * (i % 2);
    sum += (weight * Math.exp(-((i * step) ** b1))) / Math.cosh(i * step);
  }
  return ((sum * step) / 3) * b0 * nmF2 * TECU_PER_KM;
}
