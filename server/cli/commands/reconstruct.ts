import { once } from 'node:events';
import { type Command, Option } from 'commander';
import { csvLine } from '../../../shared/csv-text.js';
import { FormatError } from '../../../shared/errors.js';
import { PROFILE_NAMES } from '../../../shared/reconstruction/profiles/shape.js';
import { GIVEN_TABLE, type GivenOptions, resultHeader, resultOf } from '../../maps/given-table.js';
import type { ReadOptions } from '../../read/format.js';
import { openSingle } from '../../read/single-file.js';
import { openTables } from '../../read/table/table.js';
import { parseAltitudes } from '../../../shared/number-lists.js';
import { parseRequest, reconstructRequest } from '../../parameters.js';
import { withTableOptions } from '../table-options.js';

const MAX_COMPLAINTS = 20;
const OUTPUT_CHUNK = 64 * 1024;

interface Options extends ReadOptions {
  altitudes: string;
  profile: string;
  f107?: string;
}

export function register(program: Command): void {
  withTableOptions(program.command('reconstruct'))
    .description('print a topside profile for each row of a table')
    .argument('<file>', 'CSV, TSV or xlsx; - is standard input')
    .option('--altitudes <list>', 'km, comma-separated; an item may be first:last:step', '450,800')
    .addOption(
      new Option('--profile <shape>', 'the shape of the profile').choices(PROFILE_NAMES).default('epstein'),
    )
    .option('--f107 <sfu>', 'solar flux for filling inputs, in place of the three-month mean')
    .addHelpText(
      'after',
      `
Columns: foF2 or nmF2; hmF2; topsideTec, or tec with bottomsideTec; uth; dip.
A missing uth, dip or bottomsideTec is filled from time, lat and lon.

Example:
  printf 'foF2,hmF2,topsideTec,uth,dip\\n8,300,15,900,-62\\n' | topside reconstruct -`,
    )
    .action(run);
}

async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

async function run(path: string, { altitudes, profile, f107, ...reading }: Options): Promise<void> {
  const options = {
    ...parseRequest(reconstructRequest.pick({ profile: true, f107: true }), { profile, f107 }),
    altitudes: [...new Set(parseAltitudes(altitudes))],
  };
  try {
    await reconstructFile(path, options, reading);
  } catch (error) {
    if (error instanceof FormatError && path !== '-') error.message = `${path}: ${error.message}`;
    throw error;
  }
}

async function reconstructFile(path: string, options: GivenOptions, reading: ReadOptions): Promise<void> {
  const note = (text: string): void => console.error(`note: ${text}`);
  const tables = await openTables(await openSingle(path), GIVEN_TABLE, { ...reading, note });
  const { header } = tables[0];
  const other = tables.find((table) => csvLine(table.header) !== csvLine(header));
  if (other)
    throw new FormatError(
      `the sheets "${tables[0].sheet}" and "${other.sheet}" have different columns; save each as a file of its own`,
    );

  let output = csvLine(resultHeader(header, options));
  let complaints = 0;
  for (const table of tables) {
    const where = tables.length > 1 ? `sheet "${table.sheet}", ` : '';
    for await (const rows of table.batches()) {
      for (const row of rows) {
        const { cells, complaint, failed } = resultOf(row, options);
        output += csvLine([...table.ownCells(row), ...cells]);
        if (failed) process.exitCode = 1;
        if (complaint && ++complaints <= MAX_COMPLAINTS)
          console.error(`${where}line ${row.line}: ${complaint}`);
        if (output.length < OUTPUT_CHUNK && row !== rows.at(-1)) continue;
        await print(output);
        output = '';
      }
    }
  }
  await print(output);
  if (complaints > MAX_COMPLAINTS)
    console.error(`and ${complaints - MAX_COMPLAINTS} more rows; see the column "warnings"`);
}
