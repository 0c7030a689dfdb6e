// A channel is all that shares one receiver bias: one pair of codes, of one system, in one spell of one receiver.
import { RADIANS } from '../../shared/angles.js';
import type { Vector } from '../read/gnss/format.js';
import type { CodePair } from '../read/gnss/signals.js';
import { systemName, type System } from '../read/gnss/systems.js';
import { levelledArcs, runsAgainstCode, type Arc } from './arcs.js';
import { PairBiases, type FoundBias, type Period } from './bias-lookup.js';
import type { BiasSource } from './bias-sources.js';
import { carriersOf } from './carriers.js';
import type { Direction } from './geometry.js';
import { groupBy } from './group-by.js';
import type { Orbit } from './orbits.js';
import { phaseSense, type Sense } from './phase-sense.js';
import { noCounts, pointsOf, resample, type Ray, type SampleCounts } from './rays.js';
import type { Published, PublishedBiases, Spell } from './receivers.js';
import { choosePairs, pairOptions, type PairOption } from './signal-choice.js';
import { SkyPath } from './sky-path.js';

export interface Channel extends Period {
  system: System;
  codes: CodePair;
  equipment: string;
  tecuPerNs: number;
  /** Those that gave an arc. */
  satellites: Map<string, FoundBias>;
  arcs: number;
  published?: Published;
}

/** What is the same for all of a station's systems. */
export interface Setting {
  sources: BiasSource[];
  published: PublishedBiases;
  orbits: Map<string, Orbit>;
  look(satellite: Vector): Direction;
  /** Degrees. */
  mask: number;
  /** The spacing of the results, ms. */
  every: number;
}

type Option = PairOption & { biases: PairBiases; published?: Published };

/** The channels of one system at one station. */
export class SystemChannels {
  readonly channels: Channel[] = [];
  /** Their channels and arcs count from zero within the system. */
  readonly rays: Ray[] = [];
  readonly counts: SampleCounts = noCounts();
  readonly warnings = new Set<string>();
  /** Satellites, by why they gave nothing. */
  readonly lacking = { bias: new Set<string>(), orbit: new Set<string>(), belowHorizon: new Set<string>() };
  /** Pairs of codes that the phases contradict. */
  readonly faults: string[] = [];
  arcs = 0;

  constructor(
    readonly system: System,
    private readonly setting: Setting,
  ) {}

  add(spell: Spell): void {
    const { system, counts, setting } = this;
    const tracks = spell.tracks.filter(({ satellite }) => satellite[0] === system);
    const options = pairOptions(system, tracks);
    const tracksP1 = options.some(({ codes }) => codes[0] === 'C1W');
    const chosen = choosePairs(
      options.map((option) => {
        const biases = new PairBiases(setting.sources, system, option.codes);
        const published = setting.published.of(spell, system, biases, tracksP1);
        const doubtful = option.tracks.some(({ track }) => biases.satellite(track.satellite)?.assumed.length);
        // L1 and L2 are what every table of GPS biases, and the `receiverBias` column, are about.
        const unusual = system === 'G' && option.codes[1][1] !== '2';
        const cost = (published?.cost ?? 100) + Number(doubtful) + 200 * Number(unusual);
        return {
          ...option,
          biases,
          published,
          cost,
          hasBias: (name: string) => Boolean(biases.satellite(name)),
        };
      }),
    );
    const tracksIn = (some: PairOption[]): Set<unknown> =>
      new Set(some.flatMap((option) => option.tracks.map(({ track }) => track)));
    const [paired, taken] = [tracksIn(options), tracksIn(chosen)];
    for (const track of tracks.filter((one) => !taken.has(one))) {
      const rows = track.times.filter((time) => time >= spell.from && time < spell.to).length;
      if (paired.has(track)) {
        counts.samples += rows;
        counts.withoutBias += rows;
        this.lacking.bias.add(track.satellite);
      } else counts.singleFrequency += rows;
    }
    for (const option of chosen) this.addChannel(spell, option);
  }

  private addChannel({ from, to, equipment }: Spell, { codes, tracks, biases, published }: Option): void {
    const { system, counts, setting } = this;
    const carriers = carriersOf(system, codes);
    const name = `${systemName(system)} ${codes.join('-')}`;
    const senses = tracks.map((track) => phaseSense(track, carriers));
    const usual: Sense = senses.find(Boolean) ?? [1, 1];
    const pieces = tracks.map((track, index) => ({ ...track, sense: senses[index] ?? usual }));
    if (pieces.some(({ sense }) => sense.includes(-1)))
      this.warnings.add(`the phase of ${name} runs against its code, so its sign is reversed`);
    const unsound = pieces.filter(({ sense }) => Number.isNaN(sense[0]));
    if (unsound.length)
      this.faults.push(`the two phases of ${name} do not follow one range: one is not in cycles of its band`);
    for (const { rows } of unsound) {
      counts.samples += rows;
      counts.inconsistent += rows;
    }

    const passes: { satellite: string; path: SkyPath; arcs: Arc[] }[] = [];
    const sound = pieces.filter((piece) => !unsound.includes(piece));
    for (const [satellite, own] of groupBy(sound, ({ track }) => track.satellite)) {
      const path = new SkyPath(setting.orbits.get(satellite), setting.look);
      const points = pointsOf(own, { path, carriers, mask: setting.mask * RADIANS, from, to }, counts);
      if (!setting.orbits.has(satellite)) this.lacking.orbit.add(satellite);
      if (!points) this.lacking.belowHorizon.add(satellite);
      const arcs = points ? levelledArcs(points, counts) : [];
      if (arcs.length) passes.push({ satellite, path, arcs });
    }
    const arcs = passes.flatMap((pass) => pass.arcs);
    if (runsAgainstCode(arcs)) {
      this.faults.push(
        `TEC from the phase of ${name} rises where that from its code falls: the sign of one is wrong`,
      );
      for (const { times } of arcs) counts.inconsistent += times.length;
    } else if (arcs.length) {
      const { tecuPerNs } = carriers;
      const satellites = new Map(passes.map(({ satellite }) => [satellite, biases.satellite(satellite)!]));
      this.channels.push({
        system,
        codes,
        equipment,
        from,
        to,
        tecuPerNs,
        satellites,
        arcs: arcs.length,
        published,
      });
      for (const pass of passes) for (const arc of pass.arcs) this.addRays(pass.satellite, pass.path, arc);
    }
  }

  private addRays(satellite: string, path: SkyPath, levelled: Arc): void {
    const [channel, arc] = [this.channels.length - 1, this.arcs++];
    const { tecuPerNs, satellites } = this.channels[channel];
    const bias = satellites.get(satellite)!;
    const sigma = Math.hypot(levelled.sigma, tecuPerNs * bias.sigma);
    resample(levelled, this.setting.every, (time, gps, biased) => {
      const direction = path.directionAt(gps);
      if (!direction) return;
      const { elevation, azimuth } = direction;
      this.rays.push({
        time,
        satellite,
        channel,
        arc,
        elevation,
        azimuth,
        slant: biased + tecuPerNs * bias.value,
        sigma,
      });
    });
  }
}
