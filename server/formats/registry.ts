import { FormatError } from '../../shared/errors.js';
import { foreignCause } from './foreign.js';
import type { Format, InputFile } from './format.js';
import { stationTable } from './station-table.js';

/** The first that recognises a file reads it, so the loosest comes last. */
const FORMATS: Format[] = [stationTable];

/** Tells a file's format from its content. Throws a `FormatError` that says what else the file is. */
export function formatOf(file: InputFile): Format {
  const format = FORMATS.find((candidate) => candidate.recognises(file));
  if (format) return format;
  throw new FormatError(
    foreignCause(file) ??
      `the file is in none of the formats that are read: ${FORMATS.map(({ name }) => name).join(', ')}`,
  );
}
