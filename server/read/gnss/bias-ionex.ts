// The GPS biases in an IONEX header. They are P1-P2, unless a block's title or a comment names other codes.
import { FormatError } from '../../../shared/errors.js';
import { DAY, startOfDay } from '../../../shared/time.js';
import type { InputFile } from '../unpack/input-file.js';
import { readEpoch } from './gps-time.js';
import { addBias, emptyProduct } from './bias-product.js';
import type { Flaws } from './flaws.js';
import { opensWith, type Reference, type ReferenceFormat } from './format.js';
import { forEachRecord, labelOf } from './lines.js';

const ROW = /^ {3}(.{3})(.*?) +(-?\d*\.\d+) +(-?\d*\.\d+) *$/;

async function read(file: InputFile, flaws: Flaws): Promise<Reference> {
  const product = emptyProduct(file.name, 'ionex');
  const stationCodes = new Map<string, string[]>();
  let [from, codes, complete] = [NaN, ['P1', 'P2'], false];
  await forEachRecord(file, flaws, (line) => {
    const label = labelOf(line);
    if (label === 'EPOCH OF FIRST MAP') from = startOfDay(readEpoch(line.slice(0, 60)));
    else if (label === 'START OF AUX DATA')
      codes = /\b([PC]\d)-([PC]\d)\b/.exec(line)?.slice(1) ?? ['P1', 'P2'];
    else if (label === 'COMMENT') {
      const named = /^Reference observables for (\w{4}).*\(G\): (\w{3})-(\w{3})/.exec(line);
      if (named) stationCodes.set(named[1], named.slice(2));
    } else if (label.endsWith('/ BIAS / RMS') && /^ {3}[G ]/.test(line)) {
      const row = ROW.exec(line.slice(0, 60));
      const station = row?.[2].trim() ?? '';
      if (!row || label.startsWith('STATION') !== Boolean(station))
        throw new FormatError('this is not a name, a bias and its RMS');
      if (Number.isNaN(from)) throw new FormatError('a bias comes before EPOCH OF FIRST MAP');
      const [first, second] = stationCodes.get(station.slice(0, 4).toUpperCase()) ?? codes;
      addBias(product, row[1], station, {
        first,
        second,
        value: Number(row[3]),
        sigma: Number(row[4]),
        from,
        to: from + DAY,
      });
    }
    return (complete = label === 'END OF HEADER');
  });
  if (!complete) flaws.addCutOff('in the middle of its header', 'the biases before are used');
  return { biases: product };
}

export const ionexBiases: ReferenceFormat = {
  name: 'IONEX',
  kind: 'map',
  recognises: (start) => opensWith(start, 'IONEX VERSION'),
  read,
};
