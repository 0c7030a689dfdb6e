// Gives the cells of a sheet their meaning, row by row.
import { FormatError } from '../../../shared/errors.js';
import { unguard } from '../../../shared/csv-text.js';
import { cutOffWarning, refuseIfCutInPacking } from '../cut-off.js';
import type { ReadOptions } from '../format.js';
import { type Columns, type Header, matchHeader, type TableSpec } from './header.js';
import { NumberReader, surveyMarks } from './numbers.js';
import { CUT_OFF, RowShape } from './row-shape.js';
import { type Cell, type Sheet, type SheetRow, Survey, Unreadable } from './sheet.js';
import { chooseTimeColumns } from './time-columns.js';
import { TimeReader } from './times.js';
import { unitFactor } from './units.js';

/** In our own units. What was not measured, or could not be read, is absent. */
export type Values<C extends Columns> = {
  [Key in keyof C]?: C[Key] extends { type: 'text' } ? string : number;
} & { time?: number };

export interface Problem {
  /** The key of the value that was lost, or `row` for all of them. */
  key: string;
  /** Such as `"tec" is not a number`. It holds no value, so that equal ones can be counted together. */
  reason: string;
  /** What the cell held. */
  cell: Cell;
}

export interface Row<C extends Columns> {
  line: number;
  /** As written; perhaps more or fewer than the header has. */
  cells: Cell[];
  values: Values<C>;
  problems?: Problem[];
}

export interface Layout {
  sheet: Sheet;
  header: Header;
  title: string;
  /** The first rows under the header. */
  sample: SheetRow[];
}

type Field = { key: string; index: number; heading: string; numbers?: NumberReader };

/** Exports of fixed width pad a text with NULs. */
function textOf(cell: Cell): string {
  const text = String(cell);
  return unguard(text.endsWith('\0') ? text.slice(0, text.indexOf('\0')) : text);
}

