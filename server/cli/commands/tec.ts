import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { csvLine } from '../../../shared/csv-text.js';
import { ParameterError } from '../../../shared/errors.js';
import { formatTime, parseDuration } from '../../../shared/time.js';
import { storeOption } from '../store-option.js';
import { gnssKind } from '../../read/gnss/detect.js';
import { gatherFiles } from '../../gnss/gather.js';
import { GNSS_FORMAT, stationResults } from '../../gnss/import.js';
import {
  DEFAULT_MASK,
  processGnss,
  type GnssOptions,
  type GnssOutcome,
  type StationTec,
} from '../../gnss/process.js';
import { reportLines } from '../../gnss/report.js';

interface Options {
  orbits?: string[];
  biases?: string[];
  estimateReceiverBias?: boolean;
  every: string;
  mask: string;
  threads?: string;
  report?: string;
  import?: boolean;
  db: string;
}

const COLUMNS = ['station', 'time', 'lat', 'lon', 'tec', 'tecSigma', 'receiverBias'];

export function register(program: Command): void {
  const repeated = (path: string, earlier: string[] = []): string[] => [...earlier, path];
  program
    .command('tec')
    .description('vertical TEC from GPS observations, as station CSV')
    .argument('<obs...>', 'RINEX observation files, plain or Hatanaka, or folders and archives of them')
    .option('--orbits <file>', 'broadcast navigation or SP3; may be repeated, or a folder', repeated)
    .option('--biases <file>', 'CODE DCB, Bias-SINEX or IONEX; may be repeated, or a folder', repeated)
    .option('--estimate-receiver-bias', 'estimate the bias even of a receiver that has a published one')
    .option('--every <duration>', 'the spacing of the results, 30s or more', '5m')
    .option('--mask <degrees>', 'the least elevation that is used', String(DEFAULT_MASK))
    .option('--threads <n>', 'stations worked on at once (default: the cores, up to 8)')
    .option('--report <file>', 'write the quality report as JSON')
    .option('--import', 'store the results too')
    .addOption(storeOption())
    .action(run);
}

function wholeNumber(text: string, parameter: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new ParameterError(`${parameter}: "${text}" is not a whole number from ${least} to ${most}`);
}

function settings({ every, mask, threads, estimateReceiverBias }: Options): GnssOptions {
  if (parseDuration(every, 'every') < 30_000) throw new ParameterError(`every: "${every}" is less than 30s`);
  return {
    every: parseDuration(every, 'every'),
    mask: wholeNumber(mask, 'mask', 5, 45),
    threads: threads === undefined ? undefined : wholeNumber(threads, 'threads', 1, 256),
    estimateReceiverBias,
    onProgress(done, total) {
      if (total > 1 && process.stderr.isTTY)
        process.stderr.write(`read ${done} of ${total} station-days${done < total ? '\r' : '\n'}`);
    },
  };
}

function rows({ report: { station, lat, lon, receiverBias }, values }: StationTec): string {
  return values
    .map(({ time, tec, sigma }) =>
      csvLine([station, formatTime(time), lat, lon, tec, sigma, receiverBias.value]),
    )
    .join('');
}

async function store(outcome: GnssOutcome, db: string): Promise<void> {
  // Loaded here, so that a run without --import does not wait for SQLite.
  const [{ openStore }, { importRecords }, { describeFile }] = await Promise.all([
    import('../../store/store.js'),
    import('../../store/import/import.js'),
    import('../report-text.js'),
  ]);
  const printed = new Set(outcome.days.flatMap(({ report }) => reportLines(report)));
  const opened = openStore(db);
  try {
    for (const { name, produce } of stationResults(outcome)) {
      const report = await importRecords(opened, name, GNSS_FORMAT, produce);
      console.error(describeFile({ ...report, notes: report.notes.filter((note) => !printed.has(note)) }));
      if (report.outcome === 'failed') process.exitCode = 1;
    }
  } finally {
    opened.close();
  }
}

async function run(observations: string[], options: Options): Promise<void> {
  const chosen = settings(options);
  const { files, failures } = await gatherFiles({
    observations,
    orbits: options.orbits ?? [],
    biases: options.biases ?? [],
  });
  if (!failures.length && !files.some((file) => gnssKind(file) === 'observations'))
    throw new ParameterError(
      `${observations.join(', ')}: there are orbits or biases here, but no RINEX observations`,
    );
  const outcome = await processGnss(files, chosen);
  failures.push(...outcome.failures);

  for (const { report } of outcome.days) console.error(reportLines(report).join('\n'));
  for (const warning of outcome.warnings) console.error(`warning: ${warning}`);
  for (const { name, error } of failures) console.error(`topside: ${name}: ${error.message}`);
  if (failures.length) process.exitCode = 1;

  // The files come first, because a reader such as `head` ends the program by closing the output.
  try {
    if (options.import && outcome.days.length) await store(outcome, options.db);
    if (options.report) {
      const report = {
        stations: outcome.days.map((day) => day.report),
        warnings: outcome.warnings,
        failures: failures.map(({ name, error }) => ({ file: name, error: error.message })),
      };
      await writeFile(options.report, `${JSON.stringify(report, null, 2)}\n`);
    }
  } finally {
    if (outcome.days.length) process.stdout.write(csvLine(COLUMNS));
    for (const day of outcome.days) process.stdout.write(rows(day));
  }
}
