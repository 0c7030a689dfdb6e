import { UTH_CAP } from '../../shared/fields/climatology/climatology.js';
import { type Example, fitNetwork } from '../../shared/fields/climatology/fit-network.js';
import {
  type Conditions,
  INPUT_COUNT,
  INPUT_GAINS,
  writeInputs,
} from '../../shared/fields/climatology/inputs.js';
import { compileNetwork, type NetworkWeights } from '../../shared/fields/climatology/network.js';
import {
  type FittedNetwork,
  NETWORK_OUTPUTS,
  type NetworkName,
} from '../../shared/fields/climatology/weights.js';
import { FormatError } from '../../shared/errors.js';
import { median } from '../../shared/median.js';
import { nmF2FromFoF2 } from '../../shared/reconstruction/peak.js';

export interface TrainingRow extends Conditions {
  /** By column. A `uth` of Infinity is somewhere above `UTH_CAP`. */
  values: Partial<Record<string, number>>;
}

export interface TrainOptions {
  fittedTo: string;
  seed: number;
  /** Passes over the table. By default there are more for a small one. */
  epochs?: number;
  onEpoch?(done: number, epochs: number): void;
}

const HIDDEN: Record<NetworkName, number[]> = { peak: [48, 48, 48], uth: [32, 32], profile: [32, 32] };
const MIN_ROWS = 100;

/** Every tenth row is never fitted, and measures the error. */
export function isHeldOut(index: number): boolean {
  return index % 10 === 9;
}

function toExample(name: NetworkName, row: TrainingRow): Example | undefined {
  const unit = name === 'profile' ? nmF2FromFoF2(row.values.foF2 ?? NaN) : 1;
  const atLeast = name === 'uth' && row.values.uth === Infinity;
  const targets = NETWORK_OUTPUTS[name].map((column) =>
    Math.log(atLeast ? UTH_CAP : (row.values[column] ?? NaN) / unit),
  );
  if (!targets.every(Number.isFinite)) return undefined;
  const inputs = new Float64Array(INPUT_COUNT);
  writeInputs(row, inputs);
  return { inputs, targets, atLeast };
}

/** Percent. Lower bounds are left out: each that is met would count as no error at all. */
function medianErrors(
  name: NetworkName,
  weights: NetworkWeights,
  examples: Example[],
): Record<string, number> {
  const network = compileNetwork(weights);
  const errors = examples
    .filter(({ atLeast }) => !atLeast)
    .map(({ inputs, targets }) => network(inputs).map((log, i) => Math.abs(Math.expm1(log - targets[i]))));
  return Object.fromEntries(
    NETWORK_OUTPUTS[name].map((column, i) => [
      column,
      Number((100 * median(errors.map((row) => row[i]))).toFixed(2)),
    ]),
  );
}

/** Fits one network to the rows that have all its outputs. */
export function trainNetwork(name: NetworkName, rows: TrainingRow[], options: TrainOptions): FittedNetwork {
  const fitted: Example[] = [];
  const heldOut: Example[] = [];
  rows.forEach((row, index) => {
    const example = toExample(name, row);
    if (example) (isHeldOut(index) ? heldOut : fitted).push(example);
  });
  const usable = [...fitted, ...heldOut].filter(({ atLeast }) => !atLeast).length;
  if (usable < MIN_ROWS) {
    throw new FormatError(
      `the ${name} network needs ${MIN_ROWS} rows with ${NETWORK_OUTPUTS[name].join(', ')}, and the table has ${usable}`,
    );
  }
  const { fittedTo, seed, epochs = Math.max(100, Math.ceil(200_000 / fitted.length)) } = options;
  const weights = fitNetwork(fitted, {
    hidden: HIDDEN[name],
    gains: INPUT_GAINS,
    epochs,
    seed,
    onEpoch: (done) => options.onEpoch?.(done, epochs),
  });
  const errors = medianErrors(name, weights, heldOut);
  return {
    fittedTo,
    fit: { rows: fitted.length, heldOutRows: heldOut.length, epochs, seed, errors },
    ...weights,
  };
}
