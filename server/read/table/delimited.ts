// Cuts lines of text into cells. Unlike a CSV library it carries on after a stray quote, losing one row.
import type { InputFile } from '../unpack/input-file.js';
import { MAX_LINE_LENGTH, textBlocks } from '../text.js';
import type { Delimiter, Sheet, SheetRow } from './sheet.js';

/** A quote that stays open for longer is taken for a typing slip. */
const MAX_LINES_IN_ROW = 50;
const BATCH_CHARACTERS = 8 * 1024;

function splitPlain(line: string, delimiter: Delimiter): string[] {
  // A unit in brackets belongs to the heading before it.
  if (delimiter === ' ' && !/["([]/.test(line)) return line.match(/\S+/g) ?? [];
  if (delimiter === ' ')
    return line.match(/"[^"]{0,200}"|\S+(?: [([][^)\]]{0,30}[)\]])?/g)?.map(unquote) ?? [];
  const cells: string[] = [];
  for (let start = 0; start <= line.length;) {
    let end = line.indexOf(delimiter, start);
    if (end < 0) end = line.length;
    cells.push(end === start ? '' : line.slice(start, end).trim());
    start = end + 1;
  }
  return cells;
}

function unquote(cell: string): string {
  return cell.length > 1 && cell.startsWith('"') && cell.endsWith('"') ? cell.slice(1, -1) : cell;
}

/** The cells of one row; `open` where a quoted cell does not end, `stray` where text follows its end. */
export function splitRow(text: string, delimiter: Delimiter): string[] | 'open' | 'stray' {
  if (delimiter === ' ' || !text.includes('"')) return splitPlain(text, delimiter);
  const cells: string[] = [];
  for (let start = 0; start <= text.length;) {
    while (text[start] === ' ') start++;
    let close = start;
    if (text[start] === '"') {
      close = text.indexOf('"', start + 1);
      while (close > 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      if (close < 0) return 'open';
    }
    let end = text.indexOf(delimiter, close);
    if (end < 0) end = text.length;
    if (close > start) {
      if (text.slice(close + 1, end).trim()) return 'stray';
      cells.push(
        text
          .slice(start + 1, close)
          .replaceAll('""', '"')
          .trim(),
      );
    } else {
      // Excel's way to keep leading zeros: ="0123".
      cells.push(
        text
          .slice(start, end)
          .trim()
          .replace(/^="([^"]*)"$/, '$1'),
      );
    }
    start = end + 1;
  }
  return cells;
}

/** Cuts up as many of the lines as make whole rows, and says how many that were. */
function splitLines(
  lines: string[],
  firstLine: number,
  delimiter: Delimiter,
  last: boolean,
): [SheetRow[], number] {
  const rows: SheetRow[] = [];
  for (let index = 0; index < lines.length; index++) {
    let text = lines[index];
    if (text === '' || text[0] === '#') continue;
    const line = firstLine + index;
    let cells = splitRow(text, delimiter);
    let more = 0;
    while (cells === 'open' && ++more < MAX_LINES_IN_ROW && text.length < MAX_LINE_LENGTH) {
      if (index + more === lines.length) {
        if (last) break;
        return [rows, index];
      }
      cells = splitRow((text += `\n${lines[index + more]}`), delimiter);
    }
    if (typeof cells === 'string')
      rows.push({ line, cells: [text.split('\n', 1)[0]], damage: 'a quotation mark is not matched' });
    else {
      index += more;
      if (cells.some(Boolean)) rows.push({ line, cells });
    }
  }
  return [rows, lines.length];
}

/** The text in pieces of whole lines. Rows that are few at a time die young, which makes collecting them cheap. */
async function* smallBlocks(file: InputFile): AsyncIterable<string> {
  for await (const block of textBlocks(file)) {
    for (let start = 0; start < block.length;) {
      const end = block.indexOf('\n', start + BATCH_CHARACTERS) + 1 || block.length;
      yield block.slice(start, end);
      start = end;
    }
  }
}

/** The rows that follow a header line. */
export function delimitedSheet(file: InputFile, delimiter: Delimiter, headerLine: number): Sheet {
  async function* rows(): AsyncIterable<SheetRow[]> {
    let [waiting, line, ended] = [[] as string[], 1, true];
    for await (const block of smallBlocks(file)) {
      waiting = waiting.concat(block.split('\n'));
      ended = block.endsWith('\n');
      if (ended) waiting.pop();
      line += waiting.splice(0, Math.max(0, headerLine + 1 - line)).length;
      if (!ended) break;
      const [batch, used] = splitLines(waiting, line, delimiter, false);
      waiting = waiting.slice(used);
      line += used;
      yield batch;
    }
    const [batch] = splitLines(waiting, line, delimiter, true);
    const final = batch.at(-1);
    if (!ended && final?.line === line + waiting.length - 1) final.unterminated = true;
    yield batch;
  }
  return { delimiter, uncheckedPacking: file.uncheckedPacking, rows };
}
