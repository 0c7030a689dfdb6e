import { FormatError } from '../../shared/errors.js';
import { receiverBias, satelliteBiases, type FoundBias } from './bias-lookup.js';
import type { BiasSource } from './bias-sources.js';
import type { Sample } from '../read/gnss/observations.js';
import { CODES, L1_CODES, L2_CODES, type CodePair } from '../read/gnss/signals.js';

export interface CodeChoice {
  pair: CodePair;
  satellites: Map<string, FoundBias>;
  receiver?: FoundBias;
}

/** Codes that are observed nearly as often as the commonest of their band. */
function commonCodes(band: string[], tracks: Map<number, Sample[]>): string[] {
  const counts = band.map((code) => {
    const slot = CODES.indexOf(code);
    let count = 0;
    for (const track of tracks.values()) for (const { codes } of track) if (codes[slot]) count++;
    return count;
  });
  return band.filter((_, index) => counts[index] > 0.9 * Math.max(...counts));
}

/**
 * One pair of codes serves for all satellites, so that the receiver has one bias. Of those that the files
 * have, it is the pair whose biases are published most directly.
 */
export function chooseCodes(
  station: string,
  tracks: Map<number, Sample[]>,
  sources: BiasSource[],
): CodeChoice {
  const [first, second] = [commonCodes(L1_CODES, tracks), commonCodes(L2_CODES, tracks)];
  if (!first.length || !second.length)
    throw new FormatError(
      `there is no GPS code range on ${first.length ? 'L2' : 'L1'}, and the carrier phase cannot be levelled with a single frequency`,
    );
  const choices = first
    .flatMap((one) => second.map((two): CodePair => [one, two]))
    .map((pair) => ({
      pair,
      satellites: satelliteBiases(sources, pair),
      receiver: receiverBias(sources, station, pair, first.includes('C1W')),
    }));
  const cost = ({ satellites, receiver }: CodeChoice): number =>
    (receiver?.cost ?? 100) + Number([...satellites.values()].some(({ assumed }) => assumed.length));
  return choices.sort((a, b) => cost(a) - cost(b))[0];
}
