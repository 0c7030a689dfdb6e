// The layout of a SAO record: an index of 80 counts, and then the groups that it counts.

/** The cells of each group, by its number. */
export type Groups = Map<number, string[]>;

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

/**
 * Amplitudes are written like an index. But an index counts a position, a few lines of description and
 * a time, and ends in groups that are never used and the format's version.
 */
function isIndex(first: string, second: string): boolean {
  if (!isIndexLine(first) || !isIndexLine(second)) return false;
  const [constants, description, stamp] = [0, 3, 6].map((at) => Number(first.slice(at, at + 3)));
  return (
    constants >= 4 &&
    constants <= 16 &&
    description < 10 &&
    stamp >= 19 &&
    /(?: {2}0){8} {2}\d\s*$/.test(second)
  );
}

/** Takes lines, and hands on each record once it is whole. After damage it goes on at the next index. */
export class SaoRecordReader {
  private line = 0;
  private previous = '';
  private start = 0;
  private indexLines = 0;
  private counts: number[] = [];
  private groups: Groups = new Map();
  private group = 0;
  private left = 0;
  /** The damage that is being passed over. It is reported once it is known not to be the file's end. */
  private damage: { reason: string; line: number } | undefined;

  constructor(
    private readonly onRecord: (groups: Groups, line: number) => void,
    private readonly onDamage: (reason: string, line: number) => void,
  ) {}

  push(text: string): void {
    const { previous } = this;
    this.line++;
    this.previous = text;
    const inGroups = this.indexLines === INDEX_LINES;
    if ((this.damage || inGroups) && this.line > this.start + INDEX_LINES && isIndex(previous, text)) {
      const { reason, line } = this.damage ?? {
        reason: 'the next one starts inside it',
        line: this.line - 1,
      };
      this.onDamage(reason, line);
      this.reset();
      this.readIndex(previous);
      this.start = this.line - 1;
    } else if (this.damage) return;
    const reason = this.indexLines < INDEX_LINES ? this.readIndex(text) : this.readGroup(text);
    if (reason) this.damage = { reason, line: this.line };
    else if (this.indexLines === INDEX_LINES && this.left === 0) this.nextGroup();
  }

  /** The line at which the file is cut off, if it is. */
  end(): number | undefined {
    if (this.damage && this.damage.line < this.line)
      return void this.onDamage(this.damage.reason, this.damage.line);
    return this.damage || this.indexLines > 0 ? this.line : undefined;
  }

  private readIndex(text: string): string | undefined {
    if (this.indexLines === 0) {
      if (!text.trim()) return undefined;
      this.start = this.line;
    }
    if (!isIndexLine(text)) return 'an index of 40 counts was expected';
    this.counts.push(...text.slice(0, 120).match(/.../g)!.map(Number));
    this.indexLines++;
    return undefined;
  }

  private readGroup(text: string): string | undefined {
    const cells = this.groups.get(this.group)!;
    const perLine = PER_LINE.find(([, groups]) => groups.includes(this.group))?.[0] ?? USUAL_PER_LINE;
    const count = Math.min(perLine, this.left);
    this.left -= count;
    if (this.group === DESCRIPTION) cells.push(text.trim());
    const width = WIDTHS[this.group];
    if (!width) return undefined;
    // Flags, and the settings that follow the time stamp, may end in blanks that an editor has trimmed.
    if (width > 2 && text.trimEnd().length !== count * width)
      return `${count} values of ${width} columns were expected`;
    for (let index = 0; index < count; index++) cells.push(text.slice(index * width, (index + 1) * width));
    return undefined;
  }

  private nextGroup(): void {
    while (this.left === 0 && this.group < GROUPS) this.left = this.counts[this.group++];
    if (this.left > 0) this.groups.set(this.group, []);
    else {
      this.onRecord(this.groups, this.start);
      this.reset();
    }
  }

  private reset(): void {
    [this.indexLines, this.group, this.left, this.counts, this.groups] = [0, 0, 0, [], new Map()];
    this.damage = undefined;
  }
}
