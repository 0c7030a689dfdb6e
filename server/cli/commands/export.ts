import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Command, Option } from 'commander';
import { INTERPOLATIONS } from '../../../shared/api.js';
import { ParameterError } from '../../../shared/errors.js';
import { LAYER_NAMES } from '../../../shared/raster/layers.js';
import { PROFILE_NAMES } from '../../../shared/reconstruction/profiles/shape.js';
import { EXPORT_FORMATS } from '../../export/encode.js';
import { tidily } from '../../export/files/atomic-file.js';
import type { MapSource } from '../../export/files/job.js';
import { SeriesReport } from '../../export/files/series-report.js';
import { exportMap, exportMaps, isFolder, isStandardOutput } from '../../library/export.js';
import type { ExportedFile } from '../../library/types.js';
import { openStore } from '../../store/store.js';
import { storeOption } from '../store-option.js';

/** With the library's other options, as text. */
interface Options {
  time?: string;
  from?: string;
  threads?: string;
  out: string;
}

function warn(warning: string): void {
  console.error(`warning: ${warning}`);
}

/** A mistyped path opens an empty store, so that is said aloud. */
function warnIfEmpty(db: string): void {
  const store = existsSync(db) ? openStore(db) : undefined;
  if (store?.isEmpty() ?? true) warn(`The store ${db} is empty: this is the climatology alone.`);
  store?.close();
}

function warnIfNotSimulated({ demo }: MapSource, files: ExportedFile[]): void {
  if (demo && !files.some(({ sources }) => sources.simulated))
    warn('--demo is ignored: it gives only 2005-04-04, and only while the store has no data of that day.');
}

async function exportOne({ threads: _threads, ...options }: Options, source: MapSource): Promise<void> {
  // Loaded here, because for a series only the threads need it and they should start at once.
  const { openMapper } = await import('../../export/files/open-mapper.js');
  const { mapper, close } = openMapper(source);
  const { out } = options;
  const write = (): Promise<ExportedFile> =>
    exportMap(options, mapper, (file) => {
      warnIfNotSimulated(source, [file]);
      console.error(file.basis.summary);
      file.warnings.forEach(warn);
    });
  try {
    if (isStandardOutput(out)) await write();
    else console.log((await tidily(isFolder(out) ? out : dirname(out), write)).path);
  } finally {
    close();
  }
}

async function exportMany(options: Options, source: MapSource): Promise<void> {
  let report: SeriesReport | undefined;
  const files = await tidily(options.out, () =>
    exportMaps(options, source, {
      onStart: (times) => (report = new SeriesReport(times, process.stderr)),
      onFile: (file) => report?.add(file),
    }),
  ).finally(() => report?.finish());
  warnIfNotSimulated(source, files);
  // Only now, so that a reader who stops early, such as `head`, cannot cut the work short.
  if (!process.stdout.isTTY) console.log(files.map(({ path }) => path).join('\n'));
}

async function run({
  db,
  demo = false,
  ...options
}: Options & { db: string; demo?: boolean }): Promise<void> {
  if ((options.time ?? options.from) === undefined)
    throw new ParameterError('time: give --time for one map, or --from and --to for a series');
  if (!demo) warnIfEmpty(db);
  await (options.from === undefined ? exportOne : exportMany)(options, { db, demo });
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
    .addOption(
      new Option('--compare [with]', 'per cent above the same layer with no measurements').preset(
        'climatology',
      ),
    )
    .option('--interpolation <method>', `${INTERPOLATIONS.join(', ')} (default: residual)`)
    .option('--f107 <sfu>', 'solar flux, in place of the three-month mean')
    .option('--stations <codes>', 'use only these stations')
    .option('--exclude <codes>', 'leave out these stations')
    .option('--compress <method>', 'none, or deflate for a Cloud Optimized GeoTIFF (default: none)')
    .option('--levels <values>', 'the contours to trace (default: about ten round values)')
    .option('--threads <count>', 'for a series (default: one a core)')
    .option('--demo', 'use the simulated day, 2005-04-04, unless real data cover it')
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
