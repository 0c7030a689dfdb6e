// Signals go by their RINEX 3 names: C for code or L for phase, the band, and how the signal is tracked.
import type { System } from './systems.js';

interface Band {
  /** Hz. */
  frequency: number;
  /** The ways of tracking that are used, the preferred first. */
  tracking: string;
}

export const BANDS: Record<System, Record<string, Band>> = {
  G: {
    1: { frequency: 1575.42e6, tracking: 'WCLXS' },
    2: { frequency: 1227.6e6, tracking: 'WLXSCD' },
    5: { frequency: 1176.45e6, tracking: 'QXI' },
  },
  E: {
    1: { frequency: 1575.42e6, tracking: 'CXB' },
    5: { frequency: 1176.45e6, tracking: 'QXI' },
    7: { frequency: 1207.14e6, tracking: 'QXI' },
    8: { frequency: 1191.795e6, tracking: 'QXI' },
    6: { frequency: 1278.75e6, tracking: 'CXB' },
  },
  C: {
    2: { frequency: 1561.098e6, tracking: 'IXQ' },
    1: { frequency: 1575.42e6, tracking: 'PXD' },
    6: { frequency: 1268.52e6, tracking: 'IXQ' },
    7: { frequency: 1207.14e6, tracking: 'IXQDZP' },
    5: { frequency: 1176.45e6, tracking: 'PXD' },
  },
};

/** The bands that are far enough apart to give TEC, the higher frequency first, and the preferred pair first. */
export const BAND_PAIRS: Record<System, string[]> = {
  G: ['12', '15'],
  E: ['15', '17', '18', '16'],
  C: ['26', '27', '15', '16', '17', '25'],
};

/** The two codes whose difference gives TEC. */
export type CodePair = [string, string];

/** RINEX 2 often does not say how a signal was tracked, so one of its types can stand for several. */
const OLD_NAMES: Record<System, Record<string, string>> = {
  G: {
    P1: 'C1W',
    C1: 'C1C',
    P2: 'C2W',
    C2: 'C2X C2L C2S',
    C5: 'C5Q C5X',
    // Version 2.12 gives the civil signals letters.
    CA: 'C1C',
    LA: 'L1C',
    CB: 'C1X C1L',
    LB: 'L1X',
    CC: 'C2X C2L C2S',
    LC: 'L2X',
  },
  E: { C1: 'C1C C1X', C5: 'C5Q C5X', C7: 'C7Q C7X', C8: 'C8Q C8X', C6: 'C6C C6X' },
  // Converters put B1I on either band.
  C: { C1: 'C2I', L1: 'L2I', C2: 'C2I', C6: 'C6I', C7: 'C7I' },
};

function newNames(system: System, type: string, version: number): string[] {
  if (type.length === 2) return OLD_NAMES[system][type]?.split(' ') ?? (type[0] === 'L' ? [type] : []);
  if (system === 'G') return [type.replace(/[PY]$/, 'W')];
  // RINEX 3.02 has B1I on band 1, which later versions give to B1C.
  const b1i = system === 'C' && (version < 3.03 ? /^.1[IQX]/ : /^.1[IQ]/).test(type);
  return [b1i ? `${type[0]}2${type[2]}` : type];
}

/** What a type in a RINEX header or a bias file can stand for, of the codes and phases that are used. */
export function signalNames(system: System, type: string, version: number = Infinity): string[] {
  return newNames(system, type, version).filter(([kind, band, tracking]) => {
    const known = BANDS[system][band];
    return known && (kind === 'L' || (kind === 'C' && known.tracking.includes(tracking)));
  });
}
