// What plain and compact RINEX share: headers, epoch lines, events, and finding the way again after damage.
import { FormatError } from '../../../shared/errors.js';
import type { Flaws } from './flaws.js';
import { readEpoch, toGpsTime } from './gps-time.js';
import { labelOf } from './lines.js';
import { RinexHeader } from './rinex-header.js';

/** A satellite as a number, which is quicker to look up than its name: its letter's code times 100, plus its PRN. */
export type SatelliteKey = number;

export interface RecordVisitor {
  /** The header has ended, or an event has changed it. */
  header(header: RinexHeader): void;
  /** Which of its system's types are wanted of a satellite, by their places in the header, in order. */
  columns(satellite: SatelliteKey): number[];
  /** `time` is GPS time; `interrupted` follows a power failure. */
  epoch(time: number, state: { interrupted: boolean; moving: boolean }): void;
  /** The wanted values in thousandths, NaN where not observed. Bit n of `lostLock` is that of the nth. */
  record(satellite: SatelliteKey, values: Float64Array, lostLock: number): void;
  /** The last epoch's records are not to be trusted. */
  discard(): void;
}

const [SPACE, ZERO, A, G, Z] = [32, 48, 65, 71, 90];
const [POWER_FAILURE, MOVING, STATIC, CYCLE_SLIPS] = [1, 2, 3, 6];

export function satelliteAt(text: string, start: number): SatelliteKey {
  const letter = text.charCodeAt(start) === SPACE ? G : text.charCodeAt(start);
  const tens = text.charCodeAt(start + 1) === SPACE ? 0 : text.charCodeAt(start + 1) - ZERO;
  const units = text.charCodeAt(start + 2) - ZERO;
  if (letter >= A && letter <= Z && tens >= 0 && tens <= 9 && units >= 0 && units <= 9)
    return 100 * letter + 10 * tens + units;
  throw new FormatError(`"${text.slice(start, start + 3)}" is not a satellite`);
}

export function letterOf(satellite: SatelliteKey): string {
  return String.fromCharCode(Math.floor(satellite / 100));
}

/** Follows an observation file line by line. A subclass reads the lines between one epoch line and the next. */
export abstract class EpochReader {
  protected readonly header = new RinexHeader();
  /** The satellites or event records after the last epoch line, and how many have been read. */
  protected count = 0;
  protected done = 0;
  /** Records under flag 6 list repaired slips, not observations. */
  protected ignoring = false;
  private expecting: 'header' | 'epoch' | 'body' | 'event' | 'recovery' = 'header';
  private moving = false;

  constructor(
    protected readonly visitor: RecordVisitor,
    protected readonly flaws: Flaws,
  ) {}

  /** The full epoch line that a line stands for; undefined for one to pass over. */
  protected abstract epochLine(line: string): string | undefined;
  /** Begins the body of an epoch. True if its lines are like an event's. */
  protected abstract open(epoch: string): boolean;
  /** Takes a line of the body. True after the last. */
  protected abstract body(line: string, ended: boolean): boolean;
  /** Whether reading can start afresh at this line. */
  protected abstract isFreshEpoch(line: string): boolean;
  /** Drops what damage has made doubtful, and says how much that is. */
  protected abstract abandon(): string;

  push(line: string, ended: boolean): void {
    if (this.expecting === 'header' || this.expecting === 'event') return this.headerLine(line);
    if (this.expecting === 'recovery' && !this.isFreshEpoch(line) && !this.opensFile(line)) return;
    const inBody = this.expecting === 'body';
    try {
      if (!inBody) this.epoch(line);
      else if (this.body(line, ended)) this.expecting = 'epoch';
    } catch (error) {
      if (!(error instanceof FormatError) || this.opensFile(line)) return this.restart(line, error);
      if (ended) this.flaws.add(error.message, this.abandon());
      else this.cutOff(inBody);
      this.expecting = 'recovery';
      if (inBody) this.push(line, ended);
    }
  }

  /** After the last line. */
  finish(): void {
    if (this.expecting === 'header' && !this.count)
      throw new FormatError('the file is cut off in the middle of its header');
    if (this.expecting !== 'epoch' && this.expecting !== 'recovery') this.cutOff(this.expecting === 'body');
  }

  private cutOff(inBody: boolean): void {
    if (inBody) this.visitor.discard();
    this.flaws.addCutOff('in the middle of its last epoch', 'that epoch is left out');
  }

  /** Files may have been joined end to end. */
  private opensFile(line: string): boolean {
    return line.length > 60 && /^C?RINEX VERS/.test(labelOf(line));
  }

  /** A file that was cut off has had another joined to it. */
  private restart(line: string, error: unknown): void {
    if (!(error instanceof FormatError) || this.expecting !== 'body') throw error;
    this.cutOff(true);
    this.epoch(line);
  }

  private headerLine(line: string): void {
    this.header.take(line);
    if (this.expecting === 'event' ? ++this.done < this.count : labelOf(line) !== 'END OF HEADER') return;
    if (!this.header.version) throw new FormatError('the header has no RINEX VERSION / TYPE');
    this.visitor.header(this.header);
    this.expecting = 'epoch';
  }

  private epoch(given: string): void {
    if (this.opensFile(given)) {
      [this.expecting, this.moving] = ['header', false];
      return this.headerLine(given);
    }
    this.expecting = 'epoch';
    const line = given.trim() && this.epochLine(given);
    if (!line) return;
    const { version, timeSystem } = this.header;
    const flagAt = version < 3 ? 28 : 31;
    const match = /^ {2}([0-6 ])( *\d*)$/.exec(line.slice(flagAt - 2, flagAt + 4));
    if (!match || (version >= 3 && line[0] !== '>')) throw new FormatError('an epoch should start here');
    const flag = Number(match[1]);
    this.count = Number(match[2]);
    this.done = 0;
    this.ignoring = flag === CYCLE_SLIPS;
    if (flag === MOVING || flag === STATIC) this.moving = flag === MOVING;
    if (flag < MOVING)
      this.visitor.epoch(toGpsTime(readEpoch(line.slice(1, flagAt)), timeSystem), {
        interrupted: flag === POWER_FAILURE,
        moving: this.moving,
      });
    if ((flag >= MOVING && flag < CYCLE_SLIPS) || this.open(line)) {
      if (this.count > 0) this.expecting = 'event';
    } else this.expecting = 'body';
  }
}
