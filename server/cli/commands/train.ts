import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { UTH_CAP } from '../../../shared/fields/climatology/climatology.js';
import {
  type ClimatologyWeights,
  NETWORK_NAMES,
  NETWORK_OUTPUTS,
  WEIGHTS_VERSION,
} from '../../../shared/fields/climatology/weights.js';
import { ParameterError } from '../../../shared/errors.js';
import { readWeights, weightsPath } from '../../maps/climatology.js';
import { tableGaps } from '../../train/table-gaps.js';
import { trainNetwork } from '../../train/train.js';
import { readTrainingTable } from '../../read/densities/training-table.js';
import { csvLine } from '../../../shared/csv-text.js';
import { writeAtomically } from '../../export/files/atomic-file.js';
import type { ReadOptions } from '../../read/format.js';
import { openSingle } from '../../read/single-file.js';
import { withTableOptions } from '../table-options.js';

interface Options extends ReadOptions {
  out: string;
  base?: string;
  label?: string;
  seed: number;
  epochs?: number;
}

function wholeNumber(parameter: string, least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new ParameterError(`${parameter}: "${text}" is not a whole number from ${least} to 999999999`);
  };
}

export function register(program: Command): void {
  withTableOptions(program.command('train'))
    .description('fit the climatology, or its UTH network alone, to a table')
    .argument('<table>', 'model runs, or the CSV that "topside uth" prints; - is standard input')
    .requiredOption('--out <file>', 'the weights; name it in TOPSIDE_CLIMATOLOGY to use them')
    .option(
      '--base <file>',
      'weights that supply the networks the table has no columns for (default: those in use)',
    )
    .option('--label <text>', 'what results will say the fit is to (default: the name of the table)')
    .option('--seed <n>', 'the same table and seed give the same weights', wholeNumber('seed', 0), 1)
    .option(
      '--epochs <n>',
      'passes over the table (default: 100, or more for a small one)',
      wholeNumber('epochs', 1),
    )
    .action(run);
}

async function run(path: string, { out, base, label, seed, epochs, ...reading }: Options): Promise<void> {
  if (resolve(out) === resolve(path)) throw new ParameterError('out: it would overwrite the table');
  const file = await openSingle(path);
  const note = (text: string): void => console.error(`note: ${text}`);
  const { rows, networks } = await readTrainingTable(file, { ...reading, note });
  const kept = NETWORK_NAMES.filter((name) => !networks.includes(name));
  const weights: Partial<ClimatologyWeights> =
    kept.length > 0 ? readWeights(base ?? weightsPath()) : { version: WEIGHTS_VERSION };
  for (const name of kept) note(`The ${name} network stays as fitted to ${weights[name]?.fittedTo}.`);
  const above = rows.filter(({ values }) => values.uth === Infinity).length;
  if (above > 0) note(`${above} rows with an empty uth are taken as "at least ${UTH_CAP} km".`);

  const fittedTo = label?.trim() || basename(file.name);
  const report = [csvLine(['output', 'fittedRows', 'heldOutRows', 'medianErrorPercent'])];
  for (const name of networks) {
    const onEpoch = (done: number, all: number): void => {
      if (done % Math.ceil(all / 5) === 0) console.error(`${name} network: pass ${done} of ${all}`);
    };
    const { fit } = (weights[name] = trainNetwork(name, rows, { fittedTo, seed, epochs, onEpoch }));
    const used = rows.filter(({ values }) => NETWORK_OUTPUTS[name].every((column) => column in values));
    for (const gap of tableGaps(used)) console.error(`warning: ${name} network: ${gap}`);
    for (const [output, error] of Object.entries(fit.errors))
      report.push(csvLine([output, fit.rows, fit.heldOutRows, error]));
  }
  await writeAtomically(out, [Buffer.from(`${JSON.stringify(weights)}\n`)]);
  process.stdout.write(report.join(''));
}
