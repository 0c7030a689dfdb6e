import { dot } from '../../../shared/dot.js';
import type { BiasReport, Measure } from '../../../shared/api-tec.js';
import type { Channel } from '../channels.js';
import { Belief } from './belief.js';
import { fitBiases, type Receiver } from './bias-fit.js';
import { handoversOf } from './handovers.js';
import { leanOnMaps, type MapReader } from './map-prior.js';
import { dipNear, modelFor, networksOf } from './networks.js';
import { objectionsAmong, objectionTo, rulesOut, type Objection } from './objections.js';

export interface ReceiverBias extends Omit<BiasReport, 'published'> {
  /** To the published value. */
  objection?: Objection;
}

export interface StationBiases {
  /** By channel. */
  biases: ReceiverBias[];
  /** The TEC maps that the level was drawn towards. */
  maps: string[];
}

export interface BiasOptions {
  /** Estimate even the biases that are published. */
  estimateReceiverBias: boolean;
  /** Degrees. */
  mask: number;
  readMaps?: MapReader;
}

interface Candidate extends Receiver {
  channels: Channel[];
}

/** With fewer hours than this the model's error has no day and night to average over, and up to doubles. */
const ENOUGH_HOURS = 16;
/** TECU. The errors of levelling and of satellites' biases do not wholly average out in one channel. */
const CHANNEL_ERROR = 0.3;

/**
 * The error that no amount of data averages out, as a share of the vertical TEC. The shell's height and the
 * plasmasphere set it, and both weigh more towards the magnetic equator.
 */
function modelError(station: Receiver): number {
  return 0.08 + 0.08 * Math.max(0, Math.min(1, (55 - Math.abs(dipNear(station))) / 15));
}

function channelsOf(network: Candidate[]): { station: Candidate; channel: Channel }[] {
  return network.flatMap((station) => station.channels.map((channel) => ({ station, channel })));
}

/** What the observations alone say of the biases, by station and then channel, in TECU. */
function estimate(network: Candidate[], mask: number): Belief {
  const { values, covariance, level, hours } = fitBiases(network, modelFor(network, mask));
  const brevity = Math.max(1, Math.min(2, Math.sqrt(ENOUGH_HOURS / hours)));
  const shared = Math.max(...network.map(modelError)) * brevity * level;
  const all = channelsOf(network);
  const modelled = (i: number, j: number): number => {
    // A receiver that was there for part of the day has the model's error of those hours.
    const [a, b] = [all[i], all[j]];
    const partial = a.station.channels.some(({ from }) => from !== a.channel.from);
    const ownHours = partial && a.station === b.station && a.channel.from === b.channel.from;
    return shared ** 2 * (ownHours ? 1.5 : 1) + (i === j ? CHANNEL_ERROR ** 2 : 0);
  };
  const belief = new Belief(
    values,
    covariance.map((row, i) => row.map((own, j) => own + modelled(i, j))),
  );
  for (const station of network) {
    const first = all.findIndex((one) => one.station === station);
    for (const { earlier, later, step, variance } of handoversOf(station)) {
      const gains = values.map(
        (_, index) => Number(index === first + later) - Number(index === first + earlier),
      );
      belief.measure(gains, step - dot(gains, belief.values), variance);
    }
  }
  return belief;
}

async function solveNetwork(network: Candidate[], options: BiasOptions): Promise<StationBiases[]> {
  const belief = estimate(network, options.mask);
  const all = channelsOf(network);
  const alone = network.length === 1;
  const believed = (index: number): Measure => {
    const { tecuPerNs } = all[index].channel;
    return { value: belief.values[index] / tecuPerNs, sigma: belief.sigma(index) / tecuPerNs };
  };
  const estimates = all.map((_, index) => ({ ...believed(index), stations: network.length }));
  const single = all.map(({ station, channel }, index) => {
    const rivals = estimates.filter((_, other) => {
      const { system, codes } = all[other].channel;
      return (
        other !== index && all[other].station === station && system + codes === channel.system + channel.codes
      );
    });
    return objectionTo(channel, estimates[index], rivals);
  });
  const channels = all.map(({ channel }) => channel);
  const standing = [...channels.keys()].filter(
    (index) => channels[index].published && !rulesOut(single[index]),
  );
  const mutual = objectionsAmong(channels, standing, belief);
  const checked = channels.map(({ published }, index) => {
    const objection = mutual.get(index) ?? single[index];
    return {
      objection,
      trusted: options.estimateReceiverBias || rulesOut(objection) ? undefined : published,
    };
  });
  // The model's error is common to all, so published biases measure it for the other stations and signals.
  const anchor = (variance: (trusted: Measure) => number): void =>
    checked.forEach(({ trusted }, index) => {
      if (!trusted) return;
      const { tecuPerNs } = channels[index];
      const gains = belief.values.map((_, other) => Number(other === index));
      belief.measure(
        gains,
        tecuPerNs * trusted.value - belief.values[index],
        tecuPerNs ** 2 * variance(trusted),
      );
    });
  anchor(({ sigma }) => sigma ** 2);
  const unanchored = alone && !checked.some(({ trusted }) => trusted);
  const maps = unanchored && options.readMaps ? await leanOnMaps(network[0], belief, options.readMaps) : [];
  const sigmas = all.map((_, index) => believed(index).sigma);
  // Published values are used as they stand, so the others must fit them as they stand, or TEC would step.
  anchor(() => 0);
  const biases = checked.map(({ trusted, objection }, index): ReceiverBias => {
    const { value, sigma } = trusted ?? { value: believed(index).value, sigma: sigmas[index] };
    const method = trusted ? 'published' : alone ? 'single-station' : 'joint';
    return { value, sigma, method, estimate: estimates[index], objection };
  });
  return network.map((station) => ({
    biases: biases.filter((_, index) => all[index].station === station),
    maps,
  }));
}

/** Each receiver's biases on one day: the published ones where they hold, and otherwise estimates. */
export async function receiverBiases<T extends Candidate>(
  receivers: T[],
  options: BiasOptions,
): Promise<Map<T, StationBiases>> {
  const found = new Map<T, StationBiases>();
  for (const network of networksOf(receivers))
    (await solveNetwork(network, options)).forEach((biases, index) => found.set(network[index], biases));
  return found;
}
