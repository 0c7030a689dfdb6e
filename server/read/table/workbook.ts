// Office Open XML workbooks. The usual libraries build a dense grid in memory, so that one cell far out
// in a small file costs gigabytes; this streams the cells that exist.
import { posix } from 'node:path';
import { FormatError, LimitError } from '../../../shared/errors.js';
import { DAY } from '../../../shared/time.js';
import { type Member, seekableCopy } from '../unpack/source.js';
import { zipMembers } from '../unpack/zip.js';
import type { InputFile } from '../unpack/input-file.js';
import { EXCEL_EPOCH } from './calendar.js';
import type { Cell, Sheet, SheetRow } from './sheet.js';
import { type Attributes, readXml, streamXml } from './workbook-xml.js';

const MIB = 2 ** 20;
/** Room for Excel's million rows of a dozen columns. */
const MAX_SHEETS_BYTES = 512 * MIB;
const MAX_STRINGS_BYTES = 64 * MIB;
const MAX_INDEX_BYTES = 16 * MIB;
const MAX_PARTS = 10_000;
const MAX_SHEETS = 500;
/** Columns further out are not read. */
const MAX_COLUMNS = 1000;
const DAYS_FROM_1900_TO_1904 = 1462;
const LAST_SERIAL = 2_958_465;

export interface Worksheet extends Sheet {
  name: string;
  hidden: boolean;
}

type Style = 'number' | 'date' | 'datetime' | 'clock';

/** What all the sheets of a workbook share. */
interface Book {
  strings: string[];
  styles: Style[];
  from1904: boolean;
}

function styleOf(id: number, code: string | undefined): Style {
  if (code === undefined) {
    // The formats that are built in: ECMA-376 part 1, section 18.8.30.
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'clock';
    if (id === 22) return 'datetime';
    return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : 'number';
  }
  const letters = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  const [date, clock] = [/[yd]/i.test(letters), /[hs]/i.test(letters)];
  if (date) return clock ? 'datetime' : 'date';
  return clock ? 'clock' : 'number';
}

async function readStyles(part: Member | undefined): Promise<Style[]> {
  const codes = new Map<number, string | undefined>();
  const styles: Style[] = [];
  let ofCells = false;
  await readXml(part, MAX_INDEX_BYTES, {
    open(name, attributes) {
      ofCells ||= name === 'cellXfs';
      const id = Number(attributes().numFmtId ?? 0);
      if (name === 'numFmt') codes.set(id, attributes().formatCode);
      else if (name === 'xf' && ofCells) styles.push(styleOf(id, codes.get(id)));
    },
    close: (name) => (ofCells &&= name !== 'cellXfs'),
  });
  return styles;
}

/** Follows the text of one string or cell through its runs, leaving out formulas and phonetic guides. */
class TextRuns {
  private text = '';
  private inValue = false;
  private phonetic = false;

  mark(name: string, open: boolean): void {
    if (name === 'rPh') this.phonetic = open;
    this.inValue = open && !this.phonetic && (name === 't' || name === 'v');
  }

  add(text: string): void {
    if (this.inValue) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text
      .replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
      .trim();
  }
}

async function readStrings(part: Member | undefined): Promise<string[]> {
  const strings: string[] = [];
  const runs = new TextRuns();
  await readXml(part, MAX_STRINGS_BYTES, {
    open: (name) => runs.mark(name, true),
    text: (text) => runs.add(text),
    close: (name) => (name === 'si' ? strings.push(runs.take()) : runs.mark(name, false)),
  });
  return strings;
}

function cellValue(text: string, { t: type = 'n', s: styleIndex }: Attributes, book: Book): Cell {
  if (text === '') return '';
  if (type === 'b') return text === '0' ? 'FALSE' : 'TRUE';
  if (type === 's') {
    const shared = book.strings[Number(text)];
    if (shared === undefined)
      throw new FormatError('the workbook is damaged: a cell names a text that is not there');
    return shared;
  }
  const value = Number(text);
  if (type !== 'n' || !Number.isFinite(value)) return text;
  const style = book.styles[Number(styleIndex)] ?? 'number';
  if (style === 'number' || value < 0 || value > LAST_SERIAL) return value;
  const days = value + (book.from1904 ? DAYS_FROM_1900_TO_1904 : 0);
  const iso = new Date(EXCEL_EPOCH + Math.round((days * DAY) / 1000) * 1000).toISOString().slice(0, 19);
  if (value < 1) return iso.slice(11);
  if (value === 1 && style === 'clock') return '24:00:00';
  return style === 'date' && Number.isInteger(value) ? iso.slice(0, 10) : iso;
}

