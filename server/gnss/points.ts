/** One satellite through time, in columns: a day has a hundred thousand epochs of satellites. */
export interface Points {
  time: Float64Array;
  /** The sine of the elevation. */
  sine: Float64Array;
  /** Slant TEC from the code and from the phase, TECU. The code's may be NaN. */
  code: Float64Array;
  phase: Float64Array;
  /** The Melbourne-Wübbena combination, cycles: free of geometry and ionosphere, so constant until a slip. */
  wideLane: Float64Array;
  /** 1 where the receiver says that the phase may have slipped. */
  lostLock: Float64Array;
}

const COLUMNS = ['time', 'sine', 'code', 'phase', 'wideLane', 'lostLock'] as const;

export function pointsFrom(column: (name: keyof Points) => Float64Array): Points {
  return Object.fromEntries(COLUMNS.map((name) => [name, column(name)])) as Record<
    keyof Points,
    Float64Array
  >;
}

/** The pieces that begin at the first point and at each of `cuts`. */
export function cutAt(points: Points, cuts: number[]): Points[] {
  if (!cuts.length) return [points];
  return [0, ...cuts].map((start, index) => pointsFrom((name) => points[name].subarray(start, cuts[index])));
}
