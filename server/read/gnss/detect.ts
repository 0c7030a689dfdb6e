import type { InputFile } from '../unpack/input-file.js';
import { headText } from '../text.js';

export type GnssKind = 'observations' | 'orbits' | 'biases';
export type GnssFormat = 'rinex' | 'hatanaka' | 'navigation' | 'sp3' | 'dcb' | 'sinex' | 'ionex';

const KINDS: Partial<Record<GnssFormat, GnssKind>> = {
  rinex: 'observations',
  hatanaka: 'observations',
  navigation: 'orbits',
  sp3: 'orbits',
  dcb: 'biases',
  sinex: 'biases',
};

/** The format of a file that GNSS processing can read, told from its opening lines. */
export function gnssFormat(file: InputFile): GnssFormat | undefined {
  const start = headText(file)
    .slice(0, 2048)
    .replace(/^\s*\n/, '');
  const [first] = start.split('\n', 1);
  const label = first.slice(60).toUpperCase();
  if (label.startsWith('CRINEX VERS')) return 'hatanaka';
  if (label.startsWith('IONEX VERSION')) return 'ionex';
  if (label.startsWith('RINEX VERSION')) {
    const type = first[20].toUpperCase();
    if (type === 'O') return 'rinex';
    // RINEX 2 gives the navigation files of GLONASS, SBAS and Galileo letters of their own.
    return 'NGHE'.includes(type) ? 'navigation' : undefined;
  }
  if (/^#[a-d ][PV ]\d{4} [ \d]\d [ \d]\d /.test(first)) return 'sp3';
  if (first.startsWith('%=BIA')) return 'sinex';
  return /^DIFFERENTIAL \(\w\w-\w\w\) CODE BIASES/m.test(start) ? 'dcb' : undefined;
}

/** What a file gives to GNSS processing. IONEX is a map first, so it has no kind here. */
export function gnssKind(file: InputFile): GnssKind | undefined {
  const format = gnssFormat(file);
  return format && KINDS[format];
}
