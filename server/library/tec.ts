// What only some runs need, such as SQLite, is loaded when it is needed: loading is much of a short run's time.
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { FileReport } from '../../shared/api.js';
import { ParameterError } from '../../shared/errors.js';
import { formatTime } from '../../shared/time.js';
import { gatherFiles } from '../gnss/gather.js';
import { processGnss, type GnssOptions, type GnssOutcome, type StationTec } from '../gnss/process.js';
import { gnssKind } from '../read/gnss/detect.js';
import type { Store } from '../store/store.js';
import { checkTecOptions, type TecRequest } from './tec-options.js';
import type { TecOptions, TecReply, TecValue } from './tec-types.js';

export interface TecContext {
  db: string;
  /** Called as each station's day has been read. */
  onProgress?(done: number, total: number): void;
  /** Has the results before any file or the store is written, which may yet fail. */
  onComputed?(reply: TecReply): void;
}

function valuesOf({ report: { station, lat, lon }, values }: StationTec): TecValue[] {
  return values.map(({ time, tec, sigma, gpsBias }) => ({
    station,
    time: formatTime(time),
    lat,
    lon,
    tec,
    tecSigma: sigma,
    receiverBias: gpsBias ?? null,
  }));
}

async function store(outcome: GnssOutcome, opened: Store): Promise<FileReport[]> {
  const [{ importRecords }, { GNSS_FORMAT, stationResults }] = await Promise.all([
    import('../store/import/import.js'),
    import('../gnss/import.js'),
  ]);
  const reports: FileReport[] = [];
  for (const { name, produce } of stationResults(outcome))
    reports.push(await importRecords(opened, name, GNSS_FORMAT, produce));
  return reports;
}

async function writeRays({ rays, plot }: TecRequest, days: StationTec[]): Promise<void> {
  if (rays) await writeFile(rays, (await import('../export/rays-csv.js')).raysCsv(days));
  if (plot) await writeFile(plot, (await import('../export/plot/station-day-plot.js')).stationDaysSvg(days));
}

function passedOverWarning([first, ...others]: string[]): string[] {
  const more = others.length ? ` and ${others.length} more files` : '';
  return first ? [`passed over ${first}${more}: not GNSS data of the kind that was asked for there`] : [];
}

/** Vertical TEC over each station, from RINEX observations. */
export async function tec(
  options: TecOptions,
  { db, onProgress, onComputed }: TecContext,
): Promise<TecReply> {
  const request = checkTecOptions(options);
  const { files, failures, passedOver } = await gatherFiles(request);
  if (!failures.length && !files.some((file) => gnssKind(file) === 'observations'))
    throw new ParameterError(
      `${request.observations.join(', ')}: there are orbits or biases here, but no RINEX observations`,
    );
  const warnings = passedOverWarning(passedOver);
  let opened: Store | undefined;
  const open = async (): Promise<Store> => (opened ??= (await import('../store/store.js')).openStore(db));
  // A store is never created for the sake of its maps, and one that cannot be read does not stop the work.
  const storedMaps: GnssOptions['storedMaps'] = () =>
    open().then(
      (archive) => (time) => archive.tecMapsAt(time),
      (error: Error) => void warnings.push(`no stored TEC map is used: ${error.message}`),
    );
  try {
    const outcome = await processGnss(files, {
      ...request,
      keepRays: Boolean(request.rays || request.plot),
      storedMaps: existsSync(db) ? storedMaps : undefined,
      onProgress,
    });
    const report = {
      stations: outcome.days.map((day) => day.report),
      warnings: [...new Set([...warnings, ...outcome.warnings])],
      failures: [...failures, ...outcome.failures].map(({ name, error }) => ({
        file: name,
        error: error.message,
      })),
    };
    const reply: TecReply = { values: outcome.days.flatMap(valuesOf), ...report, imports: [] };
    onComputed?.(reply);
    if (request.import && outcome.days.length) reply.imports = await store(outcome, await open());
    if (request.report) await writeFile(request.report, `${JSON.stringify(report, null, 2)}\n`);
    if (outcome.days.length) await writeRays(request, outcome.days);
    return reply;
  } finally {
    opened?.close();
  }
}
