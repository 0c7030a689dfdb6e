// The way into any table that a user brings: CSV, TSV, semicolons, columns of spaces, or xlsx.
import { unguard } from '../../../shared/csv-text.js';
import { FormatError } from '../../../shared/errors.js';
import { foreignCause } from '../foreign.js';
import type { ReadOptions, RecordSink } from '../format.js';
import type { InputFile } from '../unpack/input-file.js';
import { headText, isCodePage } from '../text.js';
import { delimitedSheet } from './delimited.js';
import {
  bestHeader,
  type Columns,
  findTextHeader,
  hasColumn,
  type Header,
  matchHeader,
  MAX_TITLE_ROWS,
  noHeaderError,
  type TableSpec,
} from './header.js';
import { type Layout, type Problem, type Row, RowReader } from './rows.js';
import { type Cell, quoted, type Sheet, type SheetRow } from './sheet.js';
import { readStamp } from './stamp.js';
import { unitFactor } from './units.js';
import { parseZone } from './zones.js';

export { type Column, COLUMNS } from './columns.js';
export { listHeadings, type TableSpec } from './header.js';
export type { Problem, Row, Values } from './rows.js';

const SAMPLE_ROWS = 200;

export interface TableOptions extends ReadOptions {
  /** Takes each thing that was assumed, once. */
  note?(text: string): void;
  warn?(text: string): void;
}

export function tableOptions(sink: RecordSink, options: ReadOptions = {}): TableOptions {
  return { ...options, note: (text) => sink.note(text), warn: (text) => sink.warn(text) };
}

/** Whether a text has the specification's header. `sign` is something that it must hold, and saves the search. */
export function hasHeader(file: InputFile, sign: RegExp, spec: TableSpec): boolean {
  return sign.test(headText(file)) && findTextHeader(headText(file), spec)?.lacking.length === 0;
}

export interface Table<C extends Columns> {
  /** The name of its sheet, in a workbook. */
  sheet?: string;
  /** As written. */
  header: string[];
  /** The headings of the columns that are not read. */
  unused: string[];
  has(key: (keyof C & string) | 'time'): boolean;
  /** The place in `header` of a column that is read. */
  indexOf(key: keyof C & string): number | undefined;
  /** A row's cells as written, one for each heading. */
  ownCells(row: Row<C>): Cell[];
  /** Streams the rows that are not empty. A `FormatError` means that the table as a whole is in doubt. */
  batches(): AsyncIterable<Row<C>[]>;
}

/** Zip archives are unpacked before any format sees them, so one that is left is a document. */
export function isWorkbook({ head }: InputFile): boolean {
  return head[0] === 0x50 && head[1] === 0x4b && head[2] === 3 && head[3] === 4;
}

async function firstRows(sheet: Sheet, count: number): Promise<SheetRow[]> {
  let rows: SheetRow[] = [];
  for await (const batch of sheet.rows()) {
    rows = rows.concat(batch);
    if (rows.length >= count) break;
  }
  return rows.slice(0, count);
}

function below(sheet: Sheet, line: number): Sheet {
  return {
    ...sheet,
    async *rows(): AsyncIterable<SheetRow[]> {
      for await (const rows of sheet.rows())
        yield rows[0]?.line > line ? rows : rows.filter((row) => row.line > line);
    },
  };
}

/** A row with no number or date in it that names a unit of some column, or has only dashes. */
function isUnitsRow(units: string[], header: Header, spec: TableSpec): boolean {
  if (units.some((unit) => /^-?[\d.,]+$/.test(unit) || readStamp(unit))) return false;
  const namesUnit = [...header.matches].some(
    ([key, [{ index }]]) =>
      spec.columns[key].type !== 'text' && units[index] && unitFactor(units[index], spec.columns[key]),
  );
  return namesUnit || units.every((unit) => unit === '');
}

