// Profiles in which to look for the transition height. Unlike those to score, they may repeat an altitude.
import { FormatError } from '../../../shared/errors.js';
import type { DensitySample } from '../../../shared/transition/transition-height.js';
import type { InputFile } from '../unpack/input-file.js';
import { COLUMNS, describeProblem, openTables, type TableOptions } from '../table/table.js';
import { isPlaceholder, MAX_ALTITUDE } from './measured.js';
import { Omissions } from './omissions.js';

const SPEC = {
  columns: {
    altitude: COLUMNS.altitude,
    ne: COLUMNS.ne,
    id: { type: 'text', names: ['profile', 'profile id', 'profile number', 'ionogram', 'occultation'] },
    lat: COLUMNS.lat,
    lon: COLUMNS.lon,
    f107: COLUMNS.f107,
  },
  required: [['altitude'], ['ne']],
  time: 'optional',
} as const;

/** Time and place are those of its first row. */
export interface UthProfile {
  id?: string;
  time?: number;
  lat?: number;
  lon?: number;
  f107?: number;
  samples: DensitySample[];
}

/** Rows are of one profile where they share a `profile` cell or, without that column, a time and place. */
export async function readUthProfiles(file: InputFile, options: TableOptions = {}): Promise<UthProfile[]> {
  const profiles = new Map<string, UthProfile>();
  const omissions = new Omissions();
  let unusable = 0;
  for (const table of await openTables(file, SPEC, options)) {
    for await (const batch of table.batches()) {
      for (const { line, values, problems } of batch) {
        if (problems) {
          omissions.add(problems[0].reason, describeProblem(line, problems[0]));
          continue;
        }
        const { altitude, ne, ...where } = values;
        if (altitude === undefined || ne === undefined || ne < 0 || isPlaceholder(ne)) {
          unusable++;
          continue;
        }
        if (altitude > MAX_ALTITUDE)
          throw new FormatError(
            `line ${line}: ${altitude} is no altitude in km; head the column "altitude (m)"`,
          );
        const { id, time, lat, lon } = where;
        const key = JSON.stringify([table.sheet, table.has('id') ? id : [time, lat, lon]]);
        if (!profiles.has(key)) profiles.set(key, { ...where, samples: [] });
        profiles.get(key)?.samples.push({ altitude, ne });
      }
    }
  }
  omissions.report(profiles.size, options);
  if (profiles.size === 0) throw new FormatError('no row has both an altitude and a density above zero');
  if (unusable > 0)
    options.note?.(`Rows left out for lack of an altitude or a density above zero: ${unusable}.`);
  const all = [...profiles.values()];
  if (all.some(({ samples }) => new Set(samples.map(({ altitude }) => altitude)).size < samples.length)) {
    options.note?.(
      'Where a profile repeats an altitude, the median is used. If those rows are of different profiles, add a "profile" column.',
    );
  }
  return all;
}
