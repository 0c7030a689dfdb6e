import { ParameterError } from '../../shared/errors.js';
import type { RecordSink } from '../read/format.js';
import type { InputFile } from '../read/unpack/input-file.js';
import { gnssKind } from '../read/gnss/detect.js';
import { groupBy } from './group-by.js';
import { processGnss, type Failure, type GnssOptions, type GnssOutcome } from './process.js';
import { noteLines, warningLines } from './report-lines.js';

/** What import reports call these results. */
export const GNSS_FORMAT = 'RINEX';

/** One station's TEC, ready to be stored. */
export interface GnssResult {
  name: string;
  produce(sink: RecordSink): void;
}

export function stationResults({ days, warnings }: GnssOutcome): GnssResult[] {
  return [...groupBy(days, ({ report }) => report.station)].map(([station, own]) => {
    const [first, ...others] = own.flatMap(({ report }) => report.files);
    return {
      name: others.length ? `${first} and ${others.length} more of ${station}` : first,
      produce(sink) {
        let row = 0;
        for (const { report, values } of own) {
          for (const { time, tec, sigma } of values)
            sink.observation(
              { station, time, lat: report.lat, lon: report.lon, tec, tecSigma: sigma },
              ++row,
            );
          for (const line of noteLines(report)) sink.note(line);
          for (const line of warningLines(report)) sink.warn(line);
        }
        for (const warning of warnings) sink.warn(warning);
      },
    };
  });
}

/**
 * One result for each station in any mixture of observation, orbit, bias and IONEX files. An IONEX file is
 * only a help with biases here, and never a failure: its own import reports on it.
 */
export async function computeGnss(
  files: InputFile[],
  options?: GnssOptions,
): Promise<{ results: GnssResult[]; failures: Failure[] }> {
  const own = files.filter((file) => gnssKind(file));
  if (!own.some((file) => gnssKind(file) === 'observations')) {
    const error = new ParameterError(
      'orbits and biases are not stored on their own: give them together with RINEX observations, in one import or one zip',
    );
    return { results: [], failures: own.map(({ name }) => ({ name, error })) };
  }
  const outcome = await processGnss(files, options);
  const names = new Set(own.map(({ name }) => name));
  return {
    results: stationResults(outcome),
    failures: outcome.failures.filter(({ name }) => names.has(name)),
  };
}
