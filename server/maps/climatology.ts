import { readFileSync } from 'node:fs';
import { type Climatology, createClimatology } from '../../shared/fields/climatology/climatology.js';
import {
  type ClimatologyWeights,
  type FittedNetwork,
  inputsFor,
  NETWORK_NAMES,
  NETWORK_OUTPUTS,
  WEIGHTS_VERSION,
} from '../../shared/fields/climatology/weights.js';
import { FormatError } from '../../shared/errors.js';
import { packagePath } from '../installation.js';

const SHIPPED = packagePath('data', 'climatology.json');

let loaded: Climatology | undefined;

/** `data/climatology.json`, or the file that TOPSIDE_CLIMATOLOGY names. */
export function weightsPath(): string {
  return process.env.TOPSIDE_CLIMATOLOGY || SHIPPED;
}

/** Outside the box of a user's regional network, the shipped one applies. */
export function loadClimatology(): Climatology {
  const path = weightsPath();
  return (loaded ??= createClimatology(
    readWeights(path),
    path === SHIPPED ? undefined : readWeights(SHIPPED),
  ));
}

function areNumbers(values: unknown, count: number): boolean {
  return Array.isArray(values) && values.length === count && values.every(Number.isFinite);
}

function isWhole(network: Partial<FittedNetwork> | undefined, outputs: number): boolean {
  if (typeof network?.fittedTo !== 'string' || !Array.isArray(network.layers)) return false;
  const { area } = network;
  if (area !== undefined && area !== 'globe' && !areNumbers(area, 4)) return false;
  const inputs = inputsFor(area).gains.length;
  let width = inputs;
  for (const layer of network.layers) {
    const next = layer?.biases?.length;
    if (!areNumbers(layer?.biases, next) || !areNumbers(layer.weights, width * next)) return false;
    width = next;
  }
  return width === outputs && areNumbers(network.low, inputs) && areNumbers(network.high, inputs);
}

export function readWeights(path: string): ClimatologyWeights {
  const refusal = (cause: string): FormatError => new FormatError(`climatology ${path}: ${cause}`);
  let weights: ClimatologyWeights | null;
  try {
    weights = JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    throw refusal(error instanceof SyntaxError ? 'it is not whole JSON' : (error as Error).message);
  }
  if (weights?.version !== 1 && weights?.version !== WEIGHTS_VERSION)
    throw refusal('it was not written by this version of "topside train"');
  for (const name of NETWORK_NAMES) {
    if (!isWhole(weights[name], NETWORK_OUTPUTS[name].length))
      throw refusal(`its ${name} network is missing or damaged`);
  }
  return weights;
}
