import { labelled, lines } from './files.js';

const changes = (before: string, after: string) =>
  [...after.padEnd(before.length)]
    .map((char, index) => (char === (before[index] ?? ' ') ? ' ' : char === ' ' ? '&' : char))
    .join('')
    .trimEnd();

/** Compact RINEX, with differences of up to the third order, of what `rinex` writes with at most five types. */
export function compact(text: string, types = 4) {
  const rows = text.trimEnd().split('\n');
  const old = rows[0].startsWith('     2');
  const out = [
    labelled(`${old ? '1.0' : '3.0'}                 COMPACT RINEX FORMAT`, 'CRINEX VERS   / TYPE'),
    labelled('SIMULATED', 'CRINEX PROG / DATE'),
    ...rows.splice(0, rows.findIndex((row) => row.endsWith('END OF HEADER')) + 1),
  ];
  let epochBefore = '';
  let before = new Map<string, { past: number[][]; flags: string }>();
  for (let at = 0; at < rows.length;) {
    let epoch = rows[at++];
    const count = Number(old ? epoch.slice(29, 32) : epoch.slice(32, 35));
    if (old && count > 12) epoch += rows[at++].trim();
    const records = rows.slice(at, (at += count));
    if (!old) epoch = epoch.padEnd(41) + records.map((record) => record.slice(0, 3)).join('');
    out.push(epochBefore ? changes(epochBefore, epoch) : (old ? '&' : '>') + epoch.slice(1), '');
    epochBefore = epoch;
    const now: typeof before = new Map();
    records.forEach((record, index) => {
      const id = epoch.slice((old ? 32 : 41) + 3 * index).slice(0, 3);
      const state = before.get(id) ?? { past: [], flags: '' };
      const fields = record
        .slice(old ? 0 : 3)
        .padEnd(16 * types)
        .match(/.{16}/g)!;
      const differences = fields.map((field, type) => {
        const past = field.trim()
          ? [Number(field.slice(0, 14).replace('.', '')), ...(state.past[type] ?? [])].slice(0, 4)
          : [];
        state.past[type] = past;
        const [a, b, c, d] = past;
        return ['', `3&${a}`, a - b, a - 2 * b + c, a - 3 * b + 3 * c - d][past.length];
      });
      const flags = fields.map((field) => field.slice(14)).join('');
      out.push(`${differences.join(' ')} ${changes(state.flags, flags)}`.trimEnd());
      now.set(id, { ...state, flags });
    });
    before = now;
  }
  return lines(out);
}
