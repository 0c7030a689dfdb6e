import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { UTH_CAP } from '../../../shared/fields/climatology/climatology.js';
import {
  type ClimatologyWeights,
  NETWORK_NAMES,
  WEIGHTS_VERSION,
} from '../../../shared/fields/climatology/weights.js';
import { ParameterError } from '../../../shared/errors.js';
import { readWeights, weightsPath } from '../../maps/climatology.js';
import { solarFluxAt } from '../../maps/solar-flux.js';
import { describeReach } from '../../train/table-gaps.js';
import { trainNetwork } from '../../train/train.js';
import { readTrainingTable, type TrainingTable } from '../../read/densities/training-table.js';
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
    .description('fit the climatology, or its UTH network alone, to tables')
    .argument('<tables...>', 'model runs, or the CSV that "topside uth" prints; - is standard input')
    .requiredOption('--out <file>', 'the weights; name it in TOPSIDE_CLIMATOLOGY to use them')
    .option(
      '--base <file>',
      'weights that supply the networks the table has no columns for (default: those in use)',
    )
    .option('--label <text>', 'what results will say the fit is to (default: the names of the tables)')
    .option('--seed <n>', 'the same tables and seed give the same weights', wholeNumber('seed', 0), 1)
    .option(
      '--epochs <n>',
      'passes over the table (default: 100, or more for a small one)',
      wholeNumber('epochs', 1),
    )
    .action(run);
}

const note = (text: string): void => console.error(`note: ${text}`);
const warn = (text: string): void => console.error(`warning: ${text}`);

async function readTable(path: string, reading: ReadOptions): Promise<TrainingTable & { name: string }> {
  const file = await openSingle(path);
  const table = await readTrainingTable(file, {
    ...reading,
    note,
    warn,
    fluxAt: (time) => solarFluxAt(time).value,
  });
  const above = table.rows.filter(({ values }) => values.uth === Infinity).length;
  if (above > 0) note(`${above} rows with an empty uth are taken as "at least ${UTH_CAP} km".`);
  return { ...table, name: basename(file.name) };
}

async function run(paths: string[], { out, base, label, seed, epochs, ...reading }: Options): Promise<void> {
  const files = paths.map((path) => resolve(path));
  if (files.includes(resolve(out))) throw new ParameterError('out: it would overwrite the table');
  if (new Set(files).size < files.length) throw new ParameterError('tables: one is named twice');
  const tables = [];
  for (const path of paths) tables.push(await readTable(path, reading));
  const fitted = new Set(tables.flatMap(({ networks }) => networks));
  const kept = NETWORK_NAMES.filter((name) => !fitted.has(name));
  const weights: Partial<ClimatologyWeights> = {
    ...(kept.length > 0 ? readWeights(base ?? weightsPath()) : {}),
    version: WEIGHTS_VERSION,
  };
  for (const name of kept) note(`The ${name} network stays as fitted to ${weights[name]?.fittedTo}.`);

  // Only several tables need a column to tell them apart.
  const line = (cells: (string | number)[], table: string): string =>
    csvLine(paths.length > 1 ? [...cells, table] : cells);
  const report = [line(['output', 'fittedRows', 'heldOutRows', 'medianErrorPercent'], 'table')];
  for (const name of fitted) {
    const own = tables.filter(({ networks }) => networks.includes(name));
    const fittedTo = label?.trim() || own.map((table) => table.name).join(' and ');
    const onEpoch = (done: number, all: number): void => {
      if (done % Math.ceil(all / 5) === 0) console.error(`${name} network: pass ${done} of ${all}`);
    };
    const { network, scores, gaps } = trainNetwork(
      name,
      own.map(({ rows }) => rows),
      { fittedTo, seed, epochs, onEpoch },
    );
    weights[name] = network;
    if (typeof network.area === 'object') note(`The ${name} network ${describeReach(network.area)}.`);
    for (const gap of gaps) warn(`${name} network: ${gap}`);
    scores.forEach(({ rows, heldOutRows, errors }, i) => {
      for (const [output, error] of Object.entries(errors))
        report.push(line([output, rows, heldOutRows, error], own[i].name));
    });
  }
  await writeAtomically(out, [Buffer.from(`${JSON.stringify(weights)}\n`)]);
  process.stdout.write(report.join(''));
}
