import type { BiasReport, Measure } from '../../../shared/api-tec.js';
import { magneticDip } from '../../../shared/fields/dip.js';
import type { Position } from '../../../shared/raster/grid.js';
import { MINUTE } from '../../../shared/time.js';
import type { Channel } from '../channels.js';
import { SHELL_HEIGHT } from '../geometry.js';
import { Belief } from './belief.js';
import { fitBiases, type Receiver } from './bias-fit.js';
import { modelFor, networksOf } from './networks.js';
import { planesOf } from './vertical-tec.js';

export interface ReceiverBias extends Omit<BiasReport, 'published'> {
  /** What is wrong with the published value. It is used in spite of a `doubtful` one. */
  objection?: 'doubtful' | 'contradicted' | 'contested' | 'imprecise';
}

export interface StationBiases {
  /** By channel. */
  biases: ReceiverBias[];
  /** The TEC maps that the level was drawn towards. */
  maps: string[];
}

/** What measured TEC maps say over a place at each time, where they say anything. */
export type MapReader = (
  position: Position,
  times: number[],
) => Promise<({ tec: number; name: string } | undefined)[]>;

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

/** How far a published bias may lie from the estimate: both so many sigmas and so many ns. */
const DOUBTFUL = { sigmas: 2, ns: 1 };
const CONTRADICTED = { sigmas: 3, ns: 2 };
/** Estimates that differ by less, ns, are of one bias, whatever the headers say. */
const NO_STEP = 0.5;
/** ns. A published bias that is less sure than this, and than the estimate, is of no use. */
const IMPRECISE = 2;
/** With fewer hours than this the model's error has no day and night to average over, and up to doubles. */
const ENOUGH_HOURS = 16;
/** TECU. The errors of levelling and of satellites' biases do not wholly average out in one channel. */
const CHANNEL_ERROR = 0.3;
/** The error of a map's level over one place and a whole day: TECU, and a share of the TEC. */
const MAP_ERROR = { tecu: 3.5, share: 0.15 };
const MAP_SAMPLING = 15 * MINUTE;

/**
 * The error that no amount of data averages out, as a share of the vertical TEC. The shell's height and the
 * plasmasphere set it at middle latitudes; under the equatorial anomaly a lasting ridge or trough of TEC
 * looks just like a bias, and only a lone station's model follows it.
 */
function modelError({ position, rays }: Receiver, alone: boolean): number {
  const dip = Math.abs(magneticDip(rays[0].time, position.lat, position.lon, SHELL_HEIGHT));
  return 0.08 + (alone ? 0.08 : 0.2) * Math.max(0, Math.min(1, (55 - dip) / 15));
}

/** `rivals` are the estimates for the same signals under the station's other equipment. */
function objectionTo(
  { published }: Channel,
  estimate: Measure,
  rivals: Measure[],
): ReceiverBias['objection'] {
  if (!published) return undefined;
  const miss = ({ value }: Measure): number => Math.abs(published.value - value);
  const exceeds = ({ sigmas, ns }: typeof DOUBTFUL): boolean =>
    miss(estimate) > Math.max(ns, sigmas * Math.hypot(estimate.sigma, published.sigma));
  const plainlyOurs = (rival: Measure): boolean =>
    Math.abs(rival.value - estimate.value) < NO_STEP || miss(estimate) < miss(rival) / 3;
  if (
    published.contested &&
    (miss(estimate) > Math.hypot(estimate.sigma, published.sigma) || !rivals.every(plainlyOurs))
  )
    return 'contested';
  if (exceeds(CONTRADICTED)) return 'contradicted';
  if (published.sigma > Math.max(IMPRECISE, estimate.sigma)) return 'imprecise';
  return exceeds(DOUBTFUL) ? 'doubtful' : undefined;
}

/** Draws a lone station's level a little towards the maps', and returns their names. */
async function leanOnMaps(
  { position, rays }: Candidate,
  belief: Belief,
  readMaps: MapReader,
): Promise<string[]> {
  // With a deviation of one TECU for every bias, `biasError` is the change of TEC for a change of all of them.
  const values = planesOf(
    rays,
    Array.from(belief.values, (value) => ({ value, sigma: 1 })),
    MAP_SAMPLING,
  ).planes;
  const mapped = await readMaps(
    position,
    values.map(({ time }) => time),
  );
  const sums = { weight: 0, surprise: 0, error: 0, gain: 0 };
  values.forEach(({ tec, biasError }, index) => {
    const map = mapped[index];
    if (!map) return;
    const error = Math.hypot(MAP_ERROR.tecu, MAP_ERROR.share * map.tec);
    sums.weight += error ** -2;
    sums.surprise += (map.tec - tec) / error ** 2;
    sums.error += 1 / error;
    sums.gain += biasError / error ** 2;
  });
  if (!sums.weight) return [];
  const [surprise, error, gain] = [sums.surprise, sums.error, sums.gain].map((sum) => sum / sums.weight);
  const shares = belief.values.map(
    (_, index) => rays.filter(({ channel }) => channel === index).length / rays.length,
  );
  // A map's errors last all day, so it counts as one measurement; and for less, the more it is off.
  belief.measure(
    shares.map((share) => gain * share),
    surprise,
    error ** 2 + surprise ** 2 / 3,
  );
  return [...new Set(mapped.flatMap((map) => map?.name ?? []))];
}

async function solveNetwork(network: Candidate[], options: BiasOptions): Promise<StationBiases[]> {
  const { values, covariance, level, hours } = fitBiases(network, modelFor(network, options.mask));
  const brevity = Math.max(1, Math.min(2, Math.sqrt(ENOUGH_HOURS / hours)));
  const alone = network.length === 1;
  const shared = Math.max(...network.map((station) => modelError(station, alone))) * brevity * level;
  const belief = new Belief(
    values,
    covariance.map((row, i) => row.map((own, j) => own + shared ** 2 + (i === j ? CHANNEL_ERROR ** 2 : 0))),
  );
  const all = network.flatMap((station) => station.channels.map((channel) => ({ station, channel })));
  const believed = (index: number): Measure => {
    const { tecuPerNs } = all[index].channel;
    return { value: belief.values[index] / tecuPerNs, sigma: belief.sigma(index) / tecuPerNs };
  };
  const estimates = all.map((_, index) => ({ ...believed(index), stations: network.length }));
  const checked = all.map(({ station, channel }, index) => {
    const rivals = estimates.filter((_, other) => {
      const { system, codes } = all[other].channel;
      return (
        other !== index && all[other].station === station && system + codes === channel.system + channel.codes
      );
    });
    const objection = objectionTo(channel, estimates[index], rivals);
    const usable = !options.estimateReceiverBias && (!objection || objection === 'doubtful');
    return { objection, trusted: usable ? channel.published : undefined };
  });
  // The model's error is common to all, so published biases measure it for the other stations and signals.
  checked.forEach(({ trusted }, index) => {
    if (!trusted) return;
    const { tecuPerNs } = all[index].channel;
    const gains = values.map((_, other) => Number(other === index));
    belief.measure(gains, tecuPerNs * trusted.value - belief.values[index], (tecuPerNs * trusted.sigma) ** 2);
  });
  const unanchored = alone && !checked.some(({ trusted }) => trusted);
  const maps = unanchored && options.readMaps ? await leanOnMaps(network[0], belief, options.readMaps) : [];
  const biases = checked.map(({ trusted, objection }, index): ReceiverBias => {
    const { value, sigma } = trusted ?? believed(index);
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
