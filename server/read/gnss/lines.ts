import { FormatError } from '../../../shared/errors.js';
import type { InputFile } from '../unpack/input-file.js';
import { textBlocks } from '../text.js';

/**
 * Streams a file's lines to `visit`, until it returns true. `ended` is false for a last line that has no
 * line end. The line's number is added to any `FormatError`.
 */
export async function forEachLine(
  file: InputFile,
  visit: (line: string, ended: boolean) => boolean | void,
): Promise<void> {
  let number = 0;
  for await (const block of textBlocks(file)) {
    try {
      for (let start = 0; start < block.length;) {
        const end = block.indexOf('\n', start);
        number++;
        if (visit(end < 0 ? block.slice(start) : block.slice(start, end), end >= 0)) return;
        start = end < 0 ? block.length : end + 1;
      }
    } catch (error) {
      throw error instanceof FormatError ? new FormatError(`line ${number}: ${error.message}`) : error;
    }
  }
}

/** The label in columns 61 to 80 of a RINEX or IONEX header line. */
export function labelOf(line: string): string {
  return line.slice(60, 80).trim().toUpperCase();
}

/** A Fortran number in fixed columns, counted from 0. */
export function numberAt(line: string, start: number, width: number, what: string): number {
  const text = line.slice(start, start + width).trim();
  const value = text ? Number(text.replace(/d/i, 'e')) : NaN;
  if (Number.isFinite(value)) return value;
  throw new FormatError(text ? `${what} "${text}" is not a number` : `${what} is missing`);
}

/** The PRN of `G07`, `G 7` or ` 7`, or 0 for a satellite of another system. */
export function gpsNumber(id: string): number {
  if (!/^[A-Z ][ \d]\d$/.test(id)) throw new FormatError(`"${id}" is not a satellite`);
  return id[0] === 'G' || id[0] === ' ' ? Number(id.slice(1)) : 0;
}

export function satelliteName(prn: number): string {
  return `G${String(prn).padStart(2, '0')}`;
}
