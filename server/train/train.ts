import { UTH_CAP } from '../../shared/fields/climatology/climatology.js';
import type { InputSet } from '../../shared/fields/climatology/inputs.js';
import {
  type FittedNetwork,
  inputsFor,
  NETWORK_OUTPUTS,
  type NetworkName,
} from '../../shared/fields/climatology/weights.js';
import { compileNetwork, type Network } from '../../shared/fields/network/network.js';
import { FormatError } from '../../shared/errors.js';
import { median } from '../../shared/median.js';
import { nmF2FromFoF2 } from '../../shared/reconstruction/peak.js';
import type { TrainingRow } from '../read/densities/training-table.js';
import { type Example, fitNetwork, LARGE_TABLE } from './fit-network.js';
import { tableArea, tableGaps } from './table-gaps.js';

export interface TrainOptions {
  fittedTo: string;
  seed: number;
  /** Passes over the table. By default there are more for a small one. */
  epochs?: number;
  onEpoch?(done: number, epochs: number): void;
}

export interface Score {
  rows: number;
  heldOutRows: number;
  /** The median error (%) of each output on the rows left out. */
  errors: Record<string, number>;
}

export interface Training {
  network: FittedNetwork;
  /** One for each table. */
  scores: Score[];
  /** What the tables lack, in words. */
  gaps: string[];
}

interface Split {
  fitted: Example[];
  heldOut: Example[];
}

/** Widths of the hidden layers. The globe takes wider ones, given enough rows to fit them. */
const HIDDEN: Record<'narrow' | 'wide', Record<NetworkName, number[]>> = {
  narrow: { peak: [48, 48, 48], uth: [32, 32], profile: [32, 32] },
  wide: { peak: [128, 128, 128], uth: [48, 48, 48], profile: [64, 64, 64] },
};
const MIN_ROWS = 100;

/** Every tenth row of a table is never fitted, and measures the error. */
export function isHeldOut(index: number): boolean {
  return index % 10 === 9;
}

/** Nothing unless the row has all the network's outputs. */
function targetsOf(name: NetworkName, { values }: TrainingRow): Omit<Example, 'inputs'> | undefined {
  const unit = name === 'profile' ? nmF2FromFoF2(values.foF2 ?? NaN) : 1;
  const atLeast = name === 'uth' && values.uth === Infinity;
  const targets = NETWORK_OUTPUTS[name].map((column) =>
    Math.log(atLeast ? UTH_CAP : (values[column] ?? NaN) / unit),
  );
  return targets.every(Number.isFinite) ? { targets, atLeast } : undefined;
}

function split(name: NetworkName, rows: TrainingRow[], inputSet: InputSet): Split {
  const parts: Split = { fitted: [], heldOut: [] };
  const width = inputSet.gains.length;
  const all = new Float64Array(rows.length * width);
  rows.forEach((row, index) => {
    const known = targetsOf(name, row);
    if (!known) return;
    const inputs = all.subarray(index * width, (index + 1) * width);
    inputSet.writer(row)(row, inputs, 0);
    parts[isHeldOut(index) ? 'heldOut' : 'fitted'].push({ inputs, ...known });
  });
  return parts;
}

/** Lower bounds are left out: each that is met would count as no error at all. */
function score(name: NetworkName, network: Network, { fitted, heldOut }: Split): Score {
  const errors = heldOut
    .filter(({ atLeast }) => !atLeast)
    .map(({ inputs, targets }) => network(inputs).map((log, i) => Math.abs(Math.expm1(log - targets[i]))));
  const percent = (output: number): number =>
    Number((100 * median(errors.map((row) => row[output]))).toFixed(2));
  return {
    rows: fitted.length,
    heldOutRows: heldOut.length,
    errors: Object.fromEntries(NETWORK_OUTPUTS[name].map((column, i) => [column, percent(i)])),
  };
}

/** Fits one network to the rows, of all the tables, that have all its outputs. */
export function trainNetwork(name: NetworkName, tables: TrainingRow[][], options: TrainOptions): Training {
  const used = tables.flat().filter((row) => targetsOf(name, row));
  const exact = used.filter(({ values }) => name !== 'uth' || values.uth !== Infinity).length;
  if (exact < MIN_ROWS) {
    throw new FormatError(
      `the ${name} network needs ${MIN_ROWS} rows with ${NETWORK_OUTPUTS[name].join(', ')}, and the table has ${exact}`,
    );
  }
  const area = tableArea(used);
  const inputSet = inputsFor(area);
  const splits = tables.map((rows) => split(name, rows, inputSet));
  const fitted = splits.flatMap((part) => part.fitted);
  const { fittedTo, seed, epochs = Math.max(100, Math.ceil(200_000 / fitted.length)) } = options;
  const weights = fitNetwork(fitted, {
    hidden: HIDDEN[area === 'globe' && fitted.length >= LARGE_TABLE ? 'wide' : 'narrow'][name],
    gains: inputSet.gains,
    epochs,
    seed,
    onEpoch: (done) => options.onEpoch?.(done, epochs),
  });
  const network = compileNetwork(weights);
  const lacking = tables.reduce((sum, rows) => sum + rows.length, 0) - used.length;
  const partial = lacking > 0 ? [`${lacking} rows lack a value that it needs, and were not used`] : [];
  const overall = score(name, network, { fitted, heldOut: splits.flatMap((part) => part.heldOut) });
  return {
    network: { fittedTo, area, fit: { ...overall, epochs, seed }, ...weights },
    scores: splits.map((part) => score(name, network, part)),
    gaps: [...partial, ...tableGaps(used, area)],
  };
}
