// The layout of a SAO record: an index of 80 counts, and then the groups that it counts.
import { FormatError } from '../../../shared/errors.js';

export interface Group {
  /** Its first line. */
  line: number;
  perLine: number;
  cells: string[];
}

const INDEX_LINES = 2;
/** The index's last number is the format's version, not a count. */
const GROUPS = 79;

const PER_LINE: [perLine: number, groups: number[]][] = [
  [1, [2]],
  [6, [40]],
  [10, [37, 38, 39, 42, 57]],
  [16, [1, 6]],
  [40, [9, 14, 19, 23, 27, 31, 34, 35, 36, 44, 48]],
  [60, [5]],
  [120, [3, 10, 15, 20, 24, 28, 32, 41, 45, 49, 54, 55, 56]],
];
const USUAL_PER_LINE = 15;

/** The width of a cell, for the groups that are read. Group 2's cells are whole lines. */
const WIDTHS: Record<number, number | undefined> = {
  1: 7,
  3: 1,
  4: 8,
  5: 2,
  41: 1,
  51: 8,
  52: 8,
  53: 8,
  54: 1,
};
const DESCRIPTION = 2;

export function isIndexLine(text: string): boolean {
  return /^(?: {2}\d| \d\d|\d{3}){40}\s*$/.test(text);
}

/** Takes lines, and hands on each record once it is whole. */
export class SaoRecordReader {
  private line = 0;
  private start = 0;
  private indexLines = 0;
  private counts: number[] = [];
  private groups = new Map<number, Group>();
  private group = 0;
  private left = 0;

  constructor(private readonly onRecord: (groups: Map<number, Group>, line: number) => void) {}

  push(text: string): void {
    this.line++;
    if (this.indexLines < INDEX_LINES) this.readIndex(text);
    else this.readGroup(text);
    if (this.indexLines === INDEX_LINES && this.left === 0) this.nextGroup();
  }

  end(): void {
    if (this.indexLines > 0)
      throw new FormatError(
        `line ${this.line}: the file is cut off inside the sounding that starts at line ${this.start}`,
      );
  }

  private readIndex(text: string): void {
    if (this.indexLines === 0) {
      if (!text.trim()) return;
      this.start = this.line;
    }
    if (!isIndexLine(text))
      throw new FormatError(
        `line ${this.line}: a sounding's index of 40 counts was expected; the file is cut off or damaged`,
      );
    this.counts.push(...text.slice(0, 120).match(/.../g)!.map(Number));
    this.indexLines++;
  }

  private readGroup(text: string): void {
    const { perLine, cells } = this.groups.get(this.group)!;
    const count = Math.min(perLine, this.left);
    this.left -= count;
    if (this.group === DESCRIPTION) cells.push(text.trim());
    const width = WIDTHS[this.group];
    if (!width) return;
    // Flags, and the settings that follow the time stamp, may end in blanks that an editor has trimmed.
    if (width > 2 && text.trimEnd().length !== count * width)
      throw new FormatError(
        `line ${this.line}: ${count} values of ${width} columns were expected; the file is cut off or damaged`,
      );
    for (let index = 0; index < count; index++) cells.push(text.slice(index * width, (index + 1) * width));
  }

  private nextGroup(): void {
    while (this.left === 0 && this.group < GROUPS) this.left = this.counts[this.group++];
    if (this.left > 0) {
      const perLine = PER_LINE.find(([, groups]) => groups.includes(this.group))?.[0] ?? USUAL_PER_LINE;
      this.groups.set(this.group, { line: this.line + 1, perLine, cells: [] });
      return;
    }
    this.onRecord(this.groups, this.start);
    [this.indexLines, this.group, this.counts, this.groups] = [0, 0, [], new Map()];
  }
}
