import type { Observation } from '../../read/format.js';
import { MIN_CONFIDENCE, isTrusted } from '../archive.js';
import type { Statements } from '../connection.js';
import { insertObservation, readClaims, replaceObservation } from '../observations.js';
import { addPeriod } from '../periods.js';
import { VALUES, isSounding, mergeObservations } from '../precedence.js';
import type { Site } from './sites.js';
import type { Digest, Effect, Tally } from './tally.js';

const OUTRANKED =
  'a better scaling of the sounding (manual, or of trusted confidence) is stored and takes precedence';
const REPEATED = 'the record repeats an earlier one in the file';
const CONFLICTING =
  'an earlier record in the file has the same station and time but other values; the later one is used, unless its confidence is worse';

function compare(before: Observation, after: Observation): Effect {
  const changed = VALUES.filter((name) => before[name] !== after[name]);
  if (changed.some((name) => before[name] !== undefined)) return 'replaced';
  return changed.length > 0 || (after.bottomside && !before.bottomside) ? 'stored' : 'unchanged';
}

function disagree(a: Observation, b: Observation): boolean {
  return VALUES.some((name) => a[name] !== undefined && b[name] !== undefined && a[name] !== b[name]);
}

/** Writes one import's checked observations, and counts what each does to the values in force. */
export class ObservationWriter {
  private untrusted = 0;

  constructor(
    private readonly sql: Statements,
    private readonly id: number,
    private readonly tally: Tally,
    private readonly digest: Digest,
  ) {}

  write(site: Site, record: Observation, line: number): void {
    const { sql, id, tally } = this;
    const { time } = record;
    this.describe(site, record);
    if (!insertObservation(sql, id, record)) return this.join(record, line);
    tally.records++;
    if (!isTrusted(record)) this.untrusted++;

    const span = site.known?.span;
    const claims = span && time >= span.from && time <= span.to ? readClaims(sql, site.code, time) : [];
    if (claims.length <= 1) return void tally.counts.stored++;
    const records = claims.map((claim) => claim.record);
    const before = mergeObservations(records.slice(0, -1));
    const effect = compare(before, mergeObservations(records));
    if (effect === 'unchanged' && disagree(before, record) && record.confidence !== -1)
      tally.skip(OUTRANKED, line);
    else tally.counts[effect]++;
  }

  finish(): void {
    if (this.untrusted > 0)
      this.tally.warn(
        `Records with a confidence below ${MIN_CONFIDENCE} are stored but kept off the map: ${this.untrusted} in this file.`,
      );
  }

  /** Two records of one file for one station and time become one. */
  private join(record: Observation, line: number): void {
    const earlier = readClaims(this.sql, record.station, record.time).at(-1)!.record;
    const joined = mergeObservations([earlier, record]);
    const effect = compare(earlier, joined);
    if (effect !== 'unchanged') replaceObservation(this.sql, this.id, joined);
    if (disagree(earlier, record)) this.tally.skip(CONFLICTING, line);
    else if (effect === 'unchanged') this.tally.skip(REPEATED, line);
  }

  private describe(site: Site, record: Observation): void {
    const { digest } = this;
    const { time } = record;
    digest.number(site.index);
    digest.number(time);
    for (let index = 0; index < VALUES.length; index++) {
      const value = record[VALUES[index]];
      if (value === undefined) continue;
      digest.number(-1 - index);
      digest.number(value);
    }
    if (record.bottomside) digest.data(JSON.stringify(record.bottomside));

    this.tally.cover(time);
    if (time < site.span.from) site.span.from = time;
    if (time > site.span.to) site.span.to = time;
    const sounding = isSounding(record);
    site.hasSoundings ||= sounding;
    site.hasTec ||= record.tec !== undefined;
    if (record.tec !== undefined) addPeriod(site.periods.gnss, time, time);
    if (sounding ? isTrusted(record) : record.uth !== undefined)
      addPeriod(site.periods[sounding ? 'ionosonde' : (site.known?.station.kind ?? 'gnss')], time, time);
  }
}
