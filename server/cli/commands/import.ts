import type { Command } from 'commander';
import type { FileReport } from '../../../shared/api.js';
import type { ReadOptions } from '../../read/format.js';
import { storeFiles } from '../../library/import.js';
import { describeFile, describeTotal } from '../report-text.js';
import { storeOption } from '../store-option.js';
import { withTableOptions } from '../table-options.js';

interface Options extends ReadOptions {
  db: string;
  dryRun?: boolean;
  json?: boolean;
}

export function register(program: Command): void {
  withTableOptions(program.command('import'))
    .description('store files, folders and archives; each format is told from the content')
    .argument(
      '<path...>',
      'TEC maps, soundings, station tables and lists, solar and Kp indices, or RINEX with its orbits',
    )
    .option('--dry-run', 'report what would be stored, and store nothing')
    .option('--json', 'print the report as JSON')
    .addOption(storeOption())
    .action(run);
}

async function run(paths: string[], { db, json, ...options }: Options): Promise<void> {
  const onFile = (report: FileReport): void => {
    if (report.outcome === 'failed') console.error(describeFile(report));
    else if (!json) console.log(describeFile(report));
  };
  const onWait = (): void => console.error('waiting for another import to finish');
  const { reply } = await storeFiles(paths, options, { db, onFile, onWait });
  if (json) console.log(JSON.stringify(reply, null, 2));
  else {
    if (reply.files.length > 1) console.log(describeTotal(reply));
    if (reply.dryRun) console.log('dry run: the store was not changed');
  }
  if (reply.files.some(({ outcome }) => outcome === 'failed')) process.exitCode = 1;
}
