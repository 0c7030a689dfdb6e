import { magneticDip } from '../../../shared/fields/dip.js';
import { TECU_PER_NS } from '../constants.js';
import { SHELL_HEIGHT } from '../geometry.js';
import { fitBiases, type Receiver } from './bias-fit.js';
import { modelFor, networksOf } from './networks.js';

/** ns. */
export interface Measure {
  value: number;
  sigma: number;
}

export interface ReceiverBias extends Measure {
  method: 'published' | 'joint' | 'single-station';
  /** What the observations alone give, and from how many stations together. */
  estimate: Measure & { stations: number };
  /** The observations rule out the published value, so it was not used. */
  contradicted: boolean;
}

export interface BiasOptions {
  /** Estimate even the biases that are published. */
  estimateReceiverBias: boolean;
  /** Degrees. */
  mask: number;
}

type Candidate = Receiver & { published?: Measure };

/** A published bias further than this from the estimate, in sigmas and in ns, is of other hardware or codes. */
const CONTRADICTION = { sigmas: 3, ns: 2, nsInPartOfDay: 10 };
/** With fewer hours than this the model's error has no day and night to average over, and up to doubles. */
const ENOUGH_HOURS = 16;

/**
 * The error that no amount of data averages out, as a share of the vertical TEC. The shell's height and the
 * plasmasphere set it at middle latitudes; under the equatorial anomaly a lasting ridge or trough of TEC
 * looks just like a bias.
 */
function modelError({ position, rays }: Receiver): number {
  const dip = Math.abs(magneticDip(rays[0].time, position.lat, position.lon, SHELL_HEIGHT));
  return 0.08 + 0.2 * Math.max(0, Math.min(1, (55 - dip) / 15));
}

function solveNetwork(network: Candidate[], options: BiasOptions): ReceiverBias[] {
  const { values, sigmas, level, hours } = fitBiases(network, modelFor(network, options.mask));
  const brevity = Math.max(1, Math.min(2, Math.sqrt(ENOUGH_HOURS / hours)));
  const shared = (Math.max(...network.map(modelError)) * brevity * level) / TECU_PER_NS;
  const checked = network.map(({ published }, index) => {
    const estimate = {
      value: values[index],
      sigma: Math.hypot(sigmas[index], shared),
      stations: network.length,
    };
    if (!published || options.estimateReceiverBias) return { estimate, contradicted: false };
    const limit = Math.max(
      hours < ENOUGH_HOURS ? CONTRADICTION.nsInPartOfDay : CONTRADICTION.ns,
      CONTRADICTION.sigmas * Math.hypot(estimate.sigma, published.sigma),
    );
    const contradicted = Math.abs(published.value - estimate.value) > limit;
    return { estimate, contradicted, trusted: contradicted ? undefined : published };
  });
  // The model's error is common to the network, so published biases measure it for the other stations.
  let [weights, pull] = [shared ** -2, 0];
  checked.forEach(({ trusted }, index) => {
    if (!trusted) return;
    const weight = 1 / (trusted.sigma ** 2 + sigmas[index] ** 2);
    weights += weight;
    pull += weight * (trusted.value - values[index]);
  });
  return checked.map(({ trusted, ...check }, index) => ({
    ...check,
    value: trusted?.value ?? values[index] + pull / weights,
    sigma: trusted?.sigma ?? Math.hypot(sigmas[index], weights ** -0.5),
    method: trusted ? 'published' : network.length > 1 ? 'joint' : 'single-station',
  }));
}

/** Each receiver's bias on one day: the published one where it holds, and otherwise an estimate. */
export function receiverBiases<T extends Candidate>(
  receivers: T[],
  options: BiasOptions,
): Map<T, ReceiverBias> {
  const biases = new Map<T, ReceiverBias>();
  for (const network of networksOf(receivers))
    solveNetwork(network, options).forEach((bias, index) => biases.set(network[index], bias));
  return biases;
}
