import { DAY } from '../../shared/time.js';
import { emptyProduct, type Bias, type BiasProduct } from '../read/gnss/bias-product.js';
import type { Ephemeris } from '../read/gnss/ephemeris.js';
import type { CodePair } from '../read/gnss/signals.js';
import type { System } from '../read/gnss/systems.js';
import { carriersOf } from './carriers.js';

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

/** Infinite for a product that holds no bias. */
export function productAge({ satellites, receivers }: BiasProduct, day: number): number {
  let least = Infinity;
  for (const biases of (satellites.size ? satellites : receivers).values())
    for (const bias of biases) least = Math.min(least, ageOf(bias, day));
  return least;
}

/** A value that ended before the rest of its product is of a receiver or a satellite that was then replaced. */
function currentValues(owners: Map<string, Bias[]>, day: number, age: number): Map<string, Bias[]> {
  return new Map(
    [...owners].map(([owner, biases]) => [owner, biases.filter((bias) => ageOf(bias, day) <= age)]),
  );
}

/** Each has the scatter of its values about the published biases, ns. */
interface GroupDelay {
  system: System;
  codes: CodePair;
  sigma: number;
  /** The bias, in the unit of the delays. */
  bias(ephemeris: Ephemeris, gamma: number): number;
}

/** B2I, which TGD2 is for, is sent only by BeiDou's second generation. */
const LAST_OF_BEIDOU_2 = 'C18';

const GROUP_DELAYS: GroupDelay[] = [
  {
    system: 'G',
    codes: ['C1W', 'C2W'],
    sigma: 0.3,
    bias: ({ groupDelays }, gamma) => (1 - gamma) * groupDelays[0],
  },
  {
    system: 'E',
    codes: ['C1C', 'C5Q'],
    sigma: 0.5,
    bias: ({ groupDelays }, gamma) => (1 - gamma) * groupDelays[0],
  },
  {
    system: 'E',
    codes: ['C1C', 'C7Q'],
    sigma: 0.5,
    bias: ({ groupDelays }, gamma) => (1 - gamma) * groupDelays[1],
  },
  { system: 'C', codes: ['C2I', 'C6I'], sigma: 2, bias: ({ groupDelays }) => groupDelays[0] },
  {
    system: 'C',
    codes: ['C2I', 'C7I'],
    sigma: 0.6,
    bias: ({ satellite, groupDelays: [b1, b2] }) => (satellite <= LAST_OF_BEIDOU_2 ? b1 - b2 : NaN),
  },
];

/** Taking out the mean gives the datum that published tables have. */
function broadcastSource(ephemerides: Ephemeris[], day: number): BiasSource {
  const distance = ({ time }: Ephemeris): number => Math.abs(time - day - DAY / 2);
  const nearestLast = ephemerides.toSorted((a, b) => distance(b) - distance(a));
  const product = emptyProduct('the broadcast group delays (TGD)', 'broadcast');
  for (const { system, codes, sigma, bias } of GROUP_DELAYS) {
    const { gamma } = carriersOf(system, codes);
    const values = new Map<string, number>();
    for (const ephemeris of nearestLast) {
      const value = ephemeris.satellite[0] === system ? 1e9 * bias(ephemeris, gamma) : NaN;
      // Some converters write zero for want of a value.
      if (value || (value === 0 && !values.has(ephemeris.satellite))) values.set(ephemeris.satellite, value);
    }
    const mean = [...values.values()].reduce((sum, value) => sum + value, 0) / values.size;
    if ([...values.values()].every((value) => value === 0)) continue;
    const [first, second] = codes;
    for (const [satellite, value] of values)
      product.satellites.set(satellite, [
        ...(product.satellites.get(satellite) ?? []),
        {
          first,
          second,
          value: value - mean,
          sigma,
          from: day,
          to: day + DAY,
        },
      ]);
  }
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
      satellites: currentValues(source.satellites, day, source.age),
      receivers: currentValues(source.receivers, day, source.age),
    }));
  return [...published, broadcastSource(ephemerides, day)];
}