/** Takes a row of units under the header as part of it. */
async function layOut(sheet: Sheet, header: Header, title: string, spec: TableSpec): Promise<Layout> {
  const sample = await firstRows(sheet, SAMPLE_ROWS);
  const units = sample[0]?.cells.map((cell) =>
    String(cell)
      .slice(0, 40)
      .replace(/^[([](.*)[)\]]$/, '$1')
      .replace(/^-+$/, ''),
  );
  if (!units || !isUnitsRow(units, header, spec)) return { sheet, header, title, sample };
  const cells = header.headings.map(({ text, remark }, index) =>
    units[index] && units[index] !== remark ? `${text} (${units[index]})` : text,
  );
  const { line } = sample[0];
  return {
    sheet: below(sheet, line),
    header: matchHeader({ line, cells }, spec),
    title,
    sample: sample.slice(1),
  };
}

async function textLayout(file: InputFile, spec: TableSpec): Promise<Layout> {
  const header = findTextHeader(headText(file), spec);
  if (header?.lacking.length === 0)
    return layOut(delimitedSheet(file, header.delimiter, header.line), header, header.title, spec);
  const cause = foreignCause(file);
  throw cause ? new FormatError(cause) : noHeaderError(header, spec);
}

async function workbookLayouts(
  file: InputFile,
  spec: TableSpec,
  note: (text: string) => void,
): Promise<[string, Layout][]> {
  const { worksheets } = await import('./workbook.js');
  const layouts: [string, Layout][] = [];
  const misses: Header[] = [];
  for (const sheet of await worksheets(file)) {
    const top = sheet.hidden ? [] : await firstRows(sheet, MAX_TITLE_ROWS);
    const header = bestHeader(top.map((row) => matchHeader(row, spec)));
    if (header?.lacking.length === 0) {
      const title = top.flatMap(({ line, cells }) => (line < header.line ? cells : [])).join('\n');
      layouts.push([sheet.name, await layOut(below(sheet, header.line), header, title, spec)]);
    } else if (sheet.hidden || top.length > 0) {
      note(
        `Sheet ${quoted(sheet.name)} was not read: ${sheet.hidden ? 'it is hidden' : noHeaderError(header, spec).message}.`,
      );
      if (header) misses.push(header);
    }
  }
  if (layouts.length === 0) throw noHeaderError(bestHeader(misses), spec);
  return layouts;
}

/** The table of a text file, or one for each visible sheet of a workbook that has the columns. At least one. */
export async function openTables<const C extends Columns>(
  file: InputFile,
  spec: TableSpec<C>,
  options: TableOptions = {},
): Promise<Table<C>[]> {
  if (options.timezone) parseZone(options.timezone);
  const noted = new Set<string>();
  const note = (text: string): void => {
    if (!noted.has(text)) options.note?.(text);
    noted.add(text);
  };
  if (!isWorkbook(file) && isCodePage(file) && !foreignCause(file))
    note('The text is not Unicode and was read as Windows-1252; if names look wrong, save it as UTF-8.');
  const layouts = isWorkbook(file)
    ? await workbookLayouts(file, spec, note)
    : [[undefined, await textLayout(file, spec)] as const];
  return layouts.map(([sheet, layout]) => {
    const { headings } = layout.header;
    const reader = new RowReader(layout, spec, options, note);
    return {
      sheet,
      header: headings.map(({ text }) => text),
      unused: reader.unused(),
      has: hasColumn(layout.header),
      indexOf: (key) => reader.fields.find((field) => field.key === key)?.index,
      ownCells: ({ cells }) =>
        headings.map((_, index) =>
          typeof cells[index] === 'number' ? cells[index] : unguard(cells[index] ?? ''),
        ),
      batches: () => reader.batches(),
    };
  });
}

/** Such as `"tec" is not a number ("12..5")`. */
export function explainProblem({ reason, cell }: Problem): string {
  return cell === '' ? reason : `${reason} (${quoted(cell)})`;
}

export function describeProblem(line: number, problem: Problem): string {
  return `line ${line}: ${explainProblem(problem)}`;
}
