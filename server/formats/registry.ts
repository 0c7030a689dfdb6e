import { FormatError } from '../../shared/errors.js';
import { celestrakCsv, celestrakText } from './celestrak.js';
import { foreignCause } from './foreign.js';
import type { Format, InputFile } from './format.js';
import { giro } from './giro.js';
import { gpsTecCmn } from './gps-tec-cmn.js';
import { gpsTecStd } from './gps-tec-std.js';
import { ionex } from './ionex.js';
import { kc2g } from './kc2g.js';
import { sao } from './sao.js';
import { nearMissError, stationList, stationTable, workbook } from './station-table.js';

/** The first that recognises a file reads it, so the loosest come last. */
const FORMATS: Format[] = [
  ionex,
  sao,
  workbook,
  giro,
  kc2g,
  gpsTecCmn,
  celestrakText,
  celestrakCsv,
  stationTable,
  stationList,
  gpsTecStd,
];

/** Tells a file's format from its content. Throws a `FormatError` that says what else the file is. */
export function formatOf(file: InputFile): Format {
  const format = FORMATS.find((candidate) => candidate.recognises(file));
  if (format) return format;
  const cause = foreignCause(file);
  if (cause) throw new FormatError(cause);
  const names = FORMATS.map(({ name }) => name).join(', ');
  throw nearMissError(file) ?? new FormatError(`the file is in none of the formats that are read: ${names}`);
}
