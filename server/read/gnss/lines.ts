import { FormatError } from '../../../shared/errors.js';
import type { InputFile } from '../unpack/input-file.js';
import { textBlocks } from '../text.js';
import type { Flaws } from './flaws.js';

/** `ended` is false for a last line that has no line end. Returning true stops the reading. */
type LineVisitor = (line: string, ended: boolean) => boolean | void;

/** Streams a file's lines. The line's number is kept in `flaws`, and added to any `FormatError`. */
export async function forEachLine(file: InputFile, flaws: Flaws, visit: LineVisitor): Promise<void> {
  for await (const block of textBlocks(file)) {
    try {
      for (let start = 0; start < block.length;) {
        const end = block.indexOf('\n', start);
        flaws.line++;
        if (visit(end < 0 ? block.slice(start) : block.slice(start, end), end >= 0)) return;
        start = end < 0 ? block.length : end + 1;
      }
    } catch (error) {
      throw error instanceof FormatError ? new FormatError(`line ${flaws.line}: ${error.message}`) : error;
    }
  }
}

/** As `forEachLine`, but a `FormatError` from `visit` is a flaw that costs one record. */
export function forEachRecord(file: InputFile, flaws: Flaws, visit: LineVisitor): Promise<void> {
  return forEachLine(file, flaws, (line, ended) => {
    try {
      return visit(line, ended);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      if (ended) flaws.add(error.message, 'the record is left out');
      else flaws.addCutOff('in a record', 'that record is left out');
      return false;
    }
  });
}

/** The label in columns 61 to 80 of a RINEX or IONEX header line. */
export function labelOf(line: string): string {
  return line.slice(60, 80).trim().toUpperCase();
}

/** A Fortran number in fixed columns, counted from 0. */
export function numberAt(line: string, start: number, width: number, what: string): number {
  const text = line.slice(start, start + width).trim();
  const value = text ? Number(text) || Number(text.replace(/d/i, 'e')) : NaN;
  if (Number.isFinite(value)) return value;
  throw new FormatError(text ? `${what} "${text}" is not a number` : `${what} is missing`);
}

/** `G07` for `G07`, `G 7` or `  7`. */
export function satelliteName(id: string): string {
  if (!/^[A-Z ][ \d]\d$/.test(id)) throw new FormatError(`"${id}" is not a satellite`);
  return `${id[0] === ' ' ? 'G' : id[0]}${id[1] === ' ' ? 0 : id[1]}${id[2]}`;
}
