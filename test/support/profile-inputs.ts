import type { ProfileInputs } from '../../shared/api.js';

export type Given = Partial<Omit<ProfileInputs, 'nmF2' | 'topsideTec'>>;

/** A midday at Grahamstown, with whatever is given in its place. */
export function profileInputs(given: Given = {}): ProfileInputs {
  const inputs = { foF2: 8.3, hmF2: 270, tec: 23, bottomsideTec: 6.5, uth: 1050, dip: -63, ...given };
  return { ...inputs, nmF2: 1.24e10 * inputs.foF2 ** 2, topsideTec: inputs.tec! - inputs.bottomsideTec! };
}
