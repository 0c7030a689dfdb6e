import { flattenError, type PlainError } from '../../shared/errors.js';
import type { InputFile } from '../read/unpack/input-file.js';
import { readObservations, type Sample } from '../read/gnss/observations.js';
import { slantTec, type SlantTec, type StationDay } from './slant-tec.js';

/** Plain data, so that it can cross threads. */
export interface StationDayResult {
  slant?: SlantTec;
  /** The names of the files that were read. */
  files: string[];
  warnings: string[];
  failures: { name: string; error: PlainError }[];
}

/** Works on all of one station's files of a day together, so that arcs run on from one into the next. */
export async function processStationDay(job: StationDay, files: InputFile[]): Promise<StationDayResult> {
  const result: StationDayResult = { files: [], warnings: [], failures: [] };
  const tracks = new Map<number, Sample[]>();
  for (const file of files) {
    try {
      const observations = await readObservations(file);
      for (const [prn, track] of observations.tracks) tracks.set(prn, (tracks.get(prn) ?? []).concat(track));
      result.files.push(file.name);
      result.warnings.push(...observations.warnings);
    } catch (error) {
      result.failures.push({ name: file.name, error: flattenError(error) });
    }
  }
  try {
    if (tracks.size) result.slant = slantTec(job, tracks);
  } catch (error) {
    result.failures.push(...result.files.map((name) => ({ name, error: flattenError(error) })));
  }
  return result;
}
