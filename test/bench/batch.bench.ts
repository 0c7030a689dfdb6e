// The `export` command from start to exit: a day of 96 maps at 10 altitudes.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Figure, medianMs } from './figure.js';
import { succeed, withStore } from './simulated-store.js';

const DAY =
  '--from 2005-04-04T00:00Z --to 2005-04-04T23:45Z --every 15m --layer ne --altitudes 450:900:50'.split(' ');

export default () =>
  withStore(1, async (db, folder): Promise<Figure[]> => {
    async function day(out: string, ...options: string[]) {
      await succeed(['export', '--db', db, ...DAY, '--out', join(folder, out), ...options]);
      if (readdirSync(join(folder, out)).length !== 96) throw new Error(`${out} does not hold 96 files`);
    }
    const all = await medianMs((run) => day(`all-${run}`), 3);
    const one = await medianMs((run) => day(`one-${run}`, '--threads', '1'), 1);
    const again = await medianMs(() => day('all-0'), 1);
    return [
      { name: '96 maps at 10 altitudes, all cores', value: all / 1000, unit: 's', ms: all, atMost: 5 },
      { name: 'on one thread', value: one / 1000, unit: 's', ms: one },
      { name: 'resumed, with every file already there', value: again / 1000, unit: 's', ms: again },
    ];
  });
