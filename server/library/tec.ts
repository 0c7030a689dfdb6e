// What only some runs need, such as SQLite, is loaded when it is needed: loading is much of a short run's time.
import { writeFile } from 'node:fs/promises';
import type { FileReport } from '../../shared/api.js';
import { ParameterError } from '../../shared/errors.js';
import { formatTime } from '../../shared/time.js';
import { gatherFiles } from '../gnss/gather.js';
import { processGnss, type GnssOutcome, type StationTec } from '../gnss/process.js';
import { gnssKind } from '../read/gnss/detect.js';
import { checkTecOptions } from './tec-options.js';
import type { TecOptions, TecReply, TecValue } from './tec-types.js';

export interface TecContext {
  db: string;
  /** Called as each station's day has been read. */
  onProgress?(done: number, total: number): void;
  /** Has the results before any file or the store is written, which may yet fail. */
  onComputed?(reply: TecReply): void;
}

function valuesOf({ report: { station, lat, lon, receiverBias }, values }: StationTec): TecValue[] {
  return values.map(({ time, tec, sigma }) => ({
    station,
    time: formatTime(time),
    lat,
    lon,
    tec,
    tecSigma: sigma,
    receiverBias: receiverBias.value,
  }));
}

async function store(outcome: GnssOutcome, db: string): Promise<FileReport[]> {
  const [{ openStore }, { importRecords }, { GNSS_FORMAT, stationResults }] = await Promise.all([
    import('../store/store.js'),
    import('../store/import/import.js'),
    import('../gnss/import.js'),
  ]);
  const opened = openStore(db);
  try {
    const reports: FileReport[] = [];
    for (const { name, produce } of stationResults(outcome))
      reports.push(await importRecords(opened, name, GNSS_FORMAT, produce));
    return reports;
  } finally {
    opened.close();
  }
}

/** Vertical TEC over each station, from RINEX observations. */
export async function tec(
  options: TecOptions,
  { db, onProgress, onComputed }: TecContext,
): Promise<TecReply> {
  const request = checkTecOptions(options);
  const { files, failures } = await gatherFiles(request);
  if (!failures.length && !files.some((file) => gnssKind(file) === 'observations'))
    throw new ParameterError(
      `${request.observations.join(', ')}: there are orbits or biases here, but no RINEX observations`,
    );
  const outcome = await processGnss(files, { ...request, onProgress });
  const report = {
    stations: outcome.days.map((day) => day.report),
    warnings: outcome.warnings,
    failures: [...failures, ...outcome.failures].map(({ name, error }) => ({
      file: name,
      error: error.message,
    })),
  };
  const reply: TecReply = { values: outcome.days.flatMap(valuesOf), ...report, imports: [] };
  onComputed?.(reply);
  if (request.import && outcome.days.length) reply.imports = await store(outcome, db);
  if (request.report) await writeFile(request.report, `${JSON.stringify(report, null, 2)}\n`);
  return reply;
}
