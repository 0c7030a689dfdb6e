import type { FileReport, ImportReply } from '../../shared/api.js';
import { printable } from '../printable.js';

const MAX_CODES = 8;

function counts({ stored, replaced, unchanged, skipped }: FileReport | ImportReply): string {
  return `${stored} stored, ${replaced} replaced, ${unchanged} unchanged, ${skipped} skipped`;
}

function heading(report: FileReport): string {
  const { name, format, outcome, error, importId } = report;
  if (outcome === 'failed' || outcome === 'ignored') return `${name}: ${outcome}: ${error}`;
  return `${name}: ${format}: ${counts(report)}${importId === null ? '' : ` (import ${importId})`}`;
}

/** One file's report, as lines for a terminal. */
export function describeFile(report: FileReport): string {
  const { stations, from, to, reasons, notes, warnings } = report;
  const extent = [
    stations.length > MAX_CODES ? `${stations.length} stations` : stations.join(', '),
    from === to ? from : `${from} to ${to}`,
  ].filter(Boolean);
  const details = [
    ...(extent.length > 0 ? [extent.join('; ')] : []),
    ...warnings.map((warning) => `warning: ${warning}`),
    ...reasons.map(({ reason, count, lines }) => {
      const where = `${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}${count > lines.length ? ', ...' : ''}`;
      return `skipped ${count}${lines.length > 0 ? ` (${where})` : ''}: ${reason}`;
    }),
    ...notes.map((note) => `note: ${note}`),
  ];
  return [heading(report), ...details].map(printable).join('\n  ');
}

export function describeTotal(reply: ImportReply): string {
  const failed = reply.files.filter(({ outcome }) => outcome === 'failed').length;
  return `${reply.files.length} files${failed > 0 ? `, of which ${failed} failed` : ''}: ${counts(reply)}`;
}
