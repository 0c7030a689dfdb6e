// A report is laid out once, and then written as text or as HTML.
import { type Chart, figureSvg } from '../export/plot/chart.js';
import { escapeMarkup } from '../export/plot/markup.js';
import { printable } from '../printable.js';

export interface Table {
  caption: string;
  /** The first column holds names, and the rest numbers. */
  header: string[];
  rows: string[][];
}

export interface Section {
  title: string;
  lead: string;
  notes: string[];
  tables: Table[];
  charts: Chart[];
}

export interface Report {
  title: string;
  lead: string;
  sections: Section[];
}

export function signed(value: number, decimals: number): string {
  const size = Math.abs(value).toFixed(decimals);
  return Number(size) === 0 ? size : `${value < 0 ? '-' : '+'}${size}`;
}

function tableText({ caption, header, rows }: Table): string {
  const all = [header, ...rows];
  const widths = header.map((_, column) => Math.max(...all.map((row) => row[column].length)));
  const line = (row: string[]): string =>
    row.map((cell, i) => (i === 0 ? printable(cell).padEnd(widths[i]) : cell.padStart(widths[i]))).join('  ');
  return [caption, ...all.map(line)].join('\n');
}

export function reportText({ title, lead, sections }: Report): string {
  const parts = sections.flatMap((section) => [
    `${section.title}\n${'='.repeat(section.title.length)}`,
    [section.lead, ...section.notes.map((note) => `- ${printable(note)}`)].join('\n'),
    ...section.tables.map(tableText),
  ]);
  return `${[`${title}\n${lead}`, ...parts].join('\n\n')}\n`;
}

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 980px; margin: 2rem auto; padding: 0 1rem; }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #ccc; }
li { overflow-wrap: anywhere; }
body > svg { max-width: 100%; height: auto; }
div { overflow-x: auto; margin: 1.2rem 0; }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; white-space: nowrap; }
caption { text-align: left; font-weight: 600; padding-bottom: 0.3rem; }
th, td { padding: 0.2rem 0.5rem; border-bottom: 1px solid #e4e4e4; text-align: right; }
th:first-child, td:first-child { text-align: left; padding-left: 0; }`;

function element(tag: string, text: string): string {
  return `<${tag}>${escapeMarkup(text)}</${tag}>`;
}

function tableHtml({ caption, header, rows }: Table): string {
  const line = (tag: string, row: string[]): string =>
    `<tr>${row.map((cell) => element(tag, cell)).join('')}</tr>`;
  const lines = [element('caption', caption), line('th', header), ...rows.map((row) => line('td', row))];
  return `<div tabindex="0"><table>${lines.join('\n')}</table></div>`;
}

/** One file with no script, and nothing loaded from elsewhere. */
export function reportHtml({ title, lead, sections }: Report): string {
  const body = sections.flatMap((section) => [
    element('h2', section.title),
    element('p', section.lead),
    `<ul>${section.notes.map((note) => element('li', note)).join('\n')}</ul>`,
    section.charts.length > 0 ? figureSvg(section.title, section.charts) : '',
    ...section.tables.map(tableHtml),
  ]);
  return [
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    element('title', title),
    `<style>${STYLE}\n</style>`,
    element('h1', title),
    element('p', lead),
    ...body,
    '</html>\n',
  ].join('\n');
}
