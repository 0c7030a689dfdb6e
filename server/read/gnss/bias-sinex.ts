// The differential (DSB) and observable-specific (OSB) code biases of a Bias-SINEX file.
import { FormatError } from '../../../shared/errors.js';
import { DAY } from '../../../shared/time.js';
import type { InputFile } from '../unpack/input-file.js';
import { fullYear } from './gps-time.js';
import { ABSOLUTE, addBias, emptyProduct, type Bias } from './bias-product.js';
import type { Flaws } from './flaws.js';
import type { Reference, ReferenceFormat } from './format.js';
import { forEachRecord, numberAt } from './lines.js';

/** Year, day and second. All zeros leave that end of a period open. */
function readTime(text: string, open: number): number {
  const match = /^(\d{4}|\d\d):(\d{3}):(\d{5})$/.exec(text);
  if (!match) throw new FormatError(`"${text}" is not a time such as 2024:010:00000`);
  const [year, day, second] = match.slice(1).map(Number);
  return day ? Date.UTC(fullYear(year), 0) + (day - 1) * DAY + 1000 * second : open;
}

/**
 * A solution for clocks gives a receiver, and sometimes a satellite, the same value on two bands, mostly zero.
 * It then says nothing of the bias between bands, though the differences within each hold.
 */
function tiesBands(biases: Bias[], zeroTells: boolean): boolean {
  const absolute = biases.filter(({ second }) => second === ABSOLUTE);
  return absolute.some(
    ({ first, value, from }) =>
      (zeroTells && value === 0) ||
      absolute.some((other) => other.first[1] !== first[1] && other.value === value && other.from === from),
  );
}

async function read(file: InputFile, flaws: Flaws, systems: readonly string[]): Promise<Reference> {
  const product = emptyProduct(file.name, 'sinex');
  const periods = new Map<string, { from: number; to: number }>();
  let [within, complete, forClocks] = [false, false, false];
  await forEachRecord(file, flaws, (line, ended) => {
    if (line[0] !== ' ' && /^[+-]BIAS\/SOLUTION/.test(line))
      [within, complete] = [line[0] === '+', line[0] === '-'];
    if (!within) return void (forClocks ||= /^ DETERMINATION_METHOD +CLOCK_ANALYSIS/.test(line));
    const system = line[11] === ' ' ? line[6] : line[11];
    if (line[25] !== 'C' || !systems.includes(system) || !/^ (DSB|DCB|OSB)/.test(line)) return;
    const [from = '', to = '', unit, value = '', sigma = '0'] = line.slice(34).trim().split(/ +/);
    if (unit !== 'ns' || !ended)
      throw new FormatError('a code bias should have a period, the unit ns and a value');
    const period = periods.get(from + to) ?? { from: readTime(from, -Infinity), to: readTime(to, Infinity) };
    periods.set(from + to, period);
    addBias(product, system + line.slice(12, 14), line.slice(15, 24).trim(), {
      first: line.slice(25, 29).trim(),
      second: line[1] === 'O' ? ABSOLUTE : line.slice(30, 34).trim(),
      value: numberAt(value, 0, value.length, 'the bias'),
      sigma: numberAt(sigma, 0, sigma.length, 'its deviation'),
      from: period.from,
      to: period.to,
    });
  });
  if (!complete) flaws.addCutOff('in its BIAS/SOLUTION block', 'the biases before are used');
  for (const owners of [product.satellites, product.receivers])
    for (const [key, biases] of owners) {
      if (!tiesBands(biases, forClocks && owners === product.receivers)) continue;
      product.placeholders.add(key);
      for (const bias of biases) if (bias.second === ABSOLUTE) bias.second += ` ${bias.first[1]}`;
    }
  return { biases: product };
}

export const biasSinex: ReferenceFormat = {
  name: 'Bias-SINEX',
  kind: 'biases',
  recognises: (start) => start.startsWith('%=BIA'),
  read,
};
