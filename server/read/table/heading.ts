import type { Column } from './columns.js';
import { type Cell, MAX_VALUE_LENGTH } from './sheet.js';
import { unitFactor } from './units.js';

export interface Heading {
  /** As written. */
  text: string;
  /** Without what is in brackets. */
  label: string;
  /** The label's letters and digits in lower case. */
  name: string;
  /** What is in brackets, usually a unit. */
  remark: string;
}

const BRACKETS = /[([（［]([^)\]）］]*)[)\]）］]/g;

export function plainName(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function readHeading(cell: Cell): Heading {
  const text = String(cell).replace(/[\s\p{Cc}]+/gu, ' ');
  const short = text.length > MAX_VALUE_LENGTH ? '' : text;
  const label = short.replace(BRACKETS, ' ').trim();
  const remark = [...short.matchAll(BRACKETS)].map((match) => match[1].trim()).join(' ');
  return { text, label, name: plainName(label), remark };
}

const namesOf = new WeakMap<Column, string[]>();

/** Where a heading is one of a column's: the rank of its name, and its unit as written, if any. */
export function matchHeading(
  { label, name, remark }: Heading,
  column: Column,
): { rank: number; unit: string } | undefined {
  if (!name) return undefined;
  const names = namesOf.get(column) ?? column.names.map(plainName);
  namesOf.set(column, names);
  if (names.includes(name)) return { rank: names.indexOf(name), unit: remark };
  if (column.type === 'text' || !names.some((own) => name.startsWith(own))) return undefined;
  // A unit with no brackets: foF2_MHz, "hmF2 / km", hmF2km.
  for (let cut = label.length - 1; cut > 0; cut--) {
    const rank = names.indexOf(plainName(label.slice(0, cut)));
    const unit = label.slice(cut).replace(/^[\s_,./:]+/, '');
    // One letter is a unit only on its own: "lat_s" is south, but "lats" is not.
    const apart = unit.length > 1 || (unit.length === 1 && /[\W_]/.test(label.at(-2)!));
    const factor = rank >= 0 && apart && unitFactor(unit, column);
    // Two units that disagree make one that is not known.
    if (factor)
      return { rank, unit: !remark || unitFactor(remark, column) === factor ? unit : `${unit} or ${remark}` };
  }
  return undefined;
}
