import { BANDS, type CodePair } from '../read/gnss/signals.js';
import type { System } from '../read/gnss/systems.js';

const LIGHT_SPEED = 299_792_458;

/** What follows from the frequencies of two bands. */
export interface Carriers {
  /** m. */
  wavelengths: [number, number];
  /** The ionosphere delays the second band this many times as much as the first. */
  gamma: number;
  /** Slant TEC for each metre, and each ns, that the second lags the first: 9.52 and 2.85 TECU on GPS L1 and L2. */
  tecuPerMetre: number;
  tecuPerNs: number;
}

export function carriersOf(system: System, codes: CodePair): Carriers {
  const [high, low] = codes.map((code) => BANDS[system][code[1]].frequency);
  const gamma = (high / low) ** 2;
  const tecuPerMetre = high ** 2 / (40.3e16 * (gamma - 1));
  return {
    wavelengths: [LIGHT_SPEED / high, LIGHT_SPEED / low],
    gamma,
    tecuPerMetre,
    tecuPerNs: tecuPerMetre * LIGHT_SPEED * 1e-9,
  };
}
