import { FormatError } from '../../shared/errors.js';
import type { InputFile } from '../read/unpack/input-file.js';
import { openPath } from '../read/unpack/open.js';
import { walk } from '../read/unpack/walk.js';
import { gnssFormat, gnssKind, type GnssKind } from '../read/gnss/detect.js';
import type { Failure } from './process.js';

const EXPECTED: Record<GnssKind, string> = {
  observations: 'RINEX observations, plain or Hatanaka',
  orbits: 'RINEX navigation or SP3 orbits',
  biases: 'biases as a CODE DCB table, Bias-SINEX or IONEX',
};

/**
 * The GNSS files at the paths given for each kind: files, archives or folders. Anything else in a folder or an
 * archive is passed over and named, but each path must hold something.
 */
export async function gatherFiles(
  paths: Record<GnssKind, string[]>,
): Promise<{ files: InputFile[]; failures: Failure[]; passedOver: string[] }> {
  const files = new Map<string, InputFile>();
  const failures: Failure[] = [];
  const passedOver = new Map<string, string>();
  const fail = (name: string, error: Error): void => void failures.push({ name, error });
  for (const kind of ['observations', 'orbits', 'biases'] as const) {
    for (const given of paths[kind]) {
      const failuresBefore = failures.length;
      let found = false;
      for await (const path of walk(given, fail)) {
        try {
          for await (const file of openPath(path, { onBadMember: fail })) {
            // Orbits and biases are welcome wherever they lie, but a folder of orbits adds no station.
            const key = `${path}\0${file.name}`;
            if (!gnssFormat(file) || (kind !== 'observations' && gnssKind(file) === 'observations')) {
              passedOver.set(key, file.name);
              continue;
            }
            files.set(key, file);
            found = true;
          }
        } catch (error) {
          fail(path, error as Error);
        }
      }
      if (!found && failures.length === failuresBefore)
        fail(given, new FormatError(`it does not hold ${EXPECTED[kind]}`));
    }
  }
  const named = new Set(failures.map(({ name }) => name));
  return {
    files: [...files.values()],
    failures,
    passedOver: [...passedOver].flatMap(([key, name]) => (files.has(key) || named.has(name) ? [] : name)),
  };
}
