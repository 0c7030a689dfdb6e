// The marks of quality that a table may give its rows, beyond a confidence score.
import type { Observation, RecordSink } from '../format.js';
import { isLimit, limitReason, scoreOfLevel } from '../soundings/quality.js';
import { readHeading } from '../table/heading.js';
import { listHeadings, type Row, type Table } from '../table/table.js';
import type { StationColumns } from './station-rows.js';

export const QUALITY_COLUMNS = {
  level: {
    names: ['confidence level', 'c-level', 'artist confidence level', 'artist level', 'conf level'],
    units: { '%': 1 },
  },
} as const;

const SCALED = ['foF2', 'hmF2', 'b0', 'b1', 'scaleF2'] as const;
/** Headings of marks whose scale only their author knows. */
const OTHER_MARK = /quality|confiden|score|flag|^qc|^valid$|^bad$|^rejected$/;

/** "Confidence level" heads ARTIST's levels, of which 55 is the worst, and also scores. The whole column tells which. */
async function holdsLevels(table: Table<StationColumns>): Promise<boolean> {
  if (table.header[table.indexOf('level')!].includes('%')) return false;
  for await (const rows of table.batches())
    if (rows.some(({ values: { level } }) => level! > 0 && scoreOfLevel(level!) === undefined)) return false;
  return true;
}

/** Gives a function that applies a row's marks to its record. */
export async function qualityReader(
  table: Table<StationColumns>,
  sink: RecordSink,
): Promise<(record: Observation, row: Row<StationColumns>) => void> {
  const names = table.header.map((text) => readHeading(text).name);
  // As in GIRO's tables, each characteristic may be followed by its qualifying and descriptive letters.
  const qualified = SCALED.flatMap((key) => {
    const index = (table.indexOf(key) ?? NaN) + 1;
    return /^q[dl]\d*$/.test(names[index] ?? '') ? { key, index } : [];
  });
  const levels = table.has('level') && !table.has('confidence') && (await holdsLevels(table));
  if (levels) sink.note("The confidence levels were read as ARTIST's, from 11 (best) to 55.");
  const others = table.unused.filter((text) => OTHER_MARK.test(readHeading(text).name));
  if (others.length > 0 && !table.has('confidence') && !table.has('level'))
    sink.warn(
      `No row was left out for its ${listHeadings(others)}, whose scale is not known. Remove bad rows, or give a column "confidence" from 0 to 100.`,
    );

  return (record, { line, cells, values: { level } }) => {
    const score = levels ? scoreOfLevel(level!) : level;
    if (record.confidence === undefined && score !== undefined && !table.has('confidence'))
      record.confidence = score;
    for (const { key, index } of qualified) {
      if (record[key] === undefined || !isLimit(String(cells[index]))) continue;
      sink.skip(limitReason(key), line);
      delete record[key];
    }
  };
}
