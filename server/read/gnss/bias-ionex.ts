import { FormatError } from '../../../shared/errors.js';
import { DAY, startOfDay } from '../../../shared/time.js';
import type { InputFile } from '../unpack/input-file.js';
import { readEpoch } from './gps-time.js';
import { addBias, emptyProduct, type BiasProduct } from './bias-product.js';
import { forEachLine, labelOf } from './lines.js';

const ROW = /^ {3}(.{3})(.*?) +(-?\d*\.\d+) +(\d*\.\d+) *$/;

/** The biases in an IONEX header. They are P1-P2, unless a block's title or a comment names other codes. */
export async function readIonexBiases(file: InputFile): Promise<BiasProduct> {
  const product = emptyProduct(file.name, 'ionex');
  const stationCodes = new Map<string, string[]>();
  let [from, codes, complete] = [NaN, ['P1', 'P2'], false];
  await forEachLine(file, (line) => {
    const label = labelOf(line);
    if (label === 'EPOCH OF FIRST MAP') from = startOfDay(readEpoch(line.slice(0, 60)));
    else if (label === 'START OF AUX DATA')
      codes = /\b([PC]\d)-([PC]\d)\b/.exec(line)?.slice(1) ?? ['P1', 'P2'];
    else if (label === 'COMMENT') {
      const named = /^Reference observables for (\w{4}).*\(G\): (\w{3})-(\w{3})/.exec(line);
      if (named) stationCodes.set(named[1], named.slice(2));
    } else if (label.endsWith('/ BIAS / RMS')) {
      const row = ROW.exec(line.slice(0, 60));
      const station = row?.[2].trim() ?? '';
      // A row that overflowed its columns holds no bias, and the rest of the header is still good.
      if (!row || label.startsWith('STATION') !== Boolean(station)) return false;
      if (Number.isNaN(from)) throw new FormatError('a bias comes before EPOCH OF FIRST MAP');
      const [first, second] = stationCodes.get(station.slice(0, 4)) ?? codes;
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
  if (!complete) throw new FormatError('the file is cut off in the middle of its header');
  return product;
}
