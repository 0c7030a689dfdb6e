// For formats whose lines are values with white space between them.
import type { InputFile } from './unpack/input-file.js';
import { textBlocks } from './text.js';

export interface Line {
  /** Counts from 1. */
  number: number;
  /** Trimmed, and never empty. */
  text: string;
  /** It is the file's last, and has no line end. */
  unterminated: boolean;
}

export async function eachLine(file: InputFile, visit: (line: Line) => void): Promise<void> {
  let number = 0;
  for await (const block of textBlocks(file)) {
    const unterminated = !block.endsWith('\n');
    for (const line of (unterminated ? block : block.slice(0, -1)).split('\n')) {
      const text = line.trim();
      number++;
      if (text) visit({ number, text, unterminated });
    }
  }
}

/** NaN for anything but a decimal number. A comma is a decimal mark: these formats never group digits. */
export function numberIn(word: string | undefined): number {
  return word && /^[+-]?(?:\d{1,20}(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d\d?)?$/i.test(word)
    ? Number(word.replace(',', '.'))
    : NaN;
}
