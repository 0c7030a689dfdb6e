/** The shapes that the paper's method can take. */
export const SHAPE_NAMES = ['epstein', 'chapman', 'exponential', 'varying'] as const;
export type ShapeName = (typeof SHAPE_NAMES)[number];

export const PROFILE_NAMES = [...SHAPE_NAMES, 'best'] as const;
export type ProfileName = (typeof PROFILE_NAMES)[number];

/** km: the GPS orbit, where the content that GNSS measures ends. */
export const TOP_ALTITUDE = 20_200;

/** A solved profile with its peak density taken as 1. Hot loops reuse one such object. */
export interface UnitSolution {
  /** Of O+ at the peak, km. */
  scaleHeight: number;
  /** How fast the O+ scale height grows with altitude, km per km. */
  gradient: number;
  /** The H+ scale height over that of O+ at the peak: 16 |sin dip|. */
  k: number;
  /** The two ions' shares of NmF2, which sum to 1. */
  oxygen: number;
  hydrogen: number;
}

/** One way for the two ions to fall off above the peak. `z` is km above the peak, never negative. */
export interface ProfileShape {
  /**
   * Meets the paper's three conditions, given the slab thickness TEC_t / NmF2 (km), the transition
   * height above the peak (km), k > 1 and hmF2 (km). Writes `out`; false when no profile of this
   * shape does.
   */
  solve(slab: number, transition: number, k: number, hmF2: number, out: UnitSolution): boolean;
  /** O+ density as a share of NmF2. */
  oxygenAt(solution: UnitSolution, z: number): number;
  /** H+ density as a share of NmF2. */
  hydrogenAt(solution: UnitSolution, z: number): number;
  /** The fast path: out[offset + i] = Ne at firstZ + i stepZ, for i < count and stepZ > 0. */
  fill(
    solution: UnitSolution,
    nmF2: number,
    firstZ: number,
    stepZ: number,
    count: number,
    out: Float32Array,
    offset: number,
  ): void;
}

/** Somewhere for `solve` to write. NaN makes the engine store each field as a double from the start. */
export function emptySolution(): UnitSolution {
  return { scaleHeight: NaN, gradient: NaN, k: NaN, oxygen: NaN, hydrogen: NaN };
}

/** Ne as a share of NmF2. */
export function densityAt(shape: ProfileShape, solution: UnitSolution, z: number): number {
  return shape.oxygenAt(solution, z) + shape.hydrogenAt(solution, z);
}
