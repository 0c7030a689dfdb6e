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
export function fileReport(file: FileReport, dryRun: boolean): HTMLElement {
  const { name, format, outcome, error, reasons, notes } = file;
  const skips = reasons.map(({ reason, count, lines }) => {
    const where =
      lines.length > 0
        ? ` (line${lines.length > 1 ? 's' : ''} ${lines.join(', ')}${count > lines.length ? ', …' : ''})`
        : '';
    return `${count.toLocaleString('en')} skipped: ${reason}${where}`;
  });
  const details = [spanText(file), ...skips, ...notes].filter(Boolean);
  return reportBlock(
    format ? `${name} (${format})` : name,
    outcome,
    h('p', {}, error ?? countsText(file, dryRun)),
    details.length > 0 && h('ul', {}, ...details.map((text) => h('li', {}, text))),
  );
}

export function sourceReport({ source, ok, error, terms, files }: SourceReport): HTMLElement {
  return reportBlock(
    source,
    ok ? 'stored' : 'failed',
    error && h('p', {}, error),
    ...files.map((file) => fileReport(file, false)),
    h('p', { className: 'muted' }, terms),
  );
}
