import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import type { ProfileInputs } from '../../shared/api.js';
import { realData } from './real-data.js';

export type Given = Partial<Omit<ProfileInputs, 'nmF2' | 'topsideTec'>>;

/** A midday at Grahamstown, with whatever is given in its place. */
export function profileInputs(given: Given = {}): ProfileInputs {
  const inputs = { foF2: 8.3, hmF2: 270, tec: 23, bottomsideTec: 6.5, uth: 1050, dip: -63, ...given };
  return { ...inputs, nmF2: 1.24e10 * inputs.foF2 ** 2, topsideTec: inputs.tec! - inputs.bottomsideTec! };
}

/** The rows of the IRI table, with 2,000 km where its transition height is higher. */
export function iriRows(count = 80_000) {
  const table = gunzipSync(readFileSync(realData('iri', 'iri2020-southern-africa.csv.gz')));
  const [header, ...rows] = parse(table, { to: count + 1 }) as string[][];
  return rows.map((row) => {
    const values = Object.fromEntries(header.map((name, i) => [name, Number(row[i])]));
    return { ...values, uth: values.uth || 2000, nmF2: 1.24e10 * values.foF2 ** 2 } as Record<string, number>;
  });
}
