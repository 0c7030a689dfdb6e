// Compact RINEX back to the text that the reference program writes, plainly and slowly.
const patch = (text: string, changes: string) =>
  changes.replace(/[ &]/g, (mark, at: number) => (mark === '&' ? ' ' : (text[at] ?? ' '))) +
  text.slice(changes.length);

/** A value and its differences so far, after the order that they go up to. */
type Series = { order: number; terms: number[] } | undefined;

function advance(series: Series, field = ''): Series {
  if (!field) return undefined;
  if (field[1] === '&') return { order: Number(field[0]), terms: [Number(field.slice(2))] };
  const { order, terms } = series!;
  terms[Math.min(order, terms.length)] = Number(field);
  for (let index = terms.length - 1; index > 0; index--) terms[index - 1] += terms[index];
  return series;
}

const written = (series: Series, width: number, decimals: number) =>
  (series ? (series.terms[0] / 10 ** decimals).toFixed(decimals).replace(/^(-?)0/, '$1') : '').padStart(
    width,
  );

export function expand(text: string) {
  const rows = text.split('\n').slice(2, -1);
  const out = rows
    .splice(0, rows.findIndex((row) => row.includes('END OF HEADER')) + 1)
    .map((row) => row.trimEnd());
  const old = Number(out[0].slice(0, 9)) < 3;
  const typesOf = (id: string) =>
    Number(
      out
        .find((row) =>
          old ? row.endsWith('TYPES OF OBSERV') : row[0] === id[0] && row.endsWith('OBS TYPES'),
        )!
        .slice(1, 6),
    );
  let [epoch, clock] = ['', undefined as Series];
  let before = new Map<string, { series: Series[]; flags: string }>();
  for (let at = 0; at < rows.length;) {
    if (rows[at][0] === (old ? '&' : '>')) [epoch, before] = ['', new Map()];
    epoch = patch(epoch, rows[at++]);
    const [flag, count] = [epoch[old ? 28 : 31], epoch.substr(old ? 29 : 32, 3)].map(Number);
    if (flag > 1) {
      out.push(...[epoch, ...rows.slice(at, (at += count))].map((row) => row.trimEnd()));
      continue;
    }
    const ids = epoch
      .slice(old ? 32 : 41)
      .match(/.../g)!
      .slice(0, count);
    clock = advance(clock, rows[at++].trim());
    const width = old ? 68 : 41;
    out.push(
      (
        epoch.slice(0, width).padEnd(width) + (old ? written(clock, 12, 9) : written(clock, 15, 12))
      ).trimEnd(),
    );
    for (let index = 12; old && index < count; index += 12)
      out.push(' '.repeat(32) + ids.slice(index, index + 12).join(''));
    const now: typeof before = new Map();
    for (const id of ids) {
      const [fields, types] = [rows[at++].split(' '), typesOf(id)];
      const series = Array.from({ length: types }, (_, type) =>
        advance(before.get(id)?.series[type], fields[type]),
      );
      const pairs = patch(before.get(id)?.flags ?? '', fields.slice(types).join(' '))
        .padEnd(2 * types)
        .match(/../g)!;
      const flags = pairs.map((pair, type) => (old && !series[type] ? '  ' : pair));
      const record = series.map((one, type) => written(one, 14, 3) + flags[type]).join('');
      out.push(...(old ? record.match(/.{1,80}/g)! : [id + record]).map((row) => row.trimEnd()));
      now.set(id, { series, flags: flags.join('') });
    }
    before = now;
  }
  return `${out.join('\n')}\n`;
}
