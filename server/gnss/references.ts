import { FormatError } from '../../shared/errors.js';
import { DAY } from '../../shared/time.js';
import type { InputFile } from '../read/unpack/input-file.js';
import { biasSources, MAX_BIAS_AGE, productAge, type BiasSource } from './bias-sources.js';
import { gnssFormat } from '../read/gnss/detect.js';
import { BROADCAST_REACH, type Orbits } from './orbits.js';
import { readDcb } from '../read/gnss/bias-dcb.js';
import { readIonexBiases } from '../read/gnss/bias-ionex.js';
import type { BiasProduct } from '../read/gnss/bias-product.js';
import { readBiasSinex } from '../read/gnss/bias-sinex.js';
import { readNavigation } from '../read/gnss/navigation.js';
import { readSp3 } from '../read/gnss/sp3.js';

const BIAS_READERS = { dcb: readDcb, sinex: readBiasSinex, ionex: readIonexBiases };

/** The orbits and biases of any number of days. */
export class References {
  private readonly orbits: Orbits = { precise: [], broadcast: [] };
  private readonly products: BiasProduct[] = [];

  /** False for a sound file that holds nothing of GPS. */
  async add(file: InputFile): Promise<boolean> {
    const format = gnssFormat(file);
    if (format === 'sp3') {
      const nodes = await readSp3(file);
      for (const node of nodes) this.orbits.precise.push(node);
      return nodes.length > 0;
    }
    if (format === 'navigation') {
      const ephemerides = await readNavigation(file);
      for (const ephemeris of ephemerides) this.orbits.broadcast.push(ephemeris);
      return ephemerides.length > 0;
    }
    if (format !== 'dcb' && format !== 'sinex' && format !== 'ionex')
      throw new FormatError('it is not RINEX, SP3, a DCB table, Bias-SINEX or IONEX');
    const product = await BIAS_READERS[format](file);
    const useful = product.satellites.size + product.receivers.size > 0;
    if (useful) this.products.push(product);
    return useful;
  }

  /** The first and last time of any orbit. */
  get orbitSpan(): [number, number] | undefined {
    let [first, last] = [Infinity, -Infinity];
    for (const { time } of [...this.orbits.precise, ...this.orbits.broadcast])
      [first, last] = [Math.min(first, time), Math.max(last, time)];
    return first <= last ? [first, last] : undefined;
  }

  /** The names of the bias files that are too far in time from every one of these days. */
  outOfDate(days: number[]): string[] {
    return this.products
      .filter((product) => days.every((day) => productAge(product, day) > MAX_BIAS_AGE))
      .map(({ name }) => name);
  }

  /** What files that begin on `day` can need, if they run for up to `days`. */
  around(day: number, days: number): { orbits: Orbits; sources: BiasSource[] } {
    const near = ({ time }: { time: number }): boolean =>
      time >= day - BROADCAST_REACH && time <= day + days * DAY + BROADCAST_REACH;
    const orbits = {
      precise: this.orbits.precise.filter(near),
      broadcast: this.orbits.broadcast.filter(near),
    };
    return { orbits, sources: biasSources(this.products, orbits.broadcast, day) };
  }
}
