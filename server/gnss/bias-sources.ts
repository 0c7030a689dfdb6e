import { DAY } from '../../shared/time.js';
import { GAMMA } from './constants.js';
import { addBias, emptyProduct, type Bias, type BiasProduct } from '../read/gnss/bias-product.js';
import { satelliteName } from '../read/gnss/lines.js';
import type { Ephemeris } from '../read/gnss/navigation.js';

/** A product cut down to the values nearest one day. `age` is in days from their period, 0 within it. */
export interface BiasSource extends BiasProduct {
  age: number;
}

/** A month's table comes out early in the next, so the newest one can be five weeks old. */
export const MAX_BIAS_AGE = 62;
const MAX_SOURCES = 8;
const KIND_ORDER: BiasProduct['kind'][] = ['sinex', 'dcb', 'ionex', 'broadcast'];

function ageOf({ from, to }: Bias, day: number): number {
  return Math.ceil(Math.max(0, from - day - DAY + 1, day + 1 - to) / DAY);
}

/** Infinite for a product that holds no GPS bias. */
export function productAge({ satellites, receivers }: BiasProduct, day: number): number {
  let least = Infinity;
  for (const biases of (satellites.size ? satellites : receivers).values())
    for (const bias of biases) least = Math.min(least, ageOf(bias, day));
  return least;
}

function nearestValues(owners: Map<string, Bias[]>, day: number): Map<string, Bias[]> {
  const nearest = (biases: Bias[]): Bias[] =>
    biases.filter((bias) => ageOf(bias, day) <= MAX_BIAS_AGE).sort((a, b) => ageOf(a, day) - ageOf(b, day));
  return new Map([...owners].map(([owner, biases]) => [owner, nearest(biases)]));
}

/** P1-P2 is (1 - gamma) TGD. Taking out the mean gives the datum that published tables have. */
function broadcastSource(ephemerides: Ephemeris[], day: number): BiasSource {
  const distance = ({ time }: Ephemeris): number => Math.abs(time - day - DAY / 2);
  const nearestLast = ephemerides.toSorted((a, b) => distance(b) - distance(a));
  const values = new Map(nearestLast.map(({ prn, tgd }) => [prn, (1 - GAMMA) * tgd * 1e9]));
  const mean = [...values.values()].reduce((sum, value) => sum + value, 0) / values.size;
  const product = emptyProduct('the broadcast group delays (TGD)', 'broadcast');
  for (const [prn, value] of values)
    addBias(product, satelliteName(prn), '', {
      first: 'P1',
      second: 'P2',
      value: value - mean,
      sigma: 0.3,
      from: day,
      to: day + DAY,
    });
  return { ...product, age: 0 };
}

/** The sources for a day, the best first: bias files by age, then IONEX headers, then the navigation message. */
export function biasSources(products: BiasProduct[], ephemerides: Ephemeris[], day: number): BiasSource[] {
  const published = products
    .map((product) => ({ ...product, age: productAge(product, day) }))
    .filter(({ age }) => age <= MAX_BIAS_AGE)
    .sort(
      (a, b) =>
        Number(a.kind === 'ionex') - Number(b.kind === 'ionex') ||
        a.age - b.age ||
        KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind),
    )
    .slice(0, MAX_SOURCES)
    .map((source) => ({
      ...source,
      satellites: nearestValues(source.satellites, day),
      receivers: nearestValues(source.receivers, day),
    }));
  return [...published, broadcastSource(ephemerides, day)];
}
