import { FormatError } from '../../../shared/errors.js';
import { DAY } from '../../../shared/time.js';
import type { InputFile } from '../unpack/input-file.js';
import { fullYear } from './gps-time.js';
import { ABSOLUTE, addBias, emptyProduct, type BiasProduct } from './bias-product.js';
import { forEachLine, numberAt } from './lines.js';

/** Year, day and second. All zeros leave that end of a period open. */
function readTime(text: string, open: number): number {
  const match = /^(\d{4}|\d\d):(\d{3}):(\d{5})$/.exec(text);
  if (!match) throw new FormatError(`"${text}" is not a time such as 2024:010:00000`);
  const [year, day, second] = match.slice(1).map(Number);
  return day ? Date.UTC(fullYear(year), 0) + (day - 1) * DAY + 1000 * second : open;
}

/** The differential (DSB) and observable-specific (OSB) code biases of a Bias-SINEX file. */
export async function readBiasSinex(file: InputFile): Promise<BiasProduct> {
  const product = emptyProduct(file.name, 'sinex');
  let [within, complete] = [false, false];
  await forEachLine(file, (line) => {
    if (/^[+-]BIAS\/SOLUTION/.test(line)) [within, complete] = [line[0] === '+', line[0] === '-'];
    const type = line.slice(0, 4);
    if (!within || ![' DSB', ' DCB', ' OSB'].includes(type) || line[25] !== 'C') return;
    const [from = '', to = '', unit, value = '', sigma = '0'] = line.slice(34).trim().split(/ +/);
    if (unit !== 'ns') throw new FormatError('a code bias should have a period, the unit ns and a value');
    addBias(product, line.slice(11, 14), line.slice(15, 24).trim(), {
      first: line.slice(25, 29).trim(),
      second: type === ' OSB' ? ABSOLUTE : line.slice(30, 34).trim(),
      value: numberAt(value, 0, value.length, 'the bias'),
      sigma: numberAt(sigma, 0, sigma.length, 'its deviation'),
      from: readTime(from, -Infinity),
      to: readTime(to, Infinity),
    });
  });
  if (!complete) throw new FormatError('the file is cut off: its BIAS/SOLUTION block does not end');
  // A solution for clocks gives a receiver the same value, mostly zero, on both bands: it has no bias between them.
  for (const [code, biases] of product.receivers) {
    const unestimated = biases.some(({ first, second, value }) =>
      second === ABSOLUTE
        ? biases.some(
            (other) => other.second === ABSOLUTE && other.first[1] !== first[1] && other.value === value,
          )
        : value === 0,
    );
    if (unestimated) product.receivers.delete(code);
  }
  return product;
}
