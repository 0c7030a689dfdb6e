import type { Sigma } from '../api.js';
import { altitudeRuns } from './altitude-runs.js';
import type { Column } from './column.js';
import { foF2FromNmF2 } from './peak.js';
import { densityAt, emptySolution, type ProfileShape, type UnitSolution } from './profiles/shape.js';
import { SOLVED, solveCell } from './solve-cell.js';
import { STATUSES } from './status.js';

/** The relative step of the finite differences, well above the solvers' own error. */
const NUDGE = 1e-4;

/** Some quantity of a solution, `z` km above its peak. */
type Reading = (shape: ProfileShape, solution: UnitSolution, z: number) => number;

const scaleHeightOf: Reading = (_shape, solution) => solution.scaleHeight;

const hydrogenFractionAt: Reading = (shape, solution, z) => {
  const oxygen = shape.oxygenAt(solution, z);
  const hydrogen = shape.hydrogenAt(solution, z);
  // O+ falls faster, so by the time both have underflowed H+ has long been all there is.
  return oxygen > 0 ? hydrogen / (oxygen + hydrogen) : 1;
};

/**
 * The paper's method: the inputs are exact, and the profile starts at the peak. Its standard deviations
 * are of first order in independent errors of the inputs, and leave out the error of the shape itself.
 */
export class PaperColumn implements Column {
  readonly tooLow = STATUSES.indexOf('below-peak');
  private readonly solution = emptySolution();
  private nmF2 = NaN;
  private hmF2 = NaN;
  private topsideTec = NaN;
  private bottomsideTec = NaN;
  private uth = NaN;
  private dip = NaN;
  // The solution again, each time with one input nudged up.
  private readonly moreContent = emptySolution();
  private readonly higherUth = emptySolution();
  private readonly higherPeak = emptySolution();
  private nudged = false;
  // Relative errors of NmF2, of the slab thickness that follows from that, and of the slab from the contents.
  private peakError = NaN;
  private slabErrorFromPeak = NaN;
  private slabError = NaN;
  // km.
  private rise = NaN;
  private hmF2Error = NaN;
  private uthError = NaN;

  constructor(private readonly shape: ProfileShape) {}

  solve(
    nmF2: number,
    hmF2: number,
    topsideTec: number,
    bottomsideTec: number,
    uth: number,
    dip: number,
  ): number {
    this.nmF2 = nmF2;
    this.hmF2 = hmF2;
    this.topsideTec = topsideTec;
    this.bottomsideTec = bottomsideTec;
    this.uth = uth;
    this.dip = dip;
    return solveCell(this.shape, nmF2, hmF2, topsideTec, uth, dip, this.solution);
  }

  scaleHeight(): number {
    return this.solution.scaleHeight;
  }

  ne(altitude: number): number {
    return altitude < this.hmF2
      ? NaN
      : this.nmF2 * densityAt(this.shape, this.solution, altitude - this.hmF2);
  }

  oxygen(altitude: number): number {
    return altitude < this.hmF2 ? NaN : this.nmF2 * this.shape.oxygenAt(this.solution, altitude - this.hmF2);
  }

  hydrogen(altitude: number): number {
    return altitude < this.hmF2
      ? NaN
      : this.nmF2 * this.shape.hydrogenAt(this.solution, altitude - this.hmF2);
  }

  hydrogenFraction(altitude: number): number {
    return altitude < this.hmF2 ? NaN : hydrogenFractionAt(this.shape, this.solution, altitude - this.hmF2);
  }

  filler(altitudes: Float64Array): (out: Float32Array, offset: number) => void {
    const { shape, solution } = this;
    const runs = altitudeRuns([...altitudes]);
    return (out, offset) => {
      const { nmF2, hmF2 } = this;
      for (let run = 0; run < runs.length; run++) {
        const { start, count, step } = runs[run];
        const end = start + count;
        let band = start;
        while (band < end && altitudes[band] < hmF2) out[offset + band++] = NaN;
        if (end - band > 1)
          shape.fill(solution, nmF2, altitudes[band] - hmF2, step, end - band, out, offset + band);
        else if (band < end) out[offset + band] = nmF2 * densityAt(shape, solution, altitudes[band] - hmF2);
      }
    };
  }

  propagate(sigma: Sigma): void {
    const { shape, nmF2, hmF2, topsideTec, uth, dip } = this;
    const rise = NUDGE * (uth - hmF2);
    this.nudged =
      solveCell(shape, nmF2, hmF2, topsideTec * (1 + NUDGE), uth, dip, this.moreContent) === SOLVED &&
      solveCell(shape, nmF2, hmF2, topsideTec, uth + rise, dip, this.higherUth) === SOLVED &&
      solveCell(shape, nmF2, hmF2 + rise, topsideTec, uth, dip, this.higherPeak) === SOLVED;
    this.rise = rise;
    this.peakError = (2 * sigma.foF2) / foF2FromNmF2(nmF2);
    // TEC_b is a ratio times NmF2, so a denser peak thins the slab (TEC - TEC_b) / NmF2 twice over.
    this.slabErrorFromPeak = -this.peakError * (1 + (this.bottomsideTec || 0) / topsideTec);
    this.slabError = Math.sqrt(sigma.tec ** 2 + sigma.bottomsideTec ** 2) / topsideTec;
    this.hmF2Error = sigma.hmF2;
    this.uthError = sigma.uth;
  }

  scaleHeightSigma(): number {
    return this.deviation(scaleHeightOf, 0, 0);
  }

  neSigma(altitude: number): number {
    return this.nmF2 * this.deviation(densityAt, altitude - this.hmF2, this.peakError);
  }

  hydrogenFractionSigma(altitude: number): number {
    return this.deviation(hydrogenFractionAt, altitude - this.hmF2, 0);
  }

  /** `scaling` is the relative error that NmF2 gives the quantity directly, apart from the slab. */
  private deviation(read: Reading, z: number, scaling: number): number {
    const { shape, solution } = this;
    if (!(this.nudged && z >= 0)) return NaN;
    const value = read(shape, solution, z);
    const stepZ = NUDGE * solution.scaleHeight;
    const byLogSlab = (read(shape, this.moreContent, z) - value) / NUDGE;
    const byUth = (read(shape, this.higherUth, z) - value) / this.rise;
    const byZ = (read(shape, solution, z + stepZ) - value) / stepZ;
    const byHmF2 = (read(shape, this.higherPeak, z) - value) / this.rise - byZ;
    return Math.sqrt(
      (value * scaling + byLogSlab * this.slabErrorFromPeak) ** 2 +
        (byLogSlab * this.slabError) ** 2 +
        (byUth * this.uthError) ** 2 +
        (byHmF2 * this.hmF2Error) ** 2,
    );
  }
}
