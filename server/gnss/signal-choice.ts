// Each pair of codes has a receiver bias of its own, so as many satellites as possible share one pair.
import { BAND_PAIRS, BANDS, type CodePair } from '../read/gnss/signals.js';
import type { System } from '../read/gnss/systems.js';
import type { Track } from '../read/gnss/track-collector.js';

/** A track, and the columns of its two codes and two phases. */
export interface ChosenTrack {
  track: Track;
  codes: [number, number];
  phases: [number, number];
  /** The names of the phases: another phase has another offset. */
  phaseNames: string;
  /** How many rows can have all four. */
  rows: number;
}

export interface PairOption {
  codes: CodePair;
  tracks: ChosenTrack[];
}

/** What a pair's biases are worth. */
export interface PairValue {
  /** Lower for biases that are published more directly. */
  cost: number;
  hasBias(satellite: string): boolean;
}

/** A pair that gives this share of the most that any does is as good as any. */
const NEARLY_ALL = 0.85;

function observedCounts({ values, width }: Track): number[] {
  const counts = Array<number>(width).fill(0);
  for (let row = 0; row < values.length; row += width)
    for (let column = 0; column < width; column++) if (values[row + column]) counts[column]++;
  return counts;
}

/** The pairs of codes that any track has with their phases, the preferred first. */
export function pairOptions(system: System, tracks: Track[]): PairOption[] {
  const options = BAND_PAIRS[system].flatMap(([high, low]) =>
    [...BANDS[system][high].tracking].flatMap((one) =>
      [...BANDS[system][low].tracking].map((two): PairOption => ({
        codes: [`C${high}${one}`, `C${low}${two}`],
        tracks: [],
      })),
    ),
  );
  for (const track of tracks) {
    const counts = observedCounts(track);
    const signals = track.signals
      .filter(({ column }) => counts[column])
      .sort((a, b) => counts[b.column] - counts[a.column]);
    const observed = new Map(signals.toReversed().map((signal) => [signal.name, signal]));
    for (const option of options) {
      if (!observed.has(option.codes[0]) || !observed.has(option.codes[1])) continue;
      const codes = option.codes.map((name) => observed.get(name)!);
      const phases = option.codes.map((code) => {
        const fullest = signals.find(({ name }) => name[0] === 'L' && name[1] === code[1]);
        const own = observed.get(`L${code.slice(1)}`);
        return own && counts[own.column] >= NEARLY_ALL * counts[fullest!.column] ? own : fullest;
      });
      if (!phases[0] || !phases[1]) continue;
      option.tracks.push({
        track,
        codes: [codes[0].column, codes[1].column],
        phases: [phases[0].column, phases[1].column],
        phaseNames: phases[0].name + phases[1].name,
        rows: Math.min(...[...codes, ...phases].map((signal) => counts[signal!.column])),
      });
    }
  }
  return options.filter((option) => option.tracks.length);
}

/**
 * Gives each track one pair. The pair that serves nearly as much as any, and whose biases are published most
 * directly, takes all the tracks that it serves well; the rest choose again.
 */
export function choosePairs<Option extends PairOption & PairValue>(options: Option[]): Option[] {
  const most = new Map<Track, number>();
  const usable = options.map((option) => ({
    ...option,
    tracks: option.tracks.filter(({ track }) => option.hasBias(track.satellite)),
  }));
  for (const { track, rows } of usable.flatMap(({ tracks }) => tracks))
    most.set(track, Math.max(rows, most.get(track) ?? 0));
  const chosen: Option[] = [];
  while (most.size) {
    const offers = usable.map((option) => {
      const tracks = option.tracks.filter(
        ({ track, rows }) => rows >= NEARLY_ALL ** 2 * (most.get(track) ?? Infinity),
      );
      return { option: { ...option, tracks }, rows: tracks.reduce((sum, { rows }) => sum + rows, 0) };
    });
    const enough = NEARLY_ALL * Math.max(...offers.map(({ rows }) => rows));
    const [{ option }] = offers
      .filter(({ rows }) => rows >= enough)
      .sort((a, b) => a.option.cost - b.option.cost);
    chosen.push(option);
    for (const { track } of option.tracks) most.delete(track);
  }
  return chosen;
}
