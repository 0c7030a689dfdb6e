// Finds the header of a table under its title rows, and the columns that a reader wants in it.
import { FormatError } from '../../../shared/errors.js';
import type { Column } from './columns.js';
import { splitRow } from './delimited.js';
import { type Heading, matchHeading, readHeading } from './heading.js';
import type { Cell, Delimiter, SheetRow } from './sheet.js';
import { type TimeColumn, timeCandidates } from './time-columns.js';

/** How far down a header is looked for, not counting empty lines and comments. */
export const MAX_TITLE_ROWS = 100;
const MAX_COMMENT_LINES = 2000;
const MAX_HEADINGS = 1000;
const DELIMITERS: Delimiter[] = [',', ';', '\t', '|'];

export type Columns = Record<string, Column>;

export interface TableSpec<C extends Columns = Columns> {
  columns: C;
  /** The header needs one column of each group. `time` stands for the column or columns of time. */
  required: readonly (readonly string[])[];
  /**
   * Reads `values.time`. With `optional`, a doubt about the whole file's times, such as the order of day
   * and month, is a problem of each row and not an error. With `dates`, rows need no time of day.
   */
  time?: 'strict' | 'optional' | 'dates';
  /** A program wrote it: most headings may be unknown ones, and each column has a fixed number of decimals. */
  machineWritten?: boolean;
}

export interface Header {
  line: number;
  headings: Heading[];
  /** For each wanted column that is there, the headings that fit it, best first. */
  matches: Map<string, { index: number; rank: number; unit: string }[]>;
  times: TimeColumn[];
  /** The required groups of which no column is there. */
  lacking: (readonly string[])[];
}

export function matchHeader({ line, cells }: SheetRow, spec: TableSpec): Header {
  const headings = cells.slice(0, MAX_HEADINGS).map(readHeading);
  const matches: Header['matches'] = new Map();
  for (const [key, column] of Object.entries(spec.columns)) {
    const fitting = headings.flatMap((heading, index) => {
      const match = matchHeading(heading, column);
      return match ? { index, ...match } : [];
    });
    if (fitting.length > 0)
      matches.set(
        key,
        fitting.sort((a, b) => a.rank - b.rank),
      );
  }
  const times = spec.time ? timeCandidates(headings) : [];
  const lacking = spec.required.filter((group) => !group.some(hasColumn({ matches, times })));
  return { line, headings, matches, times, lacking };
}

export function hasColumn({ matches, times }: Pick<Header, 'matches' | 'times'>): (key: string) => boolean {
  return (key) => (key === 'time' ? times.length > 0 : matches.has(key));
}

/** How many of its headings are understood. */
function score({ matches, times }: Header): number {
  return new Set([...[...matches.values()].flat(), ...times].map(({ index }) => index)).size;
}

/** The first that is complete, or else the one that comes nearest. */
export function bestHeader<H extends Header>(headers: H[]): H | undefined {
  const complete = headers.find(({ lacking }) => lacking.length === 0);
  return complete ?? headers.filter((header) => score(header) > 0).sort((a, b) => score(b) - score(a))[0];
}

export interface TextHeader extends Header {
  delimiter: Delimiter;
  title: string;
}

/** Looks through the first lines of a text, with each delimiter. */
export function findTextHeader(text: string, spec: TableSpec): TextHeader | undefined {
  const lines = text.split('\n', MAX_COMMENT_LINES);
  const isComment = (index: number): boolean => /^\s*(?:#|$)/.test(lines[index]);
  const rows = [...lines.keys()].filter((index) => !isComment(index)).slice(0, MAX_TITLE_ROWS);

  function read(index: number, delimiter: Delimiter): TextHeader[] {
    let last = index;
    let cells = splitRow(lines[index].replace(/^#+ */, ''), delimiter);
    // A heading may be wrapped over lines, with its unit on the second.
    while (cells === 'open' && last < Math.min(index + 20, lines.length - 1))
      cells = splitRow(lines.slice(index, ++last + 1).join('\n'), delimiter);
    if (typeof cells === 'string' || cells.length < 2) return [];
    const header = matchHeader({ line: last + 1, cells }, spec);
    // Any sentence has spaces: a header's words are mostly known ones, and numbers follow it.
    if (
      delimiter === ' ' &&
      (header.lacking.length > 0 ||
        (!spec.machineWritten && 2 * score(header) < cells.length) ||
        !numbersFollow(index))
    )
      return [];
    return [{ ...header, delimiter, title: lines.slice(0, index).join('\n') }];
  }

  /** At once, or after a row of units; but a title may well be followed by the header. */
  function numbersFollow(index: number): boolean {
    const [next = '', second = ''] = rows.filter((row) => row > index).map((row) => lines[row]);
    const isHeader = matchHeader({ line: 0, cells: next.split(/\s+/) }, spec).lacking.length === 0;
    return [next, isHeader ? '' : second].some((line) => /\s-?\d/.test(line) && !/[;|]/.test(line));
  }

  // numpy and gnuplot write the header as a comment: the last one before the data.
  const comments = [...lines.keys()].filter(
    (index) => index < (rows[0] ?? lines.length) && lines[index].trim(),
  );
  const seen: TextHeader[] = [];
  for (const delimiters of [DELIMITERS, [' ' as const]]) {
    for (const index of [...rows.slice(0, 1), ...comments.slice(-3).reverse(), ...rows.slice(1)]) {
      const header = bestHeader(
        delimiters.flatMap((delimiter) => read(index, delimiter)).sort((a, b) => score(b) - score(a)),
      );
      if (header?.lacking.length === 0) return header;
      if (header) seen.push(header);
    }
  }
  return bestHeader(seen);
}

/** Whether a header that is not complete is still plainly meant as one. */
export function isNearMiss(header: Header | undefined): boolean {
  return header !== undefined && score(header) >= 2;
}

export function listHeadings(cells: Cell[]): string {
  const shown = cells.filter((cell) => cell !== '').map((cell) => String(cell).slice(0, 40));
  return shown.slice(0, 20).join(', ') + (shown.length > 20 ? ', ...' : '');
}

/** Says what a table's header would need. */
export function noHeaderError(nearest: Header | undefined, spec: TableSpec): FormatError {
  const needs = (groups: readonly (readonly string[])[]): string =>
    groups.map((group) => group.join(' or ')).join('; ');
  if (!nearest)
    return new FormatError(`no header row was found; the table needs the columns: ${needs(spec.required)}`);
  const found = listHeadings(nearest.headings.map(({ text }) => text));
  return new FormatError(
    `line ${nearest.line}: the header (${found}) has no column for: ${needs(nearest.lacking)}`,
  );
}
