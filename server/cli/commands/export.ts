import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Command, Option } from 'commander';
import { INTERPOLATIONS } from '../../../shared/api.js';
import { ParameterError } from '../../../shared/errors.js';
import { LAYER_NAMES } from '../../../shared/raster/layers.js';
import { PROFILE_NAMES } from '../../../shared/reconstruction/profiles/shape.js';
import { parseDuration, parseTime } from '../../../shared/time.js';
import { encodeGrid, EXPORT_FORMATS, type ExportFormat, exportFileName } from '../../export/encode.js';
import { tidily, writeAtomically } from '../../export/files/atomic-file.js';
import { chooseStore, type ExportJob } from '../../export/files/job.js';
import { SeriesReport } from '../../export/files/series-report.js';
import { exportRequest, parseRequest } from '../../parameters.js';
import { storeOption } from '../store-option.js';

interface SeriesFlags {
  to?: string;
  every?: string;
  threads?: string;
  out: string;
}

/** The rest are the parameters of `/api/grid.tif`, as text. */
interface Flags extends SeriesFlags {
  time?: string;
  from?: string;
  format?: ExportFormat;
  db: string;
  demo?: boolean;
}

const EXTENSIONS: Record<string, ExportFormat | undefined> = {
  '.tif': 'tif',
  '.tiff': 'tif',
  '.nc': 'nc',
  '.csv': 'csv',
  '.geojson': 'geojson',
  '.json': 'geojson',
};

const STANDARD_OUTPUT = ['-', '/dev/stdout'];

function warn(warning: string): void {
  console.error(`warning: ${warning}`);
}

function isFolder(path: string): boolean {
  return /[/\\]$/.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
}

function formatOfFile(out: string, format: ExportFormat | undefined): ExportFormat {
  const implied = EXTENSIONS[extname(out).toLowerCase()];
  if (format && implied && format !== implied) {
    throw new ParameterError(`format: ${format} contradicts the extension of ${out}`);
  }
  const chosen = format ?? implied;
  if (chosen) return chosen;
  throw new ParameterError(
    `out: "${out}" does not end in .tif, .nc, .csv or .geojson; say which with --format`,
  );
}

async function exportOne(job: ExportJob, time: number, out: string): Promise<void> {
  // Loaded here, because for a series only the threads need it and they should start at once.
  const { openMapper } = await import('../../export/files/open-mapper.js');
  const { mapper, close } = openMapper(job);
  try {
    const product = mapper.product({ ...job.request, time });
    const { chunks, warnings } = encodeGrid(product, job.format, job.options);
    console.error(product.provenance.basis.summary);
    warnings.forEach(warn);
    if (STANDARD_OUTPUT.includes(out)) return await pipeline(chunks, process.stdout, { end: false });
    const path = isFolder(out) ? join(out, exportFileName(product, job.format)) : out;
    await tidily(dirname(path), () => writeAtomically(path, chunks));
    console.log(path);
  } finally {
    close();
  }
}

async function exportMany(job: ExportJob, from: number, flags: SeriesFlags): Promise<void> {
  const { to, every = '15m', out, threads = String(availableParallelism()) } = flags;
  if (to === undefined) throw new ParameterError('to: is needed with --from');
  if (!/^[1-9]\d{0,2}$/.test(threads)) {
    throw new ParameterError(`threads: "${threads}" is not a whole number from 1 to 999`);
  }
  if (!isFolder(out) && (STANDARD_OUTPUT.includes(out) || EXTENSIONS[extname(out).toLowerCase()])) {
    throw new ParameterError(
      `out: a series needs a folder, not "${out}"; choose its files' type with --format`,
    );
  }
  const { exportSeries, schedule } = await import('../../export/files/series.js');
  const times = schedule(from, parseTime(to, 'to'), parseDuration(every, 'every'));
  const report = new SeriesReport(times, process.stderr);
  const paths: string[] = [];
  try {
    await exportSeries(job, times, { folder: out, threads: Number(threads) }, (file) => {
      paths.push(file.path);
      report.add(file);
    });
  } finally {
    report.finish();
  }
  // Only now, so that a reader who stops early, such as `head`, cannot cut the work short.
  if (!process.stdout.isTTY) console.log(paths.join('\n'));
}

async function run({
  time,
  from,
  to,
  every,
  threads,
  out,
  format,
  db,
  demo,
  ...parameters
}: Flags): Promise<void> {
  if (from !== undefined) parseTime(from, 'from');
  else if (time === undefined) {
    throw new ParameterError('time: give --time for one map, or --from and --to for a series');
  }
  if (out === '') throw new ParameterError('out: is empty');
  const {
    time: first,
    compress,
    levels,
    ...request
  } = parseRequest(exportRequest, { ...parameters, time: time ?? from });
  const job: ExportJob = {
    request,
    format: from !== undefined || isFolder(out) ? (format ?? 'tif') : formatOfFile(out, format),
    options: { compress, levels },
    db: chooseStore(db, demo === true, warn),
  };
  if (from === undefined) await exportOne(job, first, out);
  else await exportMany(job, first, { to, every, threads, out });
}

export function register(program: Command): void {
  program
    .command('export')
    .description('write a map, or a series of them, as GeoTIFF, netCDF, CSV or GeoJSON contours')
    .addOption(
      new Option('--time <time>', 'ISO 8601, UTC unless it has a zone').conflicts(['from', 'to', 'every']),
    )
    .option('--from <time>', 'the first time of a series')
    .option('--to <time>', 'its last time, included')
    .option('--every <duration>', 'its spacing (default: 15m)')
    .requiredOption('--layer <name>', LAYER_NAMES.join(', '))
    .option('--altitudes <km>', 'such as 450,800 or 300:1000:50; for ne, neSigma and hydrogenFraction')
    .addOption(new Option('--altitude <km>').hideHelp())
    .requiredOption('--out <path>', 'a file, a folder, or - for standard output')
    .addOption(
      new Option('--format <format>', "by default the file's extension, or tif in a folder").choices(
        Object.keys(EXPORT_FORMATS),
      ),
    )
    .option('--bbox <w,s,e,n>', 'outer edges, degrees (default: 15,-36,34,-21)')
    .option('--step <degrees>', 'the size of a cell (default: 0.1)')
    .option('--profile <shape>', `${PROFILE_NAMES.join(', ')} (default: epstein)`)
    .option('--interpolation <method>', `${INTERPOLATIONS.join(', ')} (default: residual)`)
    .option('--f107 <sfu>', 'solar flux, in place of the three-month mean')
    .option('--stations <codes>', 'use only these stations')
    .option('--exclude <codes>', 'leave out these stations')
    .option('--compress <method>', 'none, or deflate for a Cloud Optimized GeoTIFF (default: none)')
    .option('--levels <values>', 'the contours to trace (default: about ten round values)')
    .option('--threads <count>', 'for a series (default: one a core)')
    .option('--demo', 'use the simulated day, 2005-04-04, while the store is empty')
    .addOption(storeOption())
    .addHelpText(
      'after',
      `
Examples:
  topside export --demo --time 2005-04-04T10:00Z --layer ne --altitudes 450,800 --out ne.tif
  topside export --from 2019-04-05T00:00Z --to 2019-04-05T23:45Z --layer uth --format nc --out maps`,
    )
    .action(run);
}
