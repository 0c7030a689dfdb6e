import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { reportOf, validate } from '../../library/validate.js';
import { printable } from '../../printable.js';
import { reportText } from '../../validate/report.js';
import { storeOption } from '../store-option.js';
import { withTableOptions } from '../table-options.js';

const EXAMPLES = `
Examples:
  topside validate passes.csv radar.csv --html report.html
  topside fetch --date 2022-03-31 && topside validate --date 2022-03-31
  topside validate --stations --from 2024-04-01 --to 2024-04-30`;

export function register(program: Command): void {
  withTableOptions(program.command('validate'))
    .description('errors of each profile against measured densities, or of the map against each station')
    .argument('[file...]', 'in-situ tracks, radar profiles or occultations; folders and archives of them')
    .option('--date <day>', "download that day's COSMIC occultations, and score the store against them")
    .option('--cache <folder>', 'with --date: where downloads are kept')
    .option('--refresh', 'with --date: download again what the cache holds')
    .option(
      '--altitudes <km>',
      "where to score profiles, as 450,800 or 400:1400:100 (default: 400:700:100, or a table's own)",
    )
    .option('--stations', 'predict each stored station from the others')
    .option('--from <time>', 'with --stations: the first time (default: the first with data)')
    .option('--to <time>', 'with --stations: the last time; a date means all of that day')
    .option('--every <duration>', 'with --stations: the spacing of the times (default: 1h)')
    .option('--json', 'print the report as JSON')
    .option('--html <file>', 'also write the report, with plots, as one HTML file')
    .addOption(storeOption())
    .addHelpText('after', EXAMPLES)
    .action(run);
}

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\x1b[K${text}\r`);
}

async function run(files: string[], { db, json, ...options }: { db: string; json?: boolean }): Promise<void> {
  if (!existsSync(db)) console.error(`there is no store at ${db}, so the map is the climatology alone`);
  const reply = await validate(
    { ...options, files },
    {
      db,
      onFailure({ file, text }) {
        console.error(printable(`${file}: ${text}`));
        process.exitCode = 1;
      },
      onProgress(done, total) {
        if (total) showProgress(`${done} of ${total} times`);
        else if (done % 100 === 0) showProgress(`${done} scored`);
      },
    },
  ).finally(() => showProgress(''));
  process.stdout.write(json ? `${JSON.stringify(reply, null, 2)}\n` : reportText(reportOf(reply)));
}
