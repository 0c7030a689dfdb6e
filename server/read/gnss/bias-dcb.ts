// CODE's tables of P1-P2, P1-C1 or P2-C2 biases.
import { FormatError } from '../../../shared/errors.js';
import { DAY } from '../../../shared/time.js';
import type { InputFile } from '../unpack/input-file.js';
import { headText } from '../text.js';
import { fullYear } from './gps-time.js';
import { addBias, emptyProduct } from './bias-product.js';
import type { Flaws } from './flaws.js';
import type { Reference, ReferenceFormat } from './format.js';
import { forEachRecord } from './lines.js';

const ROW = /^([A-Z][ \d]{2}) {3}(.{16}) +(-?\d*\.\d{3,}) +(-?\d*\.\d{3,})(?: |$)/;

/** The period is only in the title: of a monthly solution, or of a sliding one with its last day. */
function periodOf(file: InputFile): { from: number; to: number } {
  const [title] = headText(file).trimStart().split('\n', 1);
  const monthly = /YEAR (\d{4}),? MONTH (\d\d?)/.exec(title) ?? /YEAR-MONTH (\d\d)-(\d\d)/.exec(title);
  if (monthly) {
    const [year, month] = monthly.slice(1).map(Number);
    return { from: Date.UTC(fullYear(year), month - 1), to: Date.UTC(fullYear(year), month) };
  }
  const ending = /(?:(\d+)-DAY.*)?(?:ENDING D(?:AY)?|FOR DAY) ?(\d{1,3}), ?(\d{4})/.exec(title);
  if (!ending) throw new FormatError('line 1: the title does not say which month or day the biases are for');
  const to = Date.UTC(Number(ending[3]), 0) + Number(ending[2]) * DAY;
  return { from: to - Number(ending[1] ?? 1) * DAY, to };
}

async function read(file: InputFile, flaws: Flaws): Promise<Reference> {
  const product = emptyProduct(file.name, 'dcb');
  const period = periodOf(file);
  let [first, second, inTable] = ['', '', false];
  await forEachRecord(file, flaws, (line) => {
    const heading = /^DIFFERENTIAL \((\w\w)-(\w\w)\)/.exec(line);
    if (heading) [, first, second] = heading;
    else if (line.startsWith('*** ')) inTable = true;
    else if (!line.trim()) inTable = false;
    else if (inTable || (first && ROW.test(line))) {
      const row = ROW.exec(line);
      if (!row) throw new FormatError('this is not a name, a bias and its RMS');
      // Only GPS's codes are named as in the heading.
      if (row[1][0] !== 'G') return;
      addBias(product, row[1], row[2].trim(), {
        first,
        second,
        value: Number(row[3]),
        sigma: Number(row[4]),
        ...period,
      });
    }
  });
  return { biases: product };
}

export const dcb: ReferenceFormat = {
  name: 'CODE DCB',
  kind: 'biases',
  recognises: (start) => /^DIFFERENTIAL \(\w\w-\w\w\) CODE BIASES/m.test(start),
  read,
};
