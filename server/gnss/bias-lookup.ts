// A bias between two codes is a path through the differences that the sources give, such as C1-P2 as
// (P1-P2) less (P1-C1). Only one source may cross from L1 to L2, because each has a datum of its own.
import type { BiasSource } from './bias-sources.js';
import { ABSOLUTE } from '../read/gnss/bias-product.js';
import { L2_CIVIL, type CodePair } from '../read/gnss/signals.js';

/** ns. */
export interface FoundBias {
  value: number;
  sigma: number;
  sources: BiasSource[];
  /** Differences that no source gives, and that were taken as zero. */
  assumed: string[];
  /** The number of differences that were added up; an assumed one counts as many. */
  cost: number;
}

interface Link extends FoundBias {
  first: string;
  second: string;
}

function zeroLink(first: string, second: string, sigma: number, worthSaying: boolean = true): Link {
  return {
    first,
    second,
    value: 0,
    sigma,
    sources: [],
    assumed: worthSaying ? [`${first}-${second}`] : [],
    cost: worthSaying ? 10 : 2,
  };
}

// Each sigma is the spread of that difference over the constellation.
const SATELLITE_ZEROS = [
  zeroLink('C1W', 'C1C', 1.3),
  zeroLink('C2W', 'C2X', 0.8),
  zeroLink('C2W', 'C2D', 1.3),
  ...L2_CIVIL.map((code) => zeroLink('C2X', code, 0.1, false)),
];

// Published deviations are formal ones. Biases really move by about this much, ns, from the day's own
// value and from that of another month.
const DRIFT = { satellites: [0.1, 0.2], receivers: [0.3, 0.5] };

function linksOf(
  sources: BiasSource[],
  main: BiasSource,
  kind: 'satellites' | 'receivers',
  owner: string,
): Link[] {
  return sources.flatMap((source, rank) =>
    (source[kind].get(owner) ?? []).flatMap(({ first, second, value, sigma }) => {
      const band = first[1];
      if (source !== main && second !== ABSOLUTE && second[1] !== band) return [];
      return {
        first,
        second: second === ABSOLUTE && source !== main ? `${ABSOLUTE} ${rank} ${band}` : second,
        value,
        sigma,
        sources: [source],
        assumed: [],
        cost: source === main ? 1 : 1.1 + rank / 100,
      };
    }),
  );
}

function cheapestPath(links: Link[], [from, to]: CodePair, drift: number[]): FoundBias | undefined {
  const reached = new Map<string, FoundBias>([
    [from, { value: 0, sigma: 0, sources: [], assumed: [], cost: 0 }],
  ]);
  for (const queue = [from]; queue.length;) {
    const here = queue.shift()!;
    const path = reached.get(here)!;
    for (const link of links) {
      const next = link.first === here ? link.second : link.second === here ? link.first : undefined;
      if (!next || (reached.get(next)?.cost ?? Infinity) <= path.cost + link.cost) continue;
      reached.set(next, {
        value: path.value + (link.first === here ? link.value : -link.value),
        sigma: Math.hypot(path.sigma, link.sigma),
        sources: [...new Set([...path.sources, ...link.sources])],
        assumed: [...path.assumed, ...link.assumed],
        cost: path.cost + link.cost,
      });
      queue.push(next);
    }
  }
  const found = reached.get(to);
  return (
    found && {
      ...found,
      sigma: Math.hypot(found.sigma, drift[Number(found.sources.some(({ age }) => age > 0))]),
    }
  );
}

function satellitesBy(sources: BiasSource[], main: BiasSource, pair: CodePair): Map<string, FoundBias> {
  const found = new Map<string, FoundBias>();
  for (const name of main.satellites.keys()) {
    const links = [...linksOf(sources, main, 'satellites', name), ...SATELLITE_ZEROS];
    const bias = cheapestPath(links, pair, DRIFT.satellites);
    if (bias) found.set(name, bias);
  }
  return found;
}

/** Products made for clocks alone set P1 and P2 to zero, and say nothing of the bias between the bands. */
function crossesBands(source: BiasSource): boolean {
  const values = [...satellitesBy([source], source, ['C1W', 'C2W']).values()].map(({ value }) => value);
  return (
    values.length > 0 && (source.kind === 'broadcast' || Math.max(...values) - Math.min(...values) > 0.01)
  );
}

/** The satellites' biases by name, from the best source that has them. Empty if none has. */
export function satelliteBiases(sources: BiasSource[], pair: CodePair): Map<string, FoundBias> {
  const main = sources.find(crossesBands);
  return main ? satellitesBy(sources, main, pair) : new Map();
}

/** A receiver's published bias, in the datum of `satelliteBiases`. */
export function receiverBias(
  sources: BiasSource[],
  station: string,
  pair: CodePair,
  tracksP1: boolean,
): FoundBias | undefined {
  for (const source of sources) {
    if (!source.receivers.has(station) || (source.satellites.size && !crossesBands(source))) continue;
    const links = linksOf(sources, source, 'receivers', station);
    // For a receiver without P1, the value that these tables call P1-P2 is that of C1-P2.
    if (!tracksP1 && source.kind !== 'sinex') links.push(zeroLink('C1W', 'C1C', 0.5));
    const bias = cheapestPath(links, pair, DRIFT.receivers);
    if (!bias) continue;
    // Only the sum of a satellite's and a receiver's bias can be observed, so a change of datum keeps it.
    const used = satelliteBiases(sources, pair);
    const shifts = [...satellitesBy(sources, source, pair)].flatMap(([name, { value }]) =>
      used.has(name) ? value - used.get(name)!.value : [],
    );
    return { ...bias, value: bias.value + shifts.reduce((sum, shift) => sum + shift / shifts.length, 0) };
  }
  return undefined;
}
