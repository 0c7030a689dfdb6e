import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { Mapper } from '../../../server/maps/mapper.js';
import { shownArchive } from '../../../server/maps/shown-archive.js';
import { importPaths } from '../../../server/store/import/import.js';
import { openStore } from '../../../server/store/store.js';
import { scratch } from '../../support/scratch.js';

it('shows the simulated day, labelled, until real data cover that day', async () => {
  const folder = scratch();
  const store = openStore(join(folder, 'store.db'));
  onTestFinished(() => store.close());
  const mapper = new Mapper(shownArchive(store, true));
  const sources = (iso: string) => mapper.fields({ time: Date.parse(iso), step: 5 }).sources;
  async function add(iso: string) {
    writeFileSync(join(folder, 'tec.csv'), `station,time,lat,lon,tec\nMINE,${iso},-30,25,20\n`);
    await importPaths(store, [join(folder, 'tec.csv')]);
  }
  const [simulated, real] = ['2005-04-04T10:00:00Z', '2019-04-05T10:00:00Z'];
  expect(mapper.times()).toMatchObject({ simulated: true, simulatedDay: '2005-04-04' });

  await add(real);
  expect(mapper.times()).toMatchObject({ simulated: false, simulatedDay: '2005-04-04', latest: real });
  expect(mapper.times().periods.gnss).toHaveLength(2);
  expect(sources(simulated)).toMatchObject({ tec: 'stations', simulated: true });
  expect(sources(real)).toMatchObject({ tec: 'stations', simulated: false });
  expect(mapper.stations({ time: Date.parse(simulated), exclude: ['MINE'] }).simulated).toBe(true);

  await add('2005-04-04T20:00:00Z');
  expect(mapper.times().simulatedDay).toBeNull();
  expect(sources(simulated)).toMatchObject({ tec: 'climatology', simulated: false });
});
