import { FormatError } from '../../shared/errors.js';
import { celestrakCsv, celestrakText } from './indices/celestrak.js';
import { foreignCause } from './foreign.js';
import type { Format } from './format.js';
import type { InputFile } from './unpack/input-file.js';
import { giro } from './soundings/giro.js';
import { gpsTecCmn } from './tec/gps-tec-cmn.js';
import { gpsTecStd } from './tec/gps-tec-std.js';
import { ionex } from './tec/ionex.js';
import { kc2g } from './soundings/kc2g.js';
import { sao } from './soundings/sao.js';
import { nearMissError, stationList, stationTable, workbook } from './stations/station-table.js';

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
