// A GeoTIFF from the store, with nothing cached, at ten times the cells, the altitudes and the stored days.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Figure } from './figure.js';
import { HUNDRED_ALTITUDES, withStore } from './simulated-store.js';

const [STEP, DAYS] = [0.05, 5];

function measure(db: string, step = STEP, altitudes = HUNDRED_ALTITUDES): { ms: number; megabytes: number } {
  const args = [
    ...process.execArgv,
    join(import.meta.dirname, 'scaling-case.ts'),
    db,
    String(step),
    altitudes,
  ];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

export default async function (): Promise<Figure[]> {
  const { base, ...larger } = await withStore(DAYS, async (db) => ({
    base: measure(db),
    cells: measure(db, STEP / Math.sqrt(10)),
    altitudes: measure(db, STEP, '450:1449:1'),
    'stored days': await withStore(10 * DAYS, async (longer) => measure(longer)),
  }));
  return [
    { name: `114,000 cells, 100 altitudes, ${DAYS} days: time`, value: base.ms, unit: 'ms', ms: base.ms },
    { name: 'its peak memory', value: base.megabytes, unit: 'MB' },
    ...Object.entries(larger).flatMap(([what, { ms, megabytes }]) => [
      { name: `ten times the ${what}: time`, value: ms / base.ms, unit: 'times', ms, atMost: 10 },
      {
        name: `ten times the ${what}: peak memory`,
        value: megabytes / base.megabytes,
        unit: 'times',
        atMost: 10,
      },
    ]),
  ];
}
