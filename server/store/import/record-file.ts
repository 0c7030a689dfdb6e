import type { FileReport } from '../../../shared/api.js';
import { FormatError } from '../../../shared/errors.js';
import type { ReadOptions, RecordSink } from '../../read/format.js';
import { NO_READING } from '../../read/soundings/sounding.js';
import type { Statements } from '../connection.js';
import { deleteImport } from '../history.js';
import { dropOutdated } from '../live.js';
import type { WriteOptions, Writer } from '../writer.js';
import { Recorder } from './recorder.js';
import { removeOldReadings, replaceOldReadings } from './rereading.js';
import { blankReport } from './tally.js';

export interface RecordOptions extends ReadOptions, WriteOptions {
  /** Live mode fetched the files, so they may be pruned. */
  live?: boolean;
}

export interface RecordSource {
  name: string;
  format: string;
  produce(sink: RecordSink): Promise<void> | void;
}

/** A file from which nothing could be stored. `report` has the reasons. */
export class NothingUsable extends FormatError {
  constructor(readonly report: FileReport) {
    const [commonest] = report.reasons.toSorted((a, b) => b.count - a.count);
    const line = commonest?.lines.length ? `line ${commonest.lines[0]}: ` : '';
    super(commonest ? `no record could be used; ${line}${commonest.reason}` : 'the file holds no records');
  }
}

/** Stores one file's records in one transaction. If it throws, nothing is stored. */
export async function recordFile(
  writer: Writer,
  { name, format, produce }: RecordSource,
  { timezone, dateOrder, dryRun, live = false }: RecordOptions,
  onUnplaced?: () => void,
): Promise<FileReport> {
  const { sql } = writer;
  const options = JSON.stringify({ timezone, dateOrder });
  let usable = true;
  const result = await writer.transaction(async (discard): Promise<FileReport> => {
    const id = Number(
      sql.run('INSERT INTO imports (name, format, options, imported, live) VALUES (?, ?, ?, ?, ?)', [
        name,
        format,
        options,
        Math.floor(Date.now() / 1000) * 1000,
        Number(live),
      ]).lastInsertRowid,
    );
    const recorder = new Recorder(sql, id, onUnplaced);
    await produce(recorder);
    const { stations, digest } = recorder.finish();
    const { records, first, last } = recorder.tally;
    const report = { ...blankReport(name, format, 'unchanged'), ...recorder.tally.summary(), stations };
    if (records === 0) {
      // An ionosonde writes a file for every sounding, and many have no echo.
      usable = report.skipped > 0 && report.reasons.every(({ reason }) => reason === NO_READING);
      const removed = live
        ? []
        : removeOldReadings(sql, { id, name, format, options, ...recorder.offered }, report.skipped);
      if (removed.length > 0) deleteImport(sql, id);
      else discard();
      return { ...report, warnings: [...report.warnings, ...removed.map(replacing)] };
    }

    const twin = sql.get<{ id: number; live: number }>(
      'SELECT id, live FROM imports WHERE digest = ?',
      digest,
    );
    // What a user imports is theirs to keep, so it takes the place of live mode's copy.
    const adopted = twin?.live === 1 && !live;
    if (twin && !adopted) {
      discard();
      return asRepeat(report, twin.id);
    }
    const span = first <= last ? { first, last } : { first: null, last: null };
    const reading = { id, name, format, options, ...span };
    if (adopted) deleteImport(sql, twin.id);
    sql.run(
      'UPDATE imports SET digest = @digest, records = @records, first = @first, last = @last WHERE id = @id',
      { ...reading, digest, records },
    );
    if (live) dropOutdated(sql, id);
    const replaced = live ? [] : replaceOldReadings(sql, reading, report.skipped);
    return {
      ...report,
      outcome: report.stored + report.replaced + replaced.length > 0 ? 'stored' : 'unchanged',
      importId: dryRun ? null : id,
      notes: [...report.notes, ...replaced.map(replacing)],
      warnings: [...report.warnings, ...otherReadings(sql, name, options, records)],
    };
  });
  if (!usable) throw new NothingUsable(result);
  return result;
}

function replacing(old: number): string {
  return `This replaces import ${old}, an earlier release's reading of the file.`;
}

function asRepeat(report: FileReport, twin: number): FileReport {
  const { stored, replaced, unchanged, notes, warnings } = report;
  const overridden =
    replaced > 0
      ? `; later imports override ${replaced} of them (to reverse that, remove import ${twin} and import the file again)`
      : '';
  return {
    ...report,
    stored: 0,
    replaced: 0,
    unchanged: stored + replaced + unchanged,
    notes: [...notes, `The same records came with import ${twin}${overridden}.`],
    warnings: warnings.filter((warning) => !/^Station .* is moved /.test(warning)),
  };
}

/** Someone who corrects the time zone would otherwise be left with the same data at two times. */
function otherReadings(sql: Statements, name: string, options: string, records: number): string[] {
  return sql
    .all<{ id: number }>(
      'SELECT id FROM imports WHERE name = ? AND options <> ? AND records = ?',
      name,
      options,
      records,
    )
    .map(
      ({ id }) =>
        `Import ${id} read this file with another time zone or date order, and stays until it is removed.`,
    );
}
