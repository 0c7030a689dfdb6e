import { FormatError } from '../../shared/errors.js';
import { foreignCause } from './foreign.js';
import type { Format, InputFile } from './format.js';
import { ionex } from './ionex.js';
import { sao } from './sao.js';
import { nearMissError, stationList, stationTable, workbook } from './station-table.js';

/** The first that recognises a file reads it, so the loosest come last. */
const FORMATS: Format[] = [ionex, sao, workbook, stationTable, stationList];

/** Tells a file's format from its content. Throws a `FormatError` that says what else the file is. */
export function formatOf(file: InputFile): Format {
  const format = FORMATS.find((candidate) => candidate.recognises(file));
  if (format) return format;
  const cause = foreignCause(file);
  if (cause) throw new FormatError(cause);
  const names = FORMATS.map(({ name }) => name).join(', ');
  throw nearMissError(file) ?? new FormatError(`the file is in none of the formats that are read: ${names}`);
}