/** 0 for `A7`, 26 for `AA7`. */
function columnOf(reference: string): number {
  let column = 0;
  for (const letter of /^[A-Z]{0,4}/.exec(reference)![0]) column = column * 26 + letter.charCodeAt(0) - 64;
  return Math.max(0, column - 1);
}

async function* sheetRows(part: Member, book: Book): AsyncIterable<SheetRow[]> {
  const batch: SheetRow[] = [];
  const runs = new TextRuns();
  let row: SheetRow = { line: 0, cells: [] };
  let [column, cell] = [-1, {} as Attributes];
  const chunks = streamXml(part, MAX_SHEETS_BYTES, {
    open(name, attributes) {
      if (name === 'row') [row, column] = [{ line: Number(attributes().r) || row.line + 1, cells: [] }, -1];
      else if (name === 'c') {
        cell = attributes();
        column = cell.r ? columnOf(cell.r) : column + 1;
      } else runs.mark(name, true);
    },
    text: (text) => runs.add(text),
    close(name) {
      if (name === 'row' && row.cells.length > 0) batch.push(row);
      if (name !== 'c') return runs.mark(name, false);
      const value = cellValue(runs.take(), cell, book);
      if (value === '' || column >= MAX_COLUMNS) return;
      while (row.cells.length < column) row.cells.push('');
      row.cells[column] = value;
    },
  });
  for await (const _ of chunks) yield batch.splice(0);
}

/** The sheets of cells, in the order of their tabs. */
export async function worksheets(file: InputFile): Promise<Worksheet[]> {
  const parts = new Map<string, Member>();
  for await (const member of zipMembers(await seekableCopy(file))) {
    if (parts.set(member.path.toLowerCase(), member).size > MAX_PARTS)
      throw new LimitError(`the workbook is past the limit of ${MAX_PARTS} parts`);
  }
  if (!parts.has('xl/workbook.xml'))
    throw new FormatError('the file is a document, but not an xlsx workbook; save the table as xlsx or CSV');

  const links = new Map<string | undefined, Member | undefined>();
  await readXml(parts.get('xl/_rels/workbook.xml.rels'), MAX_INDEX_BYTES, {
    open(_, attributes) {
      const { Id, Type = '', Target = '' } = attributes();
      const part = parts.get(posix.resolve('/xl', Target).slice(1).toLowerCase());
      links.set(Id, part).set(posix.basename(Type), part);
    },
  });
  const book: Book = {
    strings: await readStrings(links.get('sharedStrings')),
    styles: await readStyles(links.get('styles')),
    from1904: false,
  };
  const sheets: Worksheet[] = [];
  let size = 0;
  await readXml(parts.get('xl/workbook.xml'), MAX_INDEX_BYTES, {
    open(tag, attributes) {
      const { name = '', id = '', state = 'visible', date1904 } = attributes();
      book.from1904 ||= tag === 'workbookPr' && (date1904 === '1' || date1904 === 'true');
      if (tag !== 'sheet') return;
      const part = links.get(id);
      if (!part) throw new FormatError(`the workbook is damaged: its sheet "${name}" is not there`);
      if (sheets.length === MAX_SHEETS)
        throw new LimitError(`the workbook is past the limit of ${MAX_SHEETS} sheets`);
      if ((size += part.size) > MAX_SHEETS_BYTES)
        throw new LimitError(
          `the workbook's sheets are past the limit of ${MAX_SHEETS_BYTES / MIB} MiB; save the table as CSV`,
        );
      sheets.push({ name, hidden: state !== 'visible', rows: () => sheetRows(part, book) });
    },
  });
  return sheets;
}
