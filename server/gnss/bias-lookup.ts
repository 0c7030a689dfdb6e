// A bias between two codes is a path through the differences that the sources give, such as C1-P2 as
// (P1-P2) less (P1-C1). Only one source may cross between bands, because each has a datum of its own.
import { ABSOLUTE, type Bias } from '../read/gnss/bias-product.js';
import type { CodePair } from '../read/gnss/signals.js';
import type { System } from '../read/gnss/systems.js';
import type { BiasSource } from './bias-sources.js';

/** ns. */
export interface FoundBias {
  value: number;
  sigma: number;
  sources: Pick<BiasSource, 'name' | 'kind' | 'age'>[];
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

/** Each list holds the ways to track one signal, for all of which a satellite has nearly the same bias. */
function alike(sigma: number, ...lists: string[]): Link[] {
  return lists.flatMap((list) => {
    const [first, ...others] = list.split(' ');
    return others.map((other) => zeroLink(first, other, sigma, false));
  });
}

// Each sigma is the spread of that difference over the constellation.
const SATELLITE_ZEROS: Record<System, Link[]> = {
  G: [
    zeroLink('C1W', 'C1C', 1.3),
    zeroLink('C1C', 'C1X', 1),
    zeroLink('C2W', 'C2X', 0.8),
    zeroLink('C2W', 'C2D', 1.3),
    ...alike(0.1, 'C2X C2L C2S C2C', 'C1X C1L C1S', 'C5X C5Q C5I'),
  ],
  E: alike(0.2, 'C1X C1C C1B', 'C5X C5Q C5I', 'C7X C7Q C7I', 'C8X C8Q C8I', 'C6X C6C C6B'),
  C: alike(0.3, 'C2I C2X C2Q', 'C6I C6X C6Q', 'C7I C7X C7Q', 'C1X C1P C1D', 'C5X C5P C5D', 'C7Z C7D C7P'),
};

// Published deviations are formal ones. Biases really move by about this much, ns, from the day's own
// value and from that of another month.
const DRIFT = { satellites: [0.1, 0.2], receivers: [0.3, 0.5] };

function cheapestPath(links: Link[], [from, to]: CodePair, drift: number[]): FoundBias | undefined {
  const reached = new Map<string, FoundBias>([
    [from, { value: 0, sigma: 0, sources: [], assumed: [], cost: 0 }],
  ]);
  for (const queue = [from]; queue.length;) {
    const here = queue.shift()!;
    const path = reached.get(here)!;
    for (const link of links) {
      const next = link.first === here ? link.second : link.second === here ? link.first : undefined;
      const cost = path.cost + link.cost;
      if (!next || Math.min(reached.get(next)?.cost ?? Infinity, reached.get(to)?.cost ?? Infinity) <= cost)
        continue;
      reached.set(next, {
        value: path.value + (link.first === here ? link.value : -link.value),
        sigma: Math.hypot(path.sigma, link.sigma),
        sources: path.sources.concat(link.sources),
        assumed: path.assumed.concat(link.assumed),
        cost,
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

/** By how much one set of satellites' biases lies above another, on average. */
function datumShift(from: Map<string, FoundBias>, to: Map<string, FoundBias>): number {
  const shifts = [...from].flatMap(([name, { value }]) => (to.has(name) ? value - to.get(name)!.value : []));
  return shifts.reduce((sum, shift) => sum + shift / shifts.length, 0);
}

/** What the sources of a day, the best first, give for one pair of codes of one system. */
export class PairBiases {
  private readonly bySource = new Map<BiasSource, Map<string, FoundBias>>();
  private readonly main: Map<string, FoundBias>;

  constructor(
    private readonly sources: BiasSource[],
    private readonly system: System,
    private readonly codes: CodePair,
  ) {
    const main = sources.find((source) => this.satellitesBy(source).size);
    this.main = main ? this.satellitesBy(main) : new Map();
  }

  /** From the best source that has it, in the datum of the best that has any. */
  satellite(name: string): FoundBias | undefined {
    if (this.main.has(name)) return this.main.get(name);
    const all = this.sources.map((source) => this.satellitesBy(source)).find((found) => found.has(name));
    const found = all?.get(name);
    return all && found && { ...found, value: found.value - datumShift(all, this.main) };
  }

  /** A receiver's published bias, in the datum of the satellites'. `entries` picks its values from a source. */
  receiver(entries: (source: BiasSource) => Bias[], tracksP1: boolean): (FoundBias & Period) | undefined {
    for (const source of this.sources) {
      const own = entries(source);
      if (!own.length || (source.satellites.size && !this.satellitesBy(source).size)) continue;
      const links = this.links(source, entries);
      // For a receiver without P1, the value that these tables call P1-P2 is that of C1-P2.
      if (!tracksP1 && source.kind !== 'sinex') links.push(zeroLink('C1W', 'C1C', 0.5));
      const bias = cheapestPath(links, this.codes, DRIFT.receivers);
      if (!bias) continue;
      // Only the sum of a satellite's and a receiver's bias can be observed, so a change of datum keeps it.
      const value = bias.value + datumShift(this.satellitesBy(source), this.main);
      return { ...bias, value, from: own[0].from, to: own[0].to };
    }
    return undefined;
  }

  private links(main: BiasSource, entries: (source: BiasSource) => Bias[]): Link[] {
    const links: Link[] = [];
    this.sources.forEach((source, rank) => {
      const sources = [{ name: source.name, kind: source.kind, age: source.age }];
      const cost = source === main ? 1 : 1.1 + rank / 100;
      for (const { first, second, value, sigma } of entries(source)) {
        const absolute = second.startsWith(ABSOLUTE);
        if (source !== main && !absolute && second[1] !== first[1]) continue;
        const end = absolute && source !== main ? `${ABSOLUTE} ${rank} ${first[1]}` : second;
        links.push({ first, second: end, value, sigma, sources, assumed: [], cost });
      }
    });
    return links;
  }

  private satellitesBy(main: BiasSource): Map<string, FoundBias> {
    let found = this.bySource.get(main);
    if (found) return found;
    this.bySource.set(main, (found = new Map()));
    for (const name of main.satellites.keys()) {
      if (name[0] !== this.system) continue;
      const links = this.links(main, (source) => source.satellites.get(name) ?? []);
      const bias = cheapestPath(links.concat(SATELLITE_ZEROS[this.system]), this.codes, DRIFT.satellites);
      if (bias) found.set(name, bias);
    }
    // One value for every satellite is a placeholder, whatever it is.
    const values = [...found.values()].map(({ value }) => value);
    if (main.kind !== 'broadcast' && values.length > 1 && Math.max(...values) - Math.min(...values) <= 0.01)
      found.clear();
    return found;
  }
}

/** GPS times. */
export interface Period {
  from: number;
  to: number;
}