export class RowReader<C extends Columns> {
  readonly fields: Field[];
  private readonly times?: TimeReader | FormatError;
  private readonly shape: RowShape;
  private previous: SheetRow | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly spec: TableSpec<C>,
    private readonly options: ReadOptions & { warn?(text: string): void },
    private readonly note: (text: string) => void,
  ) {
    const { sheet, header, title, sample } = layout;
    const numeric = [...header.matches].filter(([key]) => spec.columns[key].type !== 'text');
    const marks = surveyMarks(
      sheet,
      numeric.map(([, [best]]) => best.index),
    );
    this.fields = [...header.matches].map(([key, [{ index, rank, unit }, next]]) => {
      const column = spec.columns[key];
      const heading = header.headings[index].text;
      const other = next && header.headings[next.index].text;
      if (next?.rank === rank)
        throw new FormatError(
          `line ${header.line}: both "${heading}" and "${other}" are columns of ${key}; remove or rename one`,
        );
      if (column.type === 'text') return { key, index, heading };
      if (next) note(`${key} was read from "${heading}", not from "${other}".`);
      const factor = unit ? unitFactor(unit, column) : undefined;
      if (unit && !factor) {
        const known = Object.keys(column.units ?? {}).join(', ') || 'none';
        throw new FormatError(
          `line ${header.line}: the unit of "${heading}" is not known; the units of ${key} are: ${known}`,
        );
      }
      if (factor && factor !== 1) note(`"${heading}" was converted to ${Object.keys(column.units!)[0]}.`);
      return {
        key,
        index,
        heading,
        numbers: new NumberReader({ index, heading, factor, column, sheet, marks, note }),
      };
    });
    const namedWidth = header.headings.findLastIndex(({ text }) => text !== '') + 1;
    this.shape = new RowShape(header.headings.length, namedWidth, sheet.delimiter, note);
    if (header.times.length === 0) return;
    try {
      this.times = new TimeReader({
        columns: chooseTimeColumns(header.times, sample),
        daily: spec.time === 'dates',
        sheet,
        title,
        options,
        note,
      });
    } catch (error) {
      this.times = this.tolerated(error);
    }
  }

  /** The headings of the columns that give no value. */
  unused(): string[] {
    const used = [...this.fields, ...(this.times instanceof TimeReader ? this.times.used : [])];
    const { headings } = this.layout.header;
    return headings
      .filter(({ text }, index) => text && !used.some((own) => own.index === index))
      .map(({ text }) => text);
  }

  async *batches(): AsyncIterable<Row<C>[]> {
    for await (const sheetRows of this.layout.sheet.rows()) {
      const rows: Row<C>[] = [];
      for (let index = 0; index < sheetRows.length;) {
        try {
          const row = this.read(sheetRows[index]);
          if (!row.problems || !this.isHeader(sheetRows[index])) rows.push(row);
          this.previous = sheetRows[index++];
        } catch (thrown) {
          if (thrown instanceof Survey) await thrown.run();
          else {
            // The rows before a fault are sound, and a caller that prints them need not lose them.
            yield rows;
            throw thrown;
          }
        }
      }
      yield rows;
    }
  }

  private read(sheetRow: SheetRow): Row<C> {
    const { line, cells } = sheetRow;
    const values: Record<string, Cell> = {};
    const row: Row<C> = { line, cells, values: values as Values<C>, problems: undefined };
    const fault =
      this.shape.fault(sheetRow) ?? (sheetRow.unterminated && this.endsEarly(sheetRow) ? CUT_OFF : undefined);
    if (fault === CUT_OFF) {
      refuseIfCutInPacking(this.layout.sheet);
      this.options.warn?.(cutOffWarning(line, 'a row'));
    }
    if (fault)
      return {
        ...row,
        problems: [{ key: 'row', reason: fault, cell: cells.join(this.layout.sheet.delimiter) }],
      };
    const time = this.readTime(cells, line);
    if (typeof time === 'number') values.time = time;
    else if (time) row.problems = [time];
    for (const { key, index, heading, numbers } of this.fields) {
      const cell = cells[index];
      if (cell === '' || cell === undefined) continue;
      const value = numbers ? numbers.read(cell, line) : textOf(cell);
      if (typeof value === 'object')
        (row.problems ??= []).push({ key, reason: `"${heading}" ${value.reason}`, cell });
      else if (value !== undefined) values[key] = value;
      if (sheetRow.unterminated && numbers && index === cells.length - 1)
        this.note(`Line ${line} has no line end: if the file was cut off, its last number may be too.`);
    }
    return row;
  }

  /** Whether a last row, which has all its cells but no line end, has lost digits. */
  private endsEarly({ cells }: SheetRow): boolean {
    if (!this.spec.machineWritten || this.layout.sheet.delimiter !== ' ') return false;
    const [own, above] = [cells, this.previous?.cells ?? []].map((row) =>
      /^-?\d+(\..*)?$/.exec(String(row.at(-1))),
    );
    return Boolean(own && above) && (own![1] ?? '').length < (above![1] ?? '').length;
  }

  private readTime(cells: Cell[], line: number): number | Problem | undefined {
    if (this.times instanceof FormatError) return { key: 'time', reason: this.times.message, cell: '' };
    try {
      const time = this.times?.read(cells, line);
      return time instanceof Unreadable
        ? { key: 'time', reason: `the time ${time.reason}`, cell: this.times!.text(cells) }
        : time;
    } catch (error) {
      return { key: 'time', reason: this.tolerated(error).message.replace(/^line \d+: /, ''), cell: '' };
    }
  }

  private tolerated(error: unknown): FormatError {
    if (this.spec.time === 'optional' && error instanceof FormatError) return error;
    throw error;
  }

  /** Files that were joined repeat their header. With other columns, what follows would be misread. */
  private isHeader(row: SheetRow): boolean {
    if (row.cells.some((cell) => typeof cell === 'number' || /^-?\d/.test(cell))) return false;
    const { lacking, headings } = matchHeader(row, this.spec);
    if (lacking.length > 0) return false;
    const names = (own: Header['headings']): string => own.map(({ name, remark }) => name + remark).join();
    if (names(headings) === names(this.layout.header.headings)) return true;
    throw new FormatError(
      `line ${row.line}: a second table starts here, with other columns; give each table a file or a sheet of its own`,
    );
  }
}
