import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { UTH_CAP } from '../../shared/fields/climatology/climatology.js';
import { nmF2FromFoF2 } from '../../shared/reconstruction/peak.js';

/** Within the folder of public data. */
export const IRI_TABLE = 'iri/iri2020-southern-africa.csv.gz';

/** The first `count` rows, with `nmF2` added and the cap for a transition height above it. */
export function readIriTable(path: string, count: number = 80_000): Record<string, number>[] {
  const [header, ...rows] = parse(gunzipSync(readFileSync(path)), { to: count + 1 }) as string[][];
  return rows.map((row) => {
    const values = Object.fromEntries(header.map((name, i) => [name, Number(row[i])]));
    return { ...values, uth: values.uth || UTH_CAP, nmF2: nmF2FromFoF2(values.foF2) };
  });
}
