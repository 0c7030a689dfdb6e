// How the input fields follow from what is known at a node. The analysis first settles TEC, asks the
// estimator for a guess, corrects that guess by soundings and UTH values, and lets the estimator finish.
import type { Quantity } from '../api.js';
import type { FieldValues } from '../raster/lattice.js';

/** What stations other than receivers measure. */
export type Sounded = Exclude<Quantity, 'tec'>;

/** What is known at one place before any sounding is heard. Every number is continuous in place and time. */
export interface Evidence {
  time: number;
  lat: number;
  lon: number;
  /** The flux that drove the climatology, sfu. */
  f107: number;
  /** Degrees of inclination, at the climatology's peak. */
  dip: number;
  climatology: Record<Sounded | 'topsideTec', number>;
  /** TECU, from maps and receivers; it fades into the climatology's where nothing is measured. */
  tec: number;
  tecSigma: number;
  /** How far `tec` rests on measurements, from 0 to 1. */
  tecWeight: number;
  /** The day's median of `tec` less the climatology's, TECU. It fades to 0 with `tecWeight`. */
  excess: number;
}

/** What a station would be expected to measure. `bottomsideTec` is that of a layer with this `foF2`. */
export interface Guess extends Record<Sounded, number> {
  /** One standard deviation, as shares of the values; for `bottomsideTec`, of its ratio to NmF2. */
  spread: Record<Sounded, number>;
}

/** What stations make of a guess. The factor of `bottomsideTec` comes on top of NmF2's. */
export type Corrected = Record<Sounded, { factor: number; spread: number }>;

/** Called for every node, so both steps write into objects that the caller reuses. */
export interface Estimator {
  guess(evidence: Evidence, out: Guess): void;
  /** Writes every field but `dip`, and returns bits that `warnings` can put into words. */
  finish(evidence: Evidence, guess: Guess, corrected: Corrected, out: FieldValues): number;
  /** `flags` is the union of what `finish` returned over the nodes of a reply. */
  warnings(flags: number): string[];
}
