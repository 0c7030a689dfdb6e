import type { Command } from 'commander';
import { FormatError, ParameterError } from '../../../shared/errors.js';
import { formatTime } from '../../../shared/time.js';
import { findTransition } from '../../../shared/transition/transition-height.js';
import { type UthProfile, readUthProfiles } from '../../read/densities/uth-profiles.js';
import { transitionSvg } from '../../export/plot/transition-plot.js';
import { type CsvCell, csvLine } from '../../../shared/csv-text.js';
import { writeAtomically } from '../../export/files/atomic-file.js';
import type { ReadOptions } from '../../read/format.js';
import { openSingle } from '../../read/single-file.js';
import { withTableOptions } from '../table-options.js';

interface Options extends ReadOptions {
  plot?: string;
  table?: boolean;
}

const PLACE = ['profile', 'time', 'lat', 'lon', 'f107'];
const RESULT = ['uth', 'sigma', 'oxygenScaleHeight', 'hydrogenScaleHeight', 'status'];

export function register(program: Command): void {
  withTableOptions(program.command('uth'))
    .description('find the O+/H+ transition height of measured profiles')
    .argument(
      '<file>',
      'a table with altitude (km) and ne, and for many profiles time, lat, lon; - is standard input',
    )
    .option('--plot <file.svg>', 'draw the profile and the two lines')
    .option('--table', 'print CSV for "topside train", as is done for a file of many profiles')
    .action(run);
}

function resultCells({ samples }: UthProfile): CsvCell[] {
  try {
    const { uth, sigma, oxygen, hydrogen } = findTransition(samples);
    return [
      ...[uth, sigma, oxygen.scaleHeight, hydrogen.scaleHeight].map((km) => Number(km.toFixed(1))),
      'ok',
    ];
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return [null, null, null, null, error.message];
  }
}

/** A profile that does not show the transition is a result: a row with the reason and no `uth`. */
function printTable(profiles: UthProfile[]): void {
  let found = 0;
  process.stdout.write(csvLine([...PLACE, ...RESULT]));
  for (const profile of profiles) {
    const { id, time, lat, lon, f107 } = profile;
    const cells = resultCells(profile);
    if (cells.at(-1) === 'ok') found++;
    process.stdout.write(
      csvLine([id, time === undefined ? null : formatTime(time), lat, lon, f107, ...cells]),
    );
  }
  if (found > 0) return console.error(`${found} of ${profiles.length} profiles show the transition`);
  const split = profiles.every(({ samples }) => samples.length < 3);
  throw new FormatError(
    split
      ? 'time or place changes from row to row; add a "profile" column that says which rows belong together'
      : 'no profile shows the transition; the status column says why',
  );
}

async function run(path: string, { plot, table, ...reading }: Options): Promise<void> {
  if (plot !== undefined && !/\.svg$/i.test(plot))
    throw new ParameterError(`plot: "${plot}" must end in .svg`);
  const note = (text: string): void => console.error(`note: ${text}`);
  const profiles = await readUthProfiles(await openSingle(path), { ...reading, note });
  const [{ samples }] = profiles;
  if (plot !== undefined) {
    if (profiles.length > 1)
      throw new ParameterError(`plot: it shows one profile, and the file has ${profiles.length}`);
    await writeAtomically(plot, [Buffer.from(transitionSvg(samples, findTransition(samples)))]);
  }
  if (table || profiles.length > 1) return printTable(profiles);
  const tidy = (_key: string, value: unknown): unknown =>
    typeof value === 'number' ? Number(value.toPrecision(7)) : value;
  console.log(JSON.stringify(findTransition(samples), tidy, 2));
}
