import { readFileSync, readdirSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { importFile, importPaths } from '../../../../server/store/import/import.js';
import { describeRealData, realData, reference } from '../../../support/real-data.js';
import { labelled, longTable, workspace } from './fixtures.js';

it.each([
  ['cut-off observations', 'OBSERVATION DATA    G', /cut off/],
  ['orbits without observations', 'N: GPS NAV DATA', /RINEX observations/],
])('fails %s, and stores the other files', async (_, type, cause) => {
  const { write, store } = workspace();
  const rinex = write('a', labelled(`     2.11           ${type}`, 'RINEX VERSION / TYPE'));
  const { files } = await importPaths(store, [rinex, write('b', longTable('NEW1', 2))]);
  expect(files).toMatchObject([{ stored: 2 }, { name: rinex, error: expect.stringMatching(cause) }]);
});

describeRealData('importing RINEX', () => {
  it('says that observations need their orbits', async () => {
    const { files } = await importPaths(workspace().store, [realData('gnss', '2016-044', 'suth0440.16d.Z')]);
    expect(files).toMatchObject([{ outcome: 'failed', error: expect.stringMatching(/no orbits of GPS/) }]);
  });

  it('stores the TEC of a zip of observations, orbits and biases, once', async () => {
    const { write, store } = workspace();
    const folder = realData('gnss', '2016-044');
    const members = Object.fromEntries(
      readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`)]),
    );
    const { files } = await importFile(store, write('upload', zipSync(members)), 'day.zip');
    expect(files.map(({ format, outcome }) => `${format} ${outcome}`)).toEqual([
      'GNSS biases unchanged',
      'GNSS biases unchanged',
      'GNSS orbits unchanged',
      'RINEX stored',
    ]);
    const errors = reference('suth-vtec.csv').map(
      ({ time, tec }) => store.latestOf('SUTH', Date.parse(time))!.tec! - +tec,
    );
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(1);

    const revision = store.revision();
    expect((await importPaths(store, [folder])).stored).toBe(0);
    expect(store.revision()).toBe(revision);
  });
});
