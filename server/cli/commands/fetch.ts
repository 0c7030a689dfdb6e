import type { Command } from 'commander';
import { SourceError } from '../../../shared/errors.js';
import { TERMS } from '../../fetch/terms.js';
import { fetchData } from '../../library/fetch.js';
import { DAY_SOURCES } from '../../library/fetch/options.js';
import type { FetchOptions } from '../../library/fetch-types.js';
import { printable } from '../../printable.js';
import { defaultCachePath } from '../../settings.js';
import { describeFile } from '../report-text.js';
import { storeOption } from '../store-option.js';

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
      `one or more of ${DAY_SOURCES.join(', ')}; trignet alone is added to the others (default: giro, ionex, solar)`,
      collect,
    )
    .option('--only', 'with --source trignet: leave the other sources out')
    .option('--stations <codes>', 'with --source trignet: these stations only, comma-separated', collect)
    .option('--bbox <west,south,east,north>', 'take the stations in this box (default: South Africa)')
    .option('--cache <folder>', 'where downloads are kept', defaultCachePath())
    .option('--refresh', 'download again what the cache holds')
    .option('--json', 'print the report as JSON')
    .addOption(storeOption())
    .action(run);
}

async function run({ db, json, ...options }: FetchOptions & { db: string; json?: boolean }): Promise<void> {
  const onProgress = (text: string): void => console.error(printable(text));
  const reply = await fetchData(options, {
    db,
    onProgress,
    onStart: (sources) => sources.forEach((name) => console.error(`Terms of use, ${name}: ${TERMS[name]}`)),
    onSource({ source, error, files }): void {
      if (!json) for (const file of files) if (file.outcome !== 'failed') console.log(describeFile(file));
      if (error) onProgress(`${source}: failed: ${error}`);
    },
  });
  if (json) console.log(JSON.stringify(reply, null, 2));
  const failed = reply.sources.filter(({ ok }) => !ok).map(({ source, date }) => `${source} for ${date}`);
  if (failed.length > 0)
    throw new SourceError(
      `failed: ${failed.join(', ')}. Whatever did arrive is stored; run again for the rest`,
    );
}
