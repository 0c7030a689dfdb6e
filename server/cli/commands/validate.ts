import { existsSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { FormatError, ParameterError } from '../../../shared/errors.js';
import { DAY, MINUTE, parseDuration, parseTime } from '../../../shared/time.js';
import { Mapper } from '../../maps/mapper.js';
import type { ReadOptions } from '../../read/format.js';
import { parseZone } from '../../read/table/zones.js';
import { parseAltitudes } from '../../../shared/number-lists.js';
import type { Archive } from '../../store/archive.js';
import { openStore } from '../../store/store.js';
import { EMPTY_ARCHIVE } from '../../maps/empty-archive.js';
import { profileReport } from '../../validate/profile-report.js';
import { readProfiles } from '../../read/densities/read-profiles.js';
import { type Report, reportHtml, reportText } from '../../validate/report.js';
import { printable } from '../../printable.js';
import { stationReport } from '../../validate/station-report.js';
import { validateProfiles } from '../../validate/validate-profiles.js';
import { validateStations } from '../../validate/validate-stations.js';
import { storeOption } from '../store-option.js';
import { withTableOptions } from '../table-options.js';

interface Options extends ReadOptions {
  db: string;
  stations?: boolean;
  altitudes?: string;
  from?: string;
  to?: string;
  every?: string;
  json?: boolean;
  html?: string;
}

interface Outcome {
  json: object;
  report: Report;
}

const MAX_ALTITUDES = 200;

export function register(program: Command): void {
  withTableOptions(program.command('validate'))
    .description('errors of each shape against measured profiles, or of the map against each station')
    .argument('[file...]', 'COSMIC ionPrf files or tables of profiles; folders and archives of them')
    .option(
      '--altitudes <km>',
      "where to score, as 450,800 or 400:1400:100 (default: 400:700:100, or a table's own)",
    )
    .addOption(
      new Option('--stations', 'predict each stored station from the others').conflicts([
        'altitudes',
        'timezone',
        'dateOrder',
      ]),
    )
    .option('--from <time>', 'with --stations: the first time (default: the first with data)')
    .option('--to <time>', 'with --stations: the last time; a date means all of that day')
    .option('--every <duration>', 'with --stations: the spacing of the times (default: 1h)')
    .option('--json', 'print the report as JSON')
    .option('--html <file>', 'also write the report, with plots, as one HTML file')
    .addOption(storeOption())
    .action(run);
}

async function ofProfiles(paths: string[], archive: Archive, options: Options): Promise<Outcome> {
  const altitudes =
    options.altitudes === undefined
      ? undefined
      : [...new Set(parseAltitudes(options.altitudes, MAX_ALTITUDES))];
  if (options.timezone !== undefined) parseZone(options.timezone);
  const notes: { file: string; text: string }[] = [];
  const failed: typeof notes = [];
  const profiles = readProfiles(paths, {
    ...options,
    onNote: (file, text) => notes.push({ file, text }),
    onFailure(file, text) {
      console.error(printable(`${file}: ${text}`));
      failed.push({ file, text });
    },
  });
  const validation = await validateProfiles(profiles, new Mapper(archive), altitudes);
  if (validation.shape.profiles + validation.map.profiles === 0) {
    const causes = validation.shape.skipped.map(({ text, first }) => `\n  ${printable(first)}: ${text}`);
    throw new FormatError(`no profile could be scored${causes.join('')}`);
  }
  if (failed.length > 0) process.exitCode = 1;
  const lines = [
    ...failed.map(({ file, text }) => `${file} could not be read: ${text}`),
    ...notes.map(({ file, text }) => `${file}: ${text}`),
  ];
  return { json: { ...validation, failed, notes }, report: profileReport(validation, lines) };
}

function showProgress(done: number, total: number): void {
  if (process.stderr.isTTY)
    process.stderr.write(done < total - 1 ? `\r${done} of ${total} times` : '\r\x1b[K');
}

function ofStations(archive: Archive, options: Options): Outcome {
  const every = parseDuration(options.every ?? '1h', 'every');
  if (every < MINUTE) throw new ParameterError('every: must be 1m or more');
  const from = options.from === undefined ? -Infinity : parseTime(options.from, 'from');
  const to =
    options.to === undefined
      ? Infinity
      : parseTime(options.to, 'to') + (/^[\d-]+$/.test(options.to) ? DAY - 1 : 0);
  if (from > to) throw new ParameterError('from: is after --to');
  const validation = validateStations(archive, { from, to, every, onProgress: showProgress });
  return { json: validation, report: stationReport(validation) };
}

async function run(paths: string[], options: Options): Promise<void> {
  const { db, stations, html } = options;
  if (Boolean(stations) === paths.length > 0)
    throw new ParameterError('give either files of measured profiles or --stations');
  if (!stations && (options.from ?? options.to ?? options.every) !== undefined)
    throw new ParameterError('--from, --to and --every go with --stations');
  if (html !== undefined && [db, ...paths].some((path) => resolve(path) === resolve(html)))
    throw new ParameterError(`html: ${html} is an input, and would be overwritten`);
  const store = existsSync(db) ? openStore(db) : undefined;
  if (!store) console.error(`there is no store at ${db}, so the map is the climatology alone`);
  try {
    const archive = store ?? EMPTY_ARCHIVE;
    const { json, report } = stations
      ? ofStations(archive, options)
      : await ofProfiles(paths, archive, options);
    process.stdout.write(options.json ? `${JSON.stringify(json, null, 2)}\n` : reportText(report));
    if (html !== undefined) writeFileSync(html, reportHtml(report));
  } finally {
    store?.close();
  }
}
