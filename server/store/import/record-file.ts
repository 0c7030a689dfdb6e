import type { FileReport } from '../../../shared/api.js';
import { FormatError } from '../../../shared/errors.js';
import type { ReadOptions, RecordSink } from '../../read/format.js';
import { NO_READING } from '../../read/soundings/sao.js';
import type { Statements } from '../connection.js';
import type { WriteOptions, Writer } from '../writer.js';
import { Recorder } from './recorder.js';
import { blankReport } from './tally.js';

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
export function recordFile(
  writer: Writer,
  { name, format, produce }: RecordSource,
  { timezone, dateOrder, dryRun }: ReadOptions & WriteOptions,
  onUnplaced?: () => void,
): Promise<FileReport> {
  const { sql } = writer;
  const options = JSON.stringify({ timezone, dateOrder });
  return writer.transaction(async (discard) => {
    const id = Number(
      sql.run('INSERT INTO imports (name, format, options, imported) VALUES (?, ?, ?, ?)', [
        name,
        format,
        options,
        Math.floor(Date.now() / 1000) * 1000,
      ]).lastInsertRowid,
    );
    const recorder = new Recorder(sql, id, onUnplaced);
    await produce(recorder);
    const { stations, digest } = recorder.finish();
    const { records, first, last } = recorder.tally;
    const report = { ...blankReport(name, format, 'unchanged'), ...recorder.tally.summary(), stations };

    if (records === 0) {
      // An ionosonde writes a file for every sounding, and many have no echo.
      if (report.skipped === 0 || report.reasons.some(({ reason }) => reason !== NO_READING))
        throw new NothingUsable(report);
      discard();
      return report;
    }
    const twin = sql.get<{ id: number }>('SELECT id FROM imports WHERE digest = ?', digest);
    if (twin) {
      discard();
      return asRepeat(report, twin.id);
    }
    const span = first <= last ? [first, last] : [null, null];
    sql.run('UPDATE imports SET digest = ?, records = ?, first = ?, last = ? WHERE id = ?', [
      digest,
      records,
      ...span,
      id,
    ]);
    return {
      ...report,
      outcome: report.stored + report.replaced > 0 ? 'stored' : 'unchanged',
      importId: dryRun ? null : id,
      notes: [...report.notes, ...otherReadings(sql, name, options, records)],
    };
  });
}

function asRepeat(report: FileReport, twin: number): FileReport {
  const { stored, replaced, unchanged, notes } = report;
  const overridden =
    replaced > 0
      ? `; later imports override ${replaced} of them (to reverse that, remove import ${twin} and import the file again)`
      : '';
  return {
    ...report,
    stored: 0,
    replaced: 0,
    unchanged: stored + replaced + unchanged,
    notes: [
      ...notes.filter((note) => !/^Station .* is moved /.test(note)),
      `The same records came with import ${twin}${overridden}.`,
    ],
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
        `Import ${id} read this file with another time zone or date order, and stays until "topside imports --remove ${id}".`,
    );
}
