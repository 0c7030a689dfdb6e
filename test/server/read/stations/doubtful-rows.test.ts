import { expect, it } from 'vitest';
import { recordsOf } from '../../../support/records.js';
import { workspace } from '../../store/import/fixtures.js';

const T = '2019-04-05T12:00Z';
const table = (header: string, ...rows: string[]) =>
  [`time,station,${header}`, ...rows.map((row) => `${T},${row}`), ''].join('\n');

it.each([
  ['C-score', [95, 10], [95, 10]],
  ['Confidence (%)', [95, 10], [95, 10]],
  ['confidence', [0.95, 0.1], [95, 10]],
  ['Confidence level', [11, 55], [90, 10]],
  ['Confidence level', [95, 55], [95, 55]],
])('reads "%s" of %j as scores of %j', async (heading, cells, scores) => {
  const { observations } = await recordsOf(
    table(`foF2,${heading}`, ...cells.map((cell) => `GR13L,5,${cell}`)),
  );
  expect(observations.map(({ confidence }) => confidence)).toEqual(scores);
});

it('leaves out a value that is only a limit, and warns of a mark whose scale it cannot know', async () => {
  const { observations, warnings } = await recordsOf(table('foF2,QD,hmF2,QD,quality', 'GR13L,5,DE,300,//,3'));
  expect(observations[0]).toMatchObject({ hmF2: 300 });
  expect(observations[0]).not.toHaveProperty('foF2');
  expect(warnings).toContain('for its quality');
});

it.each([
  ['lat,lon,tec', 'HRAO,(25.89),27.69,30', /"lat" is in brackets/],
  ['lat,lon,tec', 'HRAO,25.89,,30', /latitude 25.89 is not that of station HRAO, -25.89/],
  ['lat,lon,tec', 'HRAO,25.89,27.69,30', /25.89, 27.69 is not station HRAO's \(-25.89/],
  ['lat,lon,tec', 'NEW1,0,0,30', /0, 0 .* stands for none/],
  ['foF2,NmF2', 'GR13L,5,1.24e12', /foF2 and NmF2 disagree/],
])('stores nothing of %s = %s', async (header, row, cause) => {
  expect((await workspace().load('a.csv', table(header, row))).error).toMatch(cause);
});

it.each([
  ['a trailing minus', 'SUTH,2019,95,12,32.38-,20.81,30'],
  ['a grouped year', 'SUTH,"2,019",95,12,-32.38,20.81,30'],
  ['full-width letters', 'ＳＵＴＨ,2019,95,12,-32.38,20.81,30'],
  ['colours and padding', '\x1b[32mSUTH\x1b[0m\0\0,2019,95,12,-32.38,20.81,30'],
])('reads a row with %s', async (_, row) => {
  const { observations } = await recordsOf(`station,year,doy,hour,lat,lon,tec\n${row}\n`);
  expect(observations).toEqual([{ station: 'SUTH', time: Date.parse(T), lat: -32.38, lon: 20.81, tec: 30 }]);
});

it('does not give two countries one station', async () => {
  const { observations, skips } = await recordsOf(table('tec', 'suth00zaf,30', 'SUTH00USA,10'));
  expect(observations).toMatchObject([{ station: 'SUTH', tec: 30 }]);
  expect(skips).toEqual([expect.stringContaining('SUTH00USA and SUTH00ZAF')]);
});

it.each([0, 99.9])('takes a sigma of %f as not estimated', async (sigma) => {
  const { load, atNoon } = workspace();
  await load('a.csv', table('tec,tecSigma', `SUTH,30,${sigma}`));
  expect(atNoon('SUTH')).toEqual({ station: 'SUTH', time: Date.parse(T), tec: 30 });
});

it('takes an IGS name in a station list and in the name of a .Std file', async () => {
  expect((await recordsOf('code,lat,lon\nABCD00KEN,-1,37\n')).stations).toMatchObject([{ code: 'ABCD' }]);
  const std = await recordsOf('10.0 30.0 1.0 -32.38\n', { name: 'SUTH00ZAF095-2019-04-05.Std' });
  expect(std.observations).toMatchObject([{ station: 'SUTH' }]);
});
