import type { Sigma } from '../api.js';

/**
 * The profile over one place. Hot loops make one, then call `solve` for each place and ask about it.
 * Altitudes are km and densities m^-3; an answer is NaN where the profile has none.
 */
export interface Column {
  /** The index in `STATUSES` of an altitude under the profile's lowest. */
  readonly tooLow: number;
  /** Returns the place's index in `STATUSES`. `bottomsideTec` is NaN where it is not known. */
  solve(
    nmF2: number,
    hmF2: number,
    topsideTec: number,
    bottomsideTec: number,
    uth: number,
    dip: number,
  ): number;
  /** Of O+ at the peak, km. */
  scaleHeight(): number;
  ne(altitude: number): number;
  oxygen(altitude: number): number;
  hydrogen(altitude: number): number;
  hydrogenFraction(altitude: number): number;
  /** The fast path: a function that writes `ne` at all these altitudes, for whichever place is solved. */
  filler(altitudes: Float64Array): (out: Float32Array, offset: number) => void;

  /** Takes the errors of the solved place's inputs, which the standard deviations below then follow. */
  propagate(sigma: Sigma): void;
  scaleHeightSigma(): number;
  neSigma(altitude: number): number;
  hydrogenFractionSigma(altitude: number): number;
}
