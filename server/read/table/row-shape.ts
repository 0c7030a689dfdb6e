import type { Delimiter, SheetRow } from './sheet.js';

export const CUT_OFF = 'the file is cut off inside a row';

/** Checks that each row's cells stand under their headings. */
export class RowShape {
  private shortRows = false;

  constructor(
    /** The header's number of cells, and the number up to its last that is not empty. */
    private readonly width: number,
    private readonly namedWidth: number,
    private readonly delimiter: Delimiter | undefined,
    private readonly note: (text: string) => void,
  ) {}

  /** Why the row cannot be trusted, if so. */
  fault(row: SheetRow): string | undefined {
    const { cells, line, damage, unterminated } = row;
    if (cells.length === this.width && this.width === this.namedWidth && !damage) return undefined;
    // In a workbook each cell has its address.
    if (!this.delimiter) return undefined;
    const short = cells.length < this.namedWidth;
    // One cell of words is a footnote; a cut leaves a code, or part of one.
    const footnote = cells.length === 1 && !damage && String(cells[0]).includes(' ');
    if (unterminated && !footnote && (damage || (short && !this.shortRows))) return CUT_OFF;
    if (damage) return damage;
    if (this.delimiter === ' ') return 'the row has more or fewer cells than the header';
    if (short) {
      if (cells.length > 1 && !this.shortRows)
        this.note(
          `Rows with fewer cells than the header, such as line ${line}, were read as empty in the last columns.`,
        );
      this.shortRows ||= cells.length > 1;
      return undefined;
    }
    if (cells.length <= this.width) return undefined;
    const split =
      this.delimiter === ',' &&
      cells.some((cell, index) => /^-?\d+$/.test(`${cell}`) && /^\d+$/.test(`${cells[index + 1]}`));
    if (split) return 'the row has more cells than the header, perhaps from a decimal comma with no quotes';
    return cells.slice(this.width).some((cell) => cell !== '')
      ? 'the row has more cells than the header'
      : undefined;
  }
}
