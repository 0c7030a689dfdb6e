// A bias belongs to one receiver at one monument, for as long as it was in place.
import { DAY, formatTime, MINUTE } from '../../shared/time.js';
import { receiverKey, type Bias } from '../read/gnss/bias-product.js';
import { canBeSame, describeIdentity, type Identity } from '../read/gnss/station-name.js';
import { SYSTEMS, type System } from '../read/gnss/systems.js';
import type { Track } from '../read/gnss/track-collector.js';
import type { FoundBias, PairBiases, Period } from './bias-lookup.js';
import type { BiasSource } from './bias-sources.js';

/** One receiver and antenna over a time in which their biases are taken as constant. */
export interface Spell extends Period {
  identity: Identity;
  equipment: string;
  tracks: Track[];
}

/** When some equipment is known to have been at a station. */
export type Sighting = Period & Pick<Spell, 'identity' | 'equipment'>;

export interface Published extends FoundBias {
  /** The station had other equipment too within the bias's period, so it may be either's, or a blend. */
  contested: boolean;
}

/** An overlap or a remainder shorter than this counts for nothing. */
const SLACK = 5 * MINUTE;

function overlap(a: Period, b: Period): number {
  return Math.min(a.to, b.to) - Math.max(a.from, b.from);
}

function sameEquipment(a: string, b: string): boolean {
  return !a || !b || a === b;
}

/** A bias file gives a receiver a new value within a day when it was changed. */
function publishedChanges(spell: Spell, sources: BiasSource[]): number[] {
  const ends = sources
    .flatMap(({ receivers }) =>
      SYSTEMS.flatMap((system) => receivers.get(receiverKey(spell.identity.code, system)) ?? []),
    )
    .filter(({ owner }) => canBeSame(owner!, spell.identity))
    .flatMap(({ from, to }) => [from, to])
    .filter(
      (time) => time > spell.from + SLACK && time < spell.to - SLACK && (time + SLACK) % DAY > 2 * SLACK,
    )
    .sort((a, b) => a - b);
  return ends.filter((time, index) => !(time - ends[index - 1] < SLACK));
}

/** The spells of a station's day, in time order. */
export function spellsOf(files: { identity: Identity; tracks: Track[] }[], sources: BiasSource[]): Spell[] {
  const spells: Spell[] = [];
  for (const { identity, tracks } of files)
    for (const track of tracks) {
      let spell = spells.find(
        (known) => canBeSame(known.identity, identity) && sameEquipment(known.equipment, track.equipment),
      );
      if (!spell)
        spells.push((spell = { identity, equipment: '', tracks: [], from: Infinity, to: -Infinity }));
      spell.equipment ||= track.equipment;
      spell.tracks.push(track);
      const ordered = track.times.toSorted();
      spell.from = Math.min(spell.from, ordered[0]);
      spell.to = Math.max(spell.to, ordered.at(-1)! + 1);
    }
  return spells
    .flatMap((spell) => {
      const edges = [spell.from, ...publishedChanges(spell, sources), spell.to];
      return edges.slice(1).map((to, index) => ({ ...spell, from: edges[index], to }));
    })
    .sort((a, b) => a.from - b.from);
}

export function describeChanges(spells: Spell[]): string[] {
  const name = ({ identity, equipment }: Spell): string => `"${equipment || describeIdentity(identity)}"`;
  return spells.slice(1).map((spell, index) => {
    const what =
      name(spell) === name(spells[index])
        ? 'the bias files say that the receiver changed'
        : `the receiver changes from ${name(spells[index])} to ${name(spell)}`;
    return `${what} at ${formatTime(spell.from)}, so each has a bias of its own`;
  });
}

/** Finds the biases that are published for a station's receivers, and notes those that are not theirs. */
export class PublishedBiases {
  readonly notes = new Set<string>();

  /** With `namesake`, the four-letter code is known to be another site's too. */
  constructor(
    private readonly sightings: Sighting[],
    private readonly namesake: boolean,
  ) {}

  of(spell: Spell, system: System, pair: PairBiases, tracksP1: boolean): Published | undefined {
    const found = pair.receiver((source) => this.entries(source, spell, system), tracksP1);
    if (!found) return undefined;
    const between = { from: Math.min(found.from, spell.from), to: Math.max(found.to, spell.to) };
    const other = this.sightings.find(
      (seen) =>
        canBeSame(seen.identity, spell.identity) &&
        !sameEquipment(seen.equipment, spell.equipment) &&
        overlap(seen, between) > SLACK,
    );
    if (!other || overlap(found, spell) > SLACK) return { ...found, contested: Boolean(other) };
    this.notes.add(
      `the receiver bias in ${found.sources[0].name} is not carried over from "${other.equipment}" to "${spell.equipment}"`,
    );
    return undefined;
  }

  private entries(source: BiasSource, spell: Spell, system: System): Bias[] {
    const { identity } = spell;
    const key = receiverKey(identity.code, system);
    const refuse = (cause: string): Bias[] => {
      this.notes.add(`${source.name} gives no bias for this receiver: ${cause}`);
      return [];
    };
    const all = source.receivers.get(key);
    if (source.placeholders.has(key)) refuse('it has only a placeholder');
    if (!all) return [];
    const current = all.filter(
      (bias) => source.age > 0 || overlap(bias, spell) > Math.min(SLACK, overlap(spell, spell) / 2),
    );
    if (!current.length) return refuse(`that of ${identity.code} is for another time`);
    const names = (biases: Bias[]): string =>
      [...new Set(biases.map(({ owner }) => describeIdentity(owner!)))].join(' and ');
    const own = current.filter(({ owner }) => canBeSame(owner!, identity));
    if (!own.length) return refuse(`it has ${names(current)}, and this is ${describeIdentity(identity)}`);
    if (own.some(({ owner }) => !canBeSame(owner!, own[0].owner!)))
      return refuse(`it has ${names(own)}, and the observations do not say which this is`);
    const { suffix, domes } = own[0].owner!;
    if (this.namesake && !(suffix && identity.suffix) && !(domes && identity.domes))
      return refuse(`its ${identity.code} may be the listed station`);
    return own;
  }
}
