import { formatTime } from '../../../shared/time.js';
import type { Schedule } from './series.js';
import type { MapFile } from './series-worker.js';

/** ms between lines of progress: on a terminal, which overwrites them, and in a log. */
const [TERMINAL_PACE, LOG_PACE] = [100, 5000];
const MAX_WARNINGS = 10;

const maps = (count: number): string => `${count} ${count === 1 ? 'map' : 'maps'}`;

function tally(counts: Map<string, number>, text: string): void {
  counts.set(text, (counts.get(text) ?? 0) + 1);
}

/** Tells of a series as it goes, and at the end what its maps rest on. */
export class SeriesReport {
  private readonly outcomes = { written: 0, replaced: 0, kept: 0 };
  private readonly bases = new Map<string, number>();
  private readonly warnings = new Map<string, number>();
  private readonly started = performance.now();
  private shown = -Infinity;
  private done = 0;

  constructor(
    private readonly schedule: Schedule,
    private readonly log: NodeJS.WriteStream,
  ) {
    const { from, every, count } = schedule;
    log.write(`${maps(count)} from ${formatTime(from)} to ${formatTime(from + every * (count - 1))}\n`);
  }

  add({ outcome, sources, warnings }: MapFile): void {
    this.done++;
    this.outcomes[outcome]++;
    tally(this.bases, `TEC: ${sources.tec}; peak: ${sources.peak}; UTH: ${sources.uth}`);
    for (const warning of warnings) tally(this.warnings, warning);

    const now = performance.now();
    if (now - this.shown < (this.log.isTTY ? TERMINAL_PACE : LOG_PACE)) return;
    this.shown = now;
    const left = ((now - this.started) / this.done) * (this.schedule.count - this.done);
    // The first maps include starting the threads, and say little of the rest.
    const estimate = this.done > 10 ? `, about ${Math.ceil(left / 1000)} s left` : '';
    const line = `${this.done}/${this.schedule.count}${estimate}`;
    this.log.write(this.log.isTTY ? `\x1b[K${line}\r` : `${line}\n`);
  }

  finish(): void {
    const { written, replaced, kept } = this.outcomes;
    const warnings = [...this.warnings].sort(([, a], [, b]) => b - a);
    const lines = [
      `${this.done}/${this.schedule.count} done: ${written} written, ${replaced} replaced, ${kept} kept`,
      ...[...this.bases].map(([basis, count]) => `${maps(count)}: ${basis}`),
      ...warnings.slice(0, MAX_WARNINGS).map(([warning, count]) => `warning (${maps(count)}): ${warning}`),
    ];
    if (warnings.length > MAX_WARNINGS) {
      lines.push(`${warnings.length - MAX_WARNINGS} rarer warnings are in the files' metadata`);
    }
    this.log.write(`${this.log.isTTY ? '\x1b[K' : ''}${lines.join('\n')}\n`);
  }
}
