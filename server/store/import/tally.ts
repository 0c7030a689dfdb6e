import { createHash } from 'node:crypto';
import type { FileReport } from '../../../shared/api.js';
import { formatTime } from '../../../shared/time.js';
import { Extent } from './extent.js';

const MAX_LINES = 10;
const MAX_REASONS = 100;
const MAX_NOTES = 100;
const OTHER_REASONS = 'other reasons, too many to list';

export type Effect = 'stored' | 'replaced' | 'unchanged';

export function blankReport(name: string, format: string | null, outcome: FileReport['outcome']): FileReport {
  return {
    name,
    format,
    outcome,
    importId: null,
    stored: 0,
    replaced: 0,
    unchanged: 0,
    skipped: 0,
    reasons: [],
    notes: [],
    warnings: [],
    error: null,
    stations: [],
    from: null,
    to: null,
    bbox: null,
  };
}

/** What became of one file's records, in bounded memory. */
export class Tally {
  readonly counts: Record<Effect | 'skipped', number> = { stored: 0, replaced: 0, unchanged: 0, skipped: 0 };
  /** Records written, whether or not they win. */
  records = 0;
  first = Infinity;
  last = -Infinity;
  readonly extent = new Extent();
  private readonly reasons = new Map<string, FileReport['reasons'][number]>();
  private readonly notes = new Set<string>();
  private readonly warnings = new Set<string>();

  cover(time: number): void {
    if (time < this.first) this.first = time;
    if (time > this.last) this.last = time;
  }

  readonly skip = (why: string, line?: number): void => {
    const reason = this.reasons.size < MAX_REASONS || this.reasons.has(why) ? why : OTHER_REASONS;
    const entry = this.reasons.get(reason) ?? { reason, count: 0, lines: [] };
    this.reasons.set(reason, entry);
    entry.count++;
    if (line && entry.lines.length < MAX_LINES && entry.lines.at(-1) !== line) entry.lines.push(line);
    this.counts.skipped++;
  };

  note(text: string): void {
    if (this.notes.size < MAX_NOTES) this.notes.add(text);
  }

  warn(text: string): void {
    if (this.warnings.size < MAX_NOTES) this.warnings.add(text);
  }

  summary(): Pick<
    FileReport,
    Effect | 'skipped' | 'reasons' | 'notes' | 'warnings' | 'from' | 'to' | 'bbox'
  > {
    const [from, to] = [this.first, this.last].map((time) =>
      Number.isFinite(time) ? formatTime(time) : null,
    );
    return {
      ...this.counts,
      reasons: [...this.reasons.values()],
      notes: [...this.notes],
      warnings: [...this.warnings],
      from,
      to,
      bbox: this.extent.bbox(),
    };
  }
}

/** Identifies a file by the records it gives, so that its name, packing and layout do not matter. */
export class Digest {
  private readonly hash = createHash('sha256');
  private readonly pending = new Float64Array(4096);
  private length = 0;

  number(value: number): void {
    this.pending[this.length++] = value;
    if (this.length === this.pending.length) this.flush();
  }

  data(data: string | Buffer): void {
    this.number(data.length);
    this.flush();
    this.hash.update(data);
  }

  finish(): string {
    this.flush();
    return this.hash.digest('hex');
  }

  private flush(): void {
    this.hash.update(this.pending.subarray(0, this.length));
    this.length = 0;
  }
}
