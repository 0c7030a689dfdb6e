import type { InputFile } from '../unpack/input-file.js';
import { headText } from '../text.js';
import { dcb } from './bias-dcb.js';
import { ionexBiases } from './bias-ionex.js';
import { biasSinex } from './bias-sinex.js';
import type { GnssFormat } from './format.js';
import { hatanaka } from './hatanaka.js';
import { navigation } from './navigation.js';
import { rinex } from './rinex-records.js';
import { sp3 } from './sp3.js';

/** The registry. The first that recognises a file reads it. */
export const GNSS_FORMATS: GnssFormat[] = [rinex, hatanaka, navigation, sp3, biasSinex, ionexBiases, dcb];

export type GnssKind = 'observations' | 'orbits' | 'biases';

/** The format of a file that GNSS processing can read, told from its opening lines. */
export function gnssFormat(file: InputFile): GnssFormat | undefined {
  const start = headText(file)
    .slice(0, 2048)
    .replace(/^\s*\n/, '');
  return GNSS_FORMATS.find((format) => format.recognises(start));
}

/** What a file gives to GNSS processing. IONEX is a map first, so it has no kind here. */
export function gnssKind(file: InputFile): GnssKind | undefined {
  const kind = gnssFormat(file)?.kind;
  return kind === 'map' ? undefined : kind;
}
