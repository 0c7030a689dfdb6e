import { PROFILE_HEIGHTS } from './weights.js';

// ln Ne is nearly straight against this stretched height, so few knots carry it.
const stretch = (z: number): number => Math.log(1 + z / 150);
const KNOTS = [0, ...PROFILE_HEIGHTS].map(stretch);
const WIDTHS = KNOTS.slice(1).map((knot, i) => knot - KNOTS[i]);

/**
 * Ne / NmF2 at z km above the peak, through its logarithms at `PROFILE_HEIGHTS`; null outside them.
 * A monotone cubic (Fritsch and Butland's slopes) that is flat at the peak.
 */
export function referenceProfile(logShares: Iterable<number>): (z: number) => number | null {
  const values = [0, ...logShares];
  const chords = WIDTHS.map((width, i) => (values[i + 1] - values[i]) / width);
  const slopes = values.map((_, i) => {
    if (i === chords.length) return chords[i - 1];
    if (i === 0 || chords[i - 1] * chords[i] <= 0) return 0;
    const [before, after] = [2 * WIDTHS[i] + WIDTHS[i - 1], WIDTHS[i] + 2 * WIDTHS[i - 1]];
    return (before + after) / (before / chords[i - 1] + after / chords[i]);
  });
  return (z) => {
    const u = stretch(z);
    const i = KNOTS.findIndex((knot, index) => index > 0 && u <= knot) - 1;
    if (!(z >= 0) || i < 0) return null;
    const t = (u - KNOTS[i]) / WIDTHS[i];
    const bend = (1 - t) * (slopes[i] - chords[i]) - t * (slopes[i + 1] - chords[i]);
    return Math.exp(values[i] + WIDTHS[i] * t * (chords[i] + (1 - t) * bend));
  };
}
