import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe } from 'vitest';

const ROOT = resolve(import.meta.dirname, '../../../shared');
export const hasRealData = existsSync(join(ROOT, 'data'));

if (!hasRealData && process.env.TOPSIDE_NO_SKIP)
  throw new Error(`the public data files are not in ${ROOT}/data`);

export const realData = (...parts: string[]) => join(ROOT, 'data', ...parts);

/** Rows of an independently computed table in `test/reference`. */
export const reference = (name: string): Record<string, string>[] =>
  parse(readFileSync(join(import.meta.dirname, '../reference', name)), { columns: true });

/** A suite on the public data files. Without them its body is never run, and the report says why. */
export function describeRealData(title: string, body: () => void) {
  if (hasRealData) describe(title, body);
  else {
    console.warn(`Skipped "${title}": ../shared/data is absent`);
    describe(title, (it) => it.skip('needs ../shared/data', () => {}));
  }
}
