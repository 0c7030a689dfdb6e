import { FormatError } from '../../shared/errors.js';
import { celestrakCsv, celestrakText } from './indices/celestrak.js';
import { gfz } from './indices/gfz.js';
import { swpcKp } from './indices/swpc-kp.js';
import { foreignCause } from './foreign.js';
import type { Format } from './format.js';
import type { InputFile } from './unpack/input-file.js';
import { giro } from './soundings/giro.js';
import { glotec } from './tec/glotec.js';
import { gpsTecCmn } from './tec/gps-tec-cmn.js';
import { gpsTecStd } from './tec/gps-tec-std.js';
import { ionex } from './tec/ionex.js';
import { ionolab } from './tec/ionolab.js';
import { madrigal } from './tec/madrigal.js';
import { kc2g } from './soundings/kc2g.js';
import { sao } from './soundings/sao.js';
import { saoExplorer } from './soundings/sao-explorer.js';
import { saoXml } from './soundings/sao-xml.js';
import { nearMissError, stationList, stationTable, workbook } from './stations/station-table.js';

/** The first that recognises a file reads it, so the loosest come last. */
const FORMATS: Format[] = [
  ionex,
  sao,
  saoXml,
  workbook,
  giro,
  kc2g,
  glotec,
  swpcKp,
  ionolab,
  gpsTecCmn,
  celestrakText,
  celestrakCsv,
  gfz,
  stationTable,
  stationList,
  saoExplorer,
  madrigal,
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
