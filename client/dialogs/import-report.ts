import type { FileReport, SourceReport } from '../../shared/api.js';
import { h, type Child } from '../dom.js';
import { countText } from '../text/quantities.js';
import { momentText } from '../text/times.js';

function countsText({ stored, replaced, unchanged, skipped }: FileReport, dryRun: boolean): string {
  const more = Object.entries({ replaced, 'already there': unchanged })
    .filter(([, count]) => count > 0)
    .map(([what, count]) => `, ${count.toLocaleString('en')} ${what}`);
  return `${countText(stored, 'record')} ${dryRun ? 'would be stored' : 'stored'}${more.join('')}, ${skipped.toLocaleString('en')} skipped.`;
}

function spanText({ stations, from, to }: FileReport): string {
  const who = stations.length > 4 ? countText(stations.length, 'station') : stations.join(', ');
  const when = from && to && [...new Set([from, to])].map(momentText).join(' to ');
  return [who, when].filter(Boolean).join('; ');
}

export function reportBlock(title: string, outcome: string, ...body: Child[]): HTMLElement {
  return h('div', { className: `report ${outcome}` }, h('strong', {}, title), ...body);
}

/** What was stored and skipped from one file, and why. */
function fileReport(file: FileReport, dryRun: boolean): HTMLElement {
  const { name, format, outcome, error, reasons, notes, warnings } = file;
  const skips = reasons.map(({ reason, count, lines }) => {
    const where =
      lines.length > 0
        ? ` (line${lines.length > 1 ? 's' : ''} ${lines.join(', ')}${count > lines.length ? ', …' : ''})`
        : '';
    return `${count.toLocaleString('en')} skipped: ${reason}${where}`;
  });
  const list = (className: string, texts: string[]): Child =>
    texts.length > 0 && h('ul', { className }, ...texts.map((text) => h('li', {}, text)));
  return reportBlock(
    format ? `${name} (${format})` : name,
    outcome,
    list('remarks', warnings),
    h('p', {}, error ?? countsText(file, dryRun)),
    list('details', [...skips, spanText(file), ...notes].filter(Boolean)),
  );
}

/** Failures come first, then files with warnings. */
export function fileReports(files: FileReport[], dryRun: boolean): HTMLElement[] {
  const urgency = ({ outcome, warnings }: FileReport): number =>
    outcome === 'failed' ? 2 : Math.sign(warnings.length);
  return files.toSorted((a, b) => urgency(b) - urgency(a)).map((file) => fileReport(file, dryRun));
}

export function sourceReport({ source, ok, error, terms, files }: SourceReport): HTMLElement {
  return reportBlock(
    source,
    ok ? 'stored' : 'failed',
    error && h('p', {}, error),
    ...fileReports(files, false),
    h('p', { className: 'muted' }, terms),
  );
}
