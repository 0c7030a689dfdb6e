import { FormatError } from '../../../shared/errors.js';
import type { Vector } from './format.js';
import { labelOf, numberAt } from './lines.js';

/** The time scale of a file of one system that names none. */
const OWN_TIME: Record<string, string> = { C: 'BDT', R: 'GLO' };

/** The state that an observation file's header sets and that its event records can change. */
export class RinexHeader {
  version = 0;
  marker = '';
  markerNumber = '';
  /** Each as its serial number, type and so on. Empty where the header does not say. */
  receiver = '';
  antenna = '';
  position?: Vector;
  timeSystem = 'GPS';
  /** The text of TIME OF LAST OBS. */
  lastEpoch?: string;
  /** The producer says that it took code biases out of the ranges. */
  biasesApplied = false;
  /** By the system's letter, alone or with a type after it. */
  private readonly scales = new Map<string, number>();
  private readonly lists = new Map<string, { count: number; types: string[] }>();
  private system = '';
  private scaled = { system: '', factor: 1 };

  /** The observation types of a system, by its letter. RINEX 2 has one list for all. */
  typesOf(system: string): string[] {
    const list = this.lists.get(this.version < 3 ? '' : system);
    if (list && list.types.length !== list.count)
      throw new FormatError(
        `the header announces ${list.count} observation types but lists ${list.types.length}`,
      );
    return list?.types ?? [];
  }

  /** What the values of a type were multiplied by. */
  scaleOf(system: string, type: string): number {
    return this.scales.get(system + type) ?? this.scales.get(system) ?? 1;
  }

  take(line: string): void {
    const words = (start: number, end: number): string[] => line.slice(start, end).match(/\S+/g) ?? [];
    switch (labelOf(line)) {
      case 'RINEX VERSION / TYPE':
        this.version = numberAt(line, 0, 9, 'the RINEX version');
        if (this.version < 2 || this.version >= 5)
          throw new FormatError(`RINEX ${this.version} is not read: convert it to version 2, 3 or 4`);
        this.timeSystem = OWN_TIME[line[40]] ?? 'GPS';
        break;
      case 'MARKER NAME':
        this.marker = line.slice(0, 60).trim();
        break;
      case 'MARKER NUMBER':
        this.markerNumber = line.slice(0, 60).trim();
        break;
      case 'REC # / TYPE / VERS':
        this.receiver = words(0, 60).join(' ');
        break;
      case 'ANT # / TYPE':
        this.antenna = words(0, 60).join(' ');
        break;
      case 'APPROX POSITION XYZ': {
        const [x, y, z] =
          line
            .slice(0, 60)
            .match(/-?[\d.]+/g)
            ?.map(Number) ?? [];
        const radius = Math.hypot(x, y, z);
        // Receivers that do not know their position write zeros or blanks.
        if (radius > 6.34e6 && radius < 6.4e6) this.position = [x, y, z];
        break;
      }
      case '# / TYPES OF OBSERV':
        if (words(0, 6).length) this.open('', numberAt(line, 0, 6, 'the number of types'));
        this.lists.get('')?.types.push(...words(6, 60));
        break;
      case 'SYS / # / OBS TYPES':
        if (line[0] !== ' ') this.open(line[0], numberAt(line, 1, 5, 'the number of types'));
        this.lists.get(this.system)?.types.push(...words(6, 60));
        break;
      case 'SYS / SCALE FACTOR':
        if (line[0] !== ' ')
          this.scaled = { system: line[0], factor: numberAt(line, 1, 5, 'the scale factor') };
        for (const type of words(10, 60).length ? words(10, 60) : [''])
          this.scales.set(this.scaled.system + type, this.scaled.factor || 1);
        break;
      case 'SYS / DCBS APPLIED':
        this.biasesApplied ||= words(1, 60).length > 0;
        break;
      case 'TIME OF FIRST OBS':
        this.timeSystem = words(48, 51)[0] ?? this.timeSystem;
        break;
      case 'TIME OF LAST OBS':
        this.lastEpoch = line.slice(0, 43);
    }
  }

  private open(system: string, count: number): void {
    this.system = system;
    this.lists.set(system, { count, types: [] });
  }
}
