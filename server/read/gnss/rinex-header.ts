import { FormatError } from '../../../shared/errors.js';
import { labelOf, numberAt } from './lines.js';

/** Earth-centred and Earth-fixed, m. */
export type Vector = [number, number, number];

/** The state that an observation file's header sets and that its event records can change. */
export class RinexHeader {
  version = 0;
  marker = '';
  position?: Vector;
  timeSystem = 'GPS';
  /** The text of TIME OF LAST OBS. */
  lastEpoch?: string;
  /** The producer says that it took code biases out of the GPS ranges. */
  biasesApplied = false;
  /** What GPS values were multiplied by, by type; the empty type stands for all. */
  readonly scales = new Map<string, number>();
  private readonly lists = new Map<string, { count: number; types: string[] }>();
  private system = '';
  private scale = 1;

  /** The observation types of a system, by its letter. RINEX 2 has one list for all. */
  typesOf(system: string): string[] {
    const list = this.lists.get(this.version < 3 ? '' : system);
    if (list && list.types.length !== list.count)
      throw new FormatError(
        `the header announces ${list.count} observation types but lists ${list.types.length}`,
      );
    return list?.types ?? [];
  }

  take(line: string): void {
    const words = (start: number, end: number): string[] => line.slice(start, end).match(/\S+/g) ?? [];
    switch (labelOf(line)) {
      case 'RINEX VERSION / TYPE':
        this.version = numberAt(line, 0, 9, 'the RINEX version');
        if (this.version < 2 || this.version >= 5)
          throw new FormatError(`RINEX ${this.version} is not read: convert it to version 2, 3 or 4`);
        break;
      case 'MARKER NAME':
        this.marker = line.slice(0, 60).trim();
        break;
      case 'APPROX POSITION XYZ': {
        const [x, y, z] = [0, 14, 28].map((start) => Number(line.slice(start, start + 14)));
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
        if (line[0] !== ' ') this.scale = line[0] === 'G' ? numberAt(line, 1, 5, 'the scale factor') : 0;
        if (this.scale > 0)
          for (const type of words(10, 60).length ? words(10, 60) : ['']) this.scales.set(type, this.scale);
        break;
      case 'SYS / DCBS APPLIED':
        this.biasesApplied ||= line[0] === 'G' && words(1, 60).length > 0;
        break;
      case 'TIME OF FIRST OBS':
        this.timeSystem = words(48, 51)[0] ?? 'GPS';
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

/** Where an epoch line keeps its fields. The count of satellites takes the three columns after the flag. */
export function epochColumns(version: number): { flag: number; satellites: number } {
  return version < 3 ? { flag: 28, satellites: 32 } : { flag: 31, satellites: 41 };
}

/** An epoch line's event flag, and the number of satellites or records after it. */
export function readEpochCounts(line: string, version: number): { flag: number; count: number } {
  const start = epochColumns(version).flag;
  const match = /^ {2}([0-6 ])( *\d*)$/.exec(line.slice(start - 2, start + 4));
  if (!match || (version >= 3 && line[0] !== '>'))
    throw new FormatError('an epoch should start here: the file is damaged or cut off');
  return { flag: Number(match[1]), count: Number(match[2]) };
}
