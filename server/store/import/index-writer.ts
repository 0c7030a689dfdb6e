import { DAY, formatDate, startOfDay } from '../../../shared/time.js';
import type { Statements } from '../connection.js';
import { KP_INTERVAL, MIN_FLUX_DAYS, readKp, readSolarFlux } from '../indices.js';
import { kpFault, solarFluxFault, timeFault } from './ranges.js';
import type { Digest, Effect, Tally } from './tally.js';

const MAX_BURSTS_NAMED = 3;

/** Checks and writes one import's F10.7 and Kp. All that it gives for a day is one record. */
export class IndexWriter {
  private readonly days = new Map<number, Effect>();
  private readonly flux = { least: Infinity, most: -Infinity };

  constructor(
    private readonly sql: Statements,
    private readonly id: number,
    private readonly tally: Tally,
    private readonly digest: Digest,
  ) {}

  solarFlux(day: number, f107: number, line?: number): void {
    const { sql, tally } = this;
    const fault = timeFault(day) ?? solarFluxFault(f107);
    if (fault) return tally.skip(fault, line);
    const old = sql.get<{ import: number; f107: number }>(
      'SELECT import, f107 FROM solar_flux WHERE day = ? ORDER BY import DESC LIMIT 1',
      day,
    );
    sql.run('REPLACE INTO solar_flux VALUES (?, ?, ?)', day, this.id, f107);
    this.flux.least = Math.min(this.flux.least, f107);
    this.flux.most = Math.max(this.flux.most, f107);
    this.describe(day, f107);
    if (old?.import === this.id)
      tally.skip('the day occurs again in the file; the later value is used', line);
    else this.count(day, old?.f107, f107);
  }

  kp(time: number, value: number, line: number, estimated: boolean): void {
    const { sql, tally } = this;
    const fault = timeFault(time) ?? kpFault(value);
    if (fault) return tally.skip(fault, line);
    if (time % KP_INTERVAL !== 0)
      return tally.skip('the time does not start one of the eight periods of Kp', line);
    // Kp comes in thirds, which files round to one, two or three decimals. To one, 8- is 7.7.
    const kp = Math.round(value * 10) / 10;
    const repeated = sql.get('SELECT 1 FROM kp WHERE time = ? AND import = ?', time, this.id);
    const [old] = readKp(sql, time, time);
    sql.run('REPLACE INTO kp VALUES (?, ?, ?, ?)', time, this.id, kp, Number(estimated));
    this.describe(time, estimated ? -2 - kp : -20 - kp);
    if (repeated) tally.skip('the period of Kp occurs again in the file; the later value is used', line);
    else this.count(startOfDay(time), old?.kp, old && estimated ? readKp(sql, time, time)[0].kp : kp);
  }

  finish(): void {
    const { tally, flux } = this;
    for (const effect of this.days.values()) tally.counts[effect]++;
    tally.records += this.days.size;
    if (flux.least > flux.most) return;
    tally.note(`F10.7 is ${flux.least === flux.most ? flux.least : `${flux.least} to ${flux.most}`} sfu.`);
    this.warnOfFewDays();
    this.warnOfBursts();
  }

  private warnOfFewDays(): void {
    const { sql, tally } = this;
    const reach = MIN_FLUX_DAYS * DAY;
    if (this.days.size >= MIN_FLUX_DAYS) return;
    if (readSolarFlux(sql, tally.first - reach, tally.last + reach).length < MIN_FLUX_DAYS)
      tally.warn(
        `Maps use the mean F10.7 of at least ${MIN_FLUX_DAYS} days. Until that many are stored around this time, they use the monthly table.`,
      );
  }

  private warnOfBursts(): void {
    const { sql, tally } = this;
    const bursts = readSolarFlux(sql, tally.first, tally.last).filter(({ burst }) => burst !== undefined);
    if (bursts.length === 0) return;
    const named = bursts
      .slice(-MAX_BURSTS_NAMED)
      .map(
        ({ day, f107, burst }) => `${formatDate(day)} (${burst} sfu, taken as ${Number(f107.toFixed(1))})`,
      );
    const more = bursts.length > named.length ? `${bursts.length} days, the last of them ` : '';
    tally.warn(
      `F10.7 was measured during a radio burst on ${more}${named.join(', ')}. Such a day counts as the median of the five around it.`,
    );
  }

  private describe(time: number, value: number): void {
    this.digest.number(time);
    this.digest.number(value);
    this.tally.cover(time);
  }

  private count(day: number, before: number | undefined, after: number): void {
    const effect = before === undefined ? 'stored' : before === after ? 'unchanged' : 'replaced';
    const sofar = this.days.get(day);
    if (sofar !== 'replaced' && (sofar === undefined || effect !== 'unchanged')) this.days.set(day, effect);
  }
}
