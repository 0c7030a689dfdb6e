/** The constellations that are used, by their RINEX letters. */
export const SYSTEMS = ['G', 'E', 'C'] as const;
export type System = (typeof SYSTEMS)[number];

const NAMES: Record<string, string> = {
  G: 'GPS',
  E: 'Galileo',
  C: 'BeiDou',
  R: 'GLONASS',
  J: 'QZSS',
  I: 'NavIC',
  S: 'SBAS',
};

/** The least and greatest distance of a satellite from the Earth's centre, m. */
export const ORBIT_RADII: Record<System, [number, number]> = {
  G: [2.4e7, 2.9e7],
  // Two of Galileo's satellites were left in eccentric orbits.
  E: [2.3e7, 3.3e7],
  C: [2.7e7, 4.3e7],
};

export function isSystem(letter: string): letter is System {
  return (SYSTEMS as readonly string[]).includes(letter);
}

export function systemName(letter: string): string {
  return NAMES[letter] ?? `system ${letter}`;
}

/** Why a system that is not in `SYSTEMS` is not used. */
export function unusedCause(letter: string): string {
  return letter === 'R'
    ? "a receiver's bias differs from one of its frequency channels to the next, and cannot be told from the ionosphere"
    : 'only GPS, Galileo and BeiDou are used';
}

/** The system of a satellite such as `G07`, which a reader has passed. */
export function systemOf(satellite: string): System {
  return satellite[0] as System;
}
