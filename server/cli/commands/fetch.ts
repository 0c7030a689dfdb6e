import type { Command } from 'commander';
import type { SourceReport } from '../../../shared/api.js';
import { LimitError, ParameterError, SourceError } from '../../../shared/errors.js';
import { DAY, formatDate, parseTime, startOfDay } from '../../../shared/time.js';
import { describeFile } from '../report-text.js';
import { printable } from '../../printable.js';
import { defaultCachePath } from '../../settings.js';
import { chooseSources, DAY_SOURCES, fetchDay, requireFetchable } from '../../fetch/fetch-day.js';
import { TERMS } from '../../fetch/terms.js';
import { openStore } from '../../store/store.js';
import { storeOption } from '../store-option.js';

interface Options {
  date?: string;
  from?: string;
  to?: string;
  source?: string[];
  only?: boolean;
  stations?: string[];
  cache: string;
  refresh?: boolean;
  json?: boolean;
  db: string;
}

/** A mistyped year would otherwise ask the providers for decades. */
const MAX_DAYS = 366;

function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim())];
}

export function register(program: Command): void {
  program
    .command('fetch')
    .description('download and store public data: ionosondes, a global TEC map and solar indices')
    .option('--date <day>', 'a UT day such as 2019-04-05, or today or yesterday')
    .option('--from <day>', 'the first of several days')
    .option('--to <day>', 'the last of them')
    .option(
      '--source <name>',
      `one or more of ${DAY_SOURCES.join(', ')}; trignet alone is added to the others (default: all but trignet)`,
      collect,
    )
    .option('--only', 'with --source trignet: leave the other sources out')
    .option('--stations <codes>', 'with --source trignet: these stations only, comma-separated', collect)
    .option('--cache <folder>', 'where downloads are kept', defaultCachePath())
    .option('--refresh', 'download again what the cache holds')
    .option('--json', 'print the report as JSON')
    .addOption(storeOption())
    .action(run);
}

function parseDay(text: string, parameter: string): number {
  const back = ['today', 'yesterday'].indexOf(text.toLowerCase());
  const day = startOfDay(back < 0 ? parseTime(text, parameter) : Date.now() - back * DAY);
  requireFetchable(day, parameter);
  return day;
}

function chooseDays({ date, from, to }: Options): number[] {
  if (date !== undefined && from === undefined && to === undefined) return [parseDay(date, 'date')];
  if (date !== undefined || from === undefined || to === undefined)
    throw new ParameterError('give either --date, or both --from and --to');
  const first = parseDay(from, 'from');
  const length = (parseDay(to, 'to') - first) / DAY + 1;
  if (length < 1) throw new ParameterError(`to: ${to} is before --from ${from}`);
  if (length > MAX_DAYS)
    throw new LimitError(`from, to: ${length} days are past the limit of ${MAX_DAYS} a run`);
  return Array.from({ length }, (_, i) => first + i * DAY);
}

async function run(options: Options): Promise<void> {
  const { source: sources, only, refresh, json } = options;
  const days = chooseDays(options);
  const chosen = chooseSources({ sources, only });
  const stations = options.stations && [...new Set(options.stations.map((code) => code.toUpperCase()))];
  if (stations && !chosen.includes('trignet')) throw new ParameterError('stations: needs --source trignet');
  const odd = stations?.find((code) => !/^\w{4}$/.test(code));
  if (odd !== undefined) throw new ParameterError(`stations: "${odd}" is not a code of four characters`);

  const onProgress = (text: string): void => console.error(printable(text));
  const onSource = ({ source, error, files }: SourceReport): void => {
    if (!json) for (const file of files) if (file.outcome !== 'failed') console.log(describeFile(file));
    if (error) onProgress(`${source}: failed: ${error}`);
  };
  const store = openStore(options.db);
  const reports: SourceReport[] = [];
  try {
    for (const name of chosen) console.error(`Terms of use, ${name}: ${TERMS[name]}`);
    for (const [index, day] of days.entries()) {
      console.error(`\n${formatDate(day)}${days.length > 1 ? ` (day ${index + 1} of ${days.length})` : ''}`);
      const settings = { sources, only, stations, refresh, cacheDir: options.cache, onProgress, onSource };
      reports.push(...(await fetchDay(store, day, settings)));
    }
  } finally {
    store.close();
  }
  if (json) console.log(JSON.stringify({ sources: reports }, null, 2));
  const failed = reports.filter(({ ok }) => !ok).map(({ source, date }) => `${source} for ${date}`);
  if (failed.length > 0)
    throw new SourceError(
      `failed: ${failed.join(', ')}. Whatever did arrive is stored; run again for the rest`,
    );
}
