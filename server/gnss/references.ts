import { FormatError } from '../../shared/errors.js';
import { DAY, formatDate, formatTime } from '../../shared/time.js';
import { refuseIfCutInPacking } from '../read/cut-off.js';
import type { BiasProduct } from '../read/gnss/bias-product.js';
import { GNSS_FORMATS, gnssFormat } from '../read/gnss/detect.js';
import { Flaws } from '../read/gnss/flaws.js';
import { SYSTEMS, systemName, type System } from '../read/gnss/systems.js';
import type { InputFile } from '../read/unpack/input-file.js';
import { biasSources, MAX_BIAS_AGE, productAge, type BiasSource } from './bias-sources.js';
import { BROADCAST_REACH, type Orbits } from './orbits.js';
import { strayRecords } from './stray-orbits.js';

/** The longest that one observation file may run, in days. */
export const MAX_FILE_DAYS = 8;

function near(day: number, days: number): (item: { time: number }) => boolean {
  return ({ time }) => time >= day - BROADCAST_REACH && time <= day + days * DAY + BROADCAST_REACH;
}

function datesOf(items: { time: number }[]): string {
  let [first, last] = [Infinity, -Infinity];
  for (const { time } of items) [first, last] = [Math.min(first, time), Math.max(last, time)];
  return [...new Set([first, last].map(formatDate))].join(' to ');
}

/** The orbits and biases of any number of days. */
export class References {
  /** About what the files hold that is of no use. */
  readonly warnings: string[] = [];
  private readonly orbitFiles: (Orbits & { name: string })[] = [];
  private readonly products: BiasProduct[] = [];

  constructor(private readonly systems: readonly System[] = SYSTEMS) {}

  async add(file: InputFile): Promise<void> {
    const format = gnssFormat(file);
    if (!format || format.kind === 'observations')
      throw new FormatError(`it is none of ${GNSS_FORMATS.map(({ name }) => name).join(', ')}`);
    const flaws = new Flaws();
    const { precise = [], broadcast = [], biases } = await format.read(file, flaws, this.systems);
    if (flaws.cutOff) refuseIfCutInPacking(file);
    const strays = strayRecords(broadcast);
    if (precise.length + broadcast.length > 0)
      this.orbitFiles.push({
        name: file.name,
        precise,
        broadcast: broadcast.filter((one) => !strays.has(one)),
      });
    else if (biases && biases.satellites.size + biases.receivers.size > 0) this.products.push(biases);
    else if (flaws.first) throw new FormatError(flaws.first);
    else if (biases?.placeholders.size)
      this.warnings.push(`${file.name} holds placeholders in place of biases`);
    else if (format.kind !== 'map')
      this.warnings.push(
        `${file.name} holds no ${format.kind} of ${this.systems.map(systemName).join(', ')}`,
      );
    this.warnings.push(...flaws.warnings(file.name));
    if (strays.size) {
      const [{ satellite, time }] = strays;
      const more = strays.size > 1 ? `, as are ${strays.size - 1} more` : '';
      this.warnings.push(
        `${file.name}: the record of ${satellite} for ${formatTime(time)} is not that satellite's orbit, and is left out${more}`,
      );
    }
  }

  /** Why there are no orbits for a day, if there are none. */
  whyNoOrbits(day: number): string | undefined {
    const all = this.orbitFiles.flatMap(({ precise, broadcast }) => [...precise, ...broadcast]);
    if (all.some(near(day, 1))) return undefined;
    return all.length
      ? `the orbits are of ${datesOf(all)}`
      : `no orbits of ${this.systems.map(systemName).join(', ')} came with them`;
  }

  /** The files that were of no use for any of these days, given the names of the bias files that were used. */
  unused(days: number[], used: Set<string>): string[] {
    const orbits = this.orbitFiles.flatMap(({ name, precise, broadcast }) => {
      const all = [...precise, ...broadcast];
      if (days.some((day) => all.some(near(day, MAX_FILE_DAYS)))) return [];
      return `the orbits in ${name} are not used: they are of ${datesOf(all)}`;
    });
    const biases = this.products.flatMap((product) => {
      const start = `the biases in ${product.name} are not used`;
      if (days.every((day) => productAge(product, day) > MAX_BIAS_AGE))
        return `${start}: they are more than ${MAX_BIAS_AGE} days from the observations`;
      if (!used.size || used.has(product.name) || product.kind === 'ionex') return [];
      return `${start}: they are of other signals, or another file is preferred`;
    });
    return [...orbits, ...biases];
  }

  /** What files that begin on `day` can need. */
  around(day: number): { orbits: Orbits; sources: BiasSource[] } {
    const within = near(day, MAX_FILE_DAYS);
    const orbits = {
      precise: this.orbitFiles.flatMap(({ precise }) => precise.filter(within)),
      broadcast: this.orbitFiles.flatMap(({ broadcast }) => broadcast.filter(within)),
    };
    return { orbits, sources: biasSources(this.products, orbits.broadcast, day) };
  }
}
