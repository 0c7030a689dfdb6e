// A file that ends early gives what is sound in it, with a warning.
import { FormatError } from '../../shared/errors.js';
import type { RecordSink } from './format.js';
import type { InputFile } from './unpack/input-file.js';

/** Unix compress has no end mark, so a text that ends early is the only sign of a download that broke. */
export function refuseIfCutInPacking({ uncheckedPacking }: Pick<InputFile, 'uncheckedPacking'>): void {
  if (uncheckedPacking) throw new FormatError('the file is cut off inside its compression; get it again');
}

export function cutOffWarning(line: number, part: string): string {
  return `The file is cut off at line ${line}, inside ${part}. What comes before was read.`;
}

/** `part` is what was lost, such as "a row". */
export function reportCutOff(file: InputFile, sink: RecordSink, line: number, part: string): void {
  refuseIfCutInPacking(file);
  sink.skip(`the file is cut off inside ${part}`, line);
  sink.warn(cutOffWarning(line, part));
}
