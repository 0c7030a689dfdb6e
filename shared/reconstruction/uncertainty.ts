import type { Sigma } from '../api.js';
import { foF2FromNmF2 } from './peak.js';
import { densityAt, emptySolution, type ProfileShape } from './profiles/shape.js';
import { SOLVED, solveCell } from './solve-cell.js';

/** The relative step of the finite differences, well above the solvers' own error. */
const NUDGE = 1e-4;

/**
 * One standard deviation of Ne, to first order in independent errors of the inputs. It leaves out
 * the error of the shape itself. Make one, then call `solve` for each place and `at` for each altitude.
 */
export class NeUncertainty {
  private readonly solution = emptySolution();
  // The solution again, each time with one input nudged up.
  private readonly moreContent = emptySolution();
  private readonly higherUth = emptySolution();
  private readonly higherPeak = emptySolution();
  private solved = false;
  private nmF2 = NaN;
  private hmF2 = NaN;
  // Relative errors of NmF2, of the slab thickness that follows from that, and of the slab from the contents.
  private peakError = NaN;
  private slabErrorFromPeak = NaN;
  private slabError = NaN;
  // km.
  private rise = NaN;
  private hmF2Error = NaN;
  private uthError = NaN;

  constructor(private readonly shape: ProfileShape) {}

  /** Returns the place's index in `STATUSES`. `bottomsideTec` is 0 where the topside content was given alone. */
  solve(
    nmF2: number,
    hmF2: number,
    topsideTec: number,
    bottomsideTec: number,
    uth: number,
    dip: number,
    sigma: Sigma,
  ): number {
    const { shape } = this;
    const rise = NUDGE * (uth - hmF2);
    let status = solveCell(shape, nmF2, hmF2, topsideTec, uth, dip, this.solution);
    if (status === SOLVED)
      status = solveCell(shape, nmF2, hmF2, topsideTec * (1 + NUDGE), uth, dip, this.moreContent);
    if (status === SOLVED) status = solveCell(shape, nmF2, hmF2, topsideTec, uth + rise, dip, this.higherUth);
    if (status === SOLVED)
      status = solveCell(shape, nmF2, hmF2 + rise, topsideTec, uth, dip, this.higherPeak);
    this.solved = status === SOLVED;
    this.nmF2 = nmF2;
    this.hmF2 = hmF2;
    this.rise = rise;
    this.peakError = (2 * sigma.foF2) / foF2FromNmF2(nmF2);
    // TEC_b is a ratio times NmF2, so a denser peak thins the slab (TEC - TEC_b) / NmF2 twice over.
    this.slabErrorFromPeak = -this.peakError * (1 + bottomsideTec / topsideTec);
    this.slabError = Math.sqrt(sigma.tec ** 2 + sigma.bottomsideTec ** 2) / topsideTec;
    this.hmF2Error = sigma.hmF2;
    this.uthError = sigma.uth;
    return status;
  }

  /** m^-3; NaN below the peak and where there is no solution. */
  at(altitude: number): number {
    const { shape, solution } = this;
    const z = altitude - this.hmF2;
    if (!(this.solved && z >= 0)) return NaN;
    const density = densityAt(shape, solution, z);
    const stepZ = NUDGE * solution.scaleHeight;
    const byLogSlab = (densityAt(shape, this.moreContent, z) - density) / NUDGE;
    const byUth = (densityAt(shape, this.higherUth, z) - density) / this.rise;
    const byZ = (densityAt(shape, solution, z + stepZ) - density) / stepZ;
    const byHmF2 = (densityAt(shape, this.higherPeak, z) - density) / this.rise - byZ;
    const variance =
      (density * this.peakError + byLogSlab * this.slabErrorFromPeak) ** 2 +
      (byLogSlab * this.slabError) ** 2 +
      (byUth * this.uthError) ** 2 +
      (byHmF2 * this.hmF2Error) ** 2;
    return this.nmF2 * Math.sqrt(variance);
  }
}
