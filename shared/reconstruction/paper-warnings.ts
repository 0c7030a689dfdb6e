import type { Column } from './column.js';
import { INVALID, SOLVED } from './solve-cell.js';

/** Degrees. Past it field lines may be open, and the paper warns that its factor fails. */
export const MAX_TRUSTED_DIP = 75;
/** km. An O+ scale height outside it suggests that TEC and the peak do not belong together. */
export const USUAL_SCALE_HEIGHTS = [15, 250] as const;
/** Up to `altitude` (km), densities are measured to stay above `least` (m^-3). */
export const MEASURED_FLOOR = { altitude: 2000, least: 1e8 };

/** What to tell someone whose result by the paper's method is unphysical, or missing. */
export const TRY_BEST =
  'The profile "best" weighs the inputs by their errors instead of taking them as exact.';

/** What is doubtful in what the paper's method made of a column. `status` is an index into `STATUSES`. */
export function paperWarnings(status: number, column: Column, dip: number): string[] {
  if (status === INVALID) return [];
  if (status !== SOLVED) return [`The paper's method has no solution here. ${TRY_BEST}`];
  const warnings = [];
  if (Math.abs(dip) > MAX_TRUSTED_DIP) {
    warnings.push(
      `The dip of ${dip.toFixed(1)}° is steeper than ${MAX_TRUSTED_DIP}°: at high latitude the method overstates H+.`,
    );
  }
  const scaleHeight = column.scaleHeight();
  const [least, greatest] = USUAL_SCALE_HEIGHTS;
  const top = column.ne(MEASURED_FLOOR.altitude);
  if (scaleHeight < least || scaleHeight > greatest) {
    warnings.push(
      `The O+ scale height of ${scaleHeight.toFixed(1)} km is outside the usual ${least} to ${greatest} km: ` +
        `TEC and the peak may not belong together. ${TRY_BEST}`,
    );
  } else if (top < MEASURED_FLOOR.least) {
    warnings.push(
      `The upper part of this profile is unphysical: ${top.toExponential(0)} m^-3 at ${MEASURED_FLOOR.altitude} km, ` +
        `where measurements show more than ${MEASURED_FLOOR.least.toExponential(0)}. ${TRY_BEST}`,
    );
  }
  return warnings;
}
