import { FormatError } from '../../../shared/errors.js';
import type { GnssOptions } from '../../gnss/process.js';
import { gnssKind } from '../../read/gnss/detect.js';
import type { Archive } from '../archive.js';
import type { Batch } from './batch.js';
import { blankReport } from './tally.js';

/** Turns the batch's RINEX observations into TEC, all together, so that they share orbits and a bias solution. */
export async function addGnss(batch: Batch, archive: Archive): Promise<void> {
  const { gnssFiles, ionexFiles } = batch;
  if (gnssFiles.length === 0) return;
  const { GNSS_FORMAT, computeGnss } = await import('../../gnss/import.js');
  const options: GnssOptions = { storedMaps: async () => (time) => archive.tecMapsAt(time) };
  const { results, failures } = await computeGnss([...gnssFiles, ...ionexFiles], options).catch(
    (error: Error) => ({
      results: [],
      failures: gnssFiles.map(({ name }) => ({ name, error })),
    }),
  );

  // A missing orbit file is a wrong parameter to `topside tec`, but here it is a fault of these files alone.
  for (const { name, error } of failures)
    batch.fail(name, 'GNSS', error.name === 'ParameterError' ? new FormatError(error.message) : error);
  for (const file of gnssFiles) {
    const kind = gnssKind(file);
    if (kind === 'observations' || failures.some(({ name }) => name === file.name)) continue;
    const report = blankReport(file.name, `GNSS ${kind}`, 'unchanged');
    batch.report(
      results.length > 0
        ? { ...report, notes: ['Read to compute TEC, and not itself stored.'] }
        : { ...report, outcome: 'ignored', error: 'no observations could be processed with it' },
    );
  }
  for (const { name, produce } of results) await batch.addRecords({ name, format: GNSS_FORMAT, produce });
}
