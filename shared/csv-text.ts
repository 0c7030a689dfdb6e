export type CsvCell = string | number | null | undefined;

// Apostrophes count too, so that text which already starts with the guard comes back whole.
const FORMULA = /^['\s]*[=+\-@]|^'*[\t\r]/;
const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
// Semicolons and tabs separate cells in other locales, and a line that starts with "#" is a comment.
const NEEDS_QUOTES = /[",;\t\r\n]|^[\s#]|\s$/;

function csvCell(cell: CsvCell): string {
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  if (!cell) return '';
  const text = FORMULA.test(cell) && !NUMBER.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * One line of CSV with its end. Text that a spreadsheet would run as a formula gets a leading apostrophe.
 * Null, undefined and NaN are empty cells.
 */
export function csvLine(cells: readonly CsvCell[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}

/** A cell's text without the apostrophe that `csvLine` guarded it with. */
export function unguard(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
}
