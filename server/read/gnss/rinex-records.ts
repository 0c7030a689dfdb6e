import { FormatError } from '../../../shared/errors.js';
import { readEpoch, toGpsTime } from './gps-time.js';
import { gpsNumber, labelOf } from './lines.js';
import { epochColumns, readEpochCounts, RinexHeader } from './rinex-header.js';

export interface RecordVisitor {
  /** The header has ended, or an event has changed it. */
  header(header: RinexHeader): void;
  /** `time` is GPS time; `interrupted` follows a power failure. */
  epoch(time: number, interrupted: boolean): void;
  /** A GPS satellite's observations, 16 columns each, in the order of the header's types. */
  record(prn: number, fields: string): void;
}

const [MOVING, CYCLE_SLIPS] = [2, 6];

/** Follows the structure of an observation file, line by line. */
export class RinexRecords {
  private readonly header = new RinexHeader();
  private expecting: 'header' | 'epoch' | 'list' | 'record' | 'event' = 'header';
  private count = 0;
  private done = 0;
  /** Records under flag 6 list repaired slips, not observations. */
  private ignoring = false;
  private list = '';
  private fields = '';
  private linesOfRecord = 1;
  private linesRead = 0;

  constructor(private readonly visitor: RecordVisitor) {}

  /** What the file would have been cut off in, if it ended here. */
  get unfinished(): string | undefined {
    if (this.expecting === 'epoch') return undefined;
    return this.expecting === 'header' ? 'its header' : 'an epoch';
  }

  push(line: string): void {
    if (this.expecting === 'record') this.record(line);
    else if (this.expecting === 'epoch') this.epoch(line);
    else if (this.expecting === 'list') this.satellites(line);
    else {
      this.header.take(line);
      if (this.expecting === 'event' ? ++this.done < this.count : labelOf(line) !== 'END OF HEADER') return;
      if (!this.header.version) throw new FormatError('the header has no RINEX VERSION / TYPE');
      this.linesOfRecord = Math.ceil(this.header.typesOf('G').length / 5);
      this.visitor.header(this.header);
      this.expecting = 'epoch';
    }
  }

  private epoch(line: string): void {
    if (!line.trim()) return;
    if (labelOf(line) === 'RINEX VERSION / TYPE') {
      // Files that were joined end to end.
      this.expecting = 'header';
      return this.push(line);
    }
    const { version, timeSystem } = this.header;
    const { flag, count } = readEpochCounts(line, version);
    if (flag === MOVING)
      throw new FormatError('the antenna starts to move here; only fixed stations are read');
    [this.count, this.done, this.list, this.ignoring] = [count, 0, '', flag === CYCLE_SLIPS];
    if (flag < MOVING)
      this.visitor.epoch(
        toGpsTime(readEpoch(line.slice(1, epochColumns(version).flag)), timeSystem),
        flag === 1,
      );
    if (count === 0) return;
    if (flag > MOVING && flag < CYCLE_SLIPS) this.expecting = 'event';
    else if (version < 3) this.satellites(line);
    else this.expecting = 'record';
  }

  private satellites(line: string): void {
    this.list += line.slice(32, 68).padEnd(36);
    this.expecting = this.list.length < 3 * this.count ? 'list' : 'record';
  }

  private record(line: string): void {
    const old = this.header.version < 3;
    const prn = gpsNumber(old ? this.list.slice(3 * this.done, 3 * this.done + 3) : line.slice(0, 3));
    if (prn) this.fields += old ? line.slice(0, 80).padEnd(80) : line.slice(3);
    if (old && ++this.linesRead < this.linesOfRecord) return;
    if (prn && !this.ignoring) this.visitor.record(prn, this.fields);
    this.fields = '';
    this.linesRead = 0;
    if (++this.done === this.count) this.expecting = 'epoch';
  }
}
