import { expect, it } from 'vitest';
import { receiverBias, satelliteBiases } from '../../../server/gnss/bias-lookup.js';
import { References } from '../../../server/gnss/references.js';
import { openPath } from '../../../server/read/unpack/open.js';
import { describeRealData, realData } from '../../support/real-data.js';
import { dcb, file, ionex, navigation, sinex } from './support/files.js';
import { satelliteP1C1, satelliteP1P2 } from './support/receiver.js';
import { DAY_START } from './support/sky.js';

async function sourcesOf(...texts: string[]) {
  const references = new References();
  for (const [index, text] of texts.entries()) await references.add(file(`file ${index}`, text));
  return references.around(DAY_START, 1).sources;
}

const satellite = async (pair: [string, string], ...texts: string[]) =>
  satelliteBiases(await sourcesOf(...texts), pair).get('G02');
const P1C1 = dcb({ codes: 'P1-C1', satellite: satelliteP1C1 });
const absolute = (C1W: number, C2W: number) =>
  sinex([
    [1, 'C1W', '', 0],
    [1, 'C2W', '', 0],
    [2, 'C1C', '', 7],
    [2, 'C1W', '', C1W],
    [2, 'C2W', '', C2W],
  ]);

it('makes C1-P2 of P1-P2 and P1-C1', async () => {
  expect(await satellite(['C1C', 'C2W'], P1C1, dcb())).toMatchObject({
    value: expect.closeTo(satelliteP1P2(2) - satelliteP1C1(2), 2),
    assumed: [],
  });
});

it('says so, and is less sure, when P1-C1 is missing', async () => {
  const found = await satellite(['C1C', 'C2W'], dcb());
  expect(found?.assumed).toEqual(['C1W-C1C']);
  expect(found?.sigma).toBeGreaterThan(1);
});

it('corrects for the civil code on L2', async () => {
  const table = sinex([
    [1, 'C1W', 'C2W', 0],
    [2, 'C1W', 'C2W', 5],
    [2, 'C2W', 'C2L', 1.25],
  ]);
  for (const code of ['C2L', 'C2X'])
    expect(await satellite(['C1W', code], table)).toMatchObject({ value: 6.25, assumed: [] });
});

it('takes differences of observable-specific biases', async () => {
  expect((await satellite(['C1C', 'C2W'], absolute(6, 10)))?.value).toBe(-3);
});

it('takes only P1-C1 from a product that sets P1 and P2 to zero', async () => {
  expect(await satellite(['C1C', 'C2W'], absolute(0, 0))).toBeUndefined();
  expect((await satellite(['C1C', 'C2W'], absolute(0, 0), dcb()))?.value).toBeCloseTo(
    7 + satelliteP1P2(2),
    2,
  );
});

it('brings broadcast group delays to a mean of zero', async () => {
  expect((await satellite(['C1W', 'C2W'], navigation()))?.value).toBeCloseTo(satelliteP1P2(2), 3);
});

it('prefers the nearest table, then an IONEX header, then the navigation message', async () => {
  const texts = [
    navigation(),
    ionex(),
    dcb({ period: 'YEAR 2016, MONTH 01' }),
    dcb({ period: 'ENDING DAY 042, 2016' }),
  ];
  const used = await Promise.all(
    [4, 3, 2, 1].map(
      async (count) => (await satellite(['C1W', 'C2W'], ...texts.slice(0, count)))?.sources[0],
    ),
  );
  expect(used).toMatchObject([
    { name: 'file 3', age: 2 },
    { name: 'file 2', age: 13 },
    { kind: 'ionex', age: 0 },
    { kind: 'broadcast' },
  ]);
});

it('does not use biases of another year', async () => {
  expect(await satellite(['C1W', 'C2W'], dcb({ period: 'YEAR 2015, MONTH 02' }))).toBeUndefined();
});

it("brings a receiver's bias into the datum of the satellites' biases", async () => {
  expect(
    receiverBias(await sourcesOf(dcb(), ionex({ veld: 6.5 }, 2)), 'VELD', ['C1W', 'C2W'], true)?.value,
  ).toBeCloseTo(6.5, 3);
});

it('takes a P1-P2 table to mean C1-P2 only for a receiver without P1', async () => {
  const sources = await sourcesOf(dcb({ receivers: { VELD: 6.5 } }), P1C1);
  expect(
    [false, true].map((tracksP1) => receiverBias(sources, 'VELD', ['C1C', 'C2W'], tracksP1)?.value),
  ).toEqual([6.5, undefined]);
});

it.each([
  [dcb().slice(0, -8), /line 37: .*cut off/],
  [dcb({ period: 'SOME TIME' }), /which month or day/],
  [absolute(1, 2).split('-BIAS')[0], /cut off/],
  [ionex().slice(0, 1000), /cut off/],
])('refuses a bias file that is cut off or undated (%#)', async (text, message) => {
  await expect(sourcesOf(text)).rejects.toThrow(message);
});

describeRealData('biases in real IONEX headers', () => {
  it.each([
    ['codg0080.20i.Z', '2020-01-08', 'ZIMM', 'C1C', -11.991],
    ['jplg0950.19i.Z', '2019-04-05', 'ABPO', 'C1W', -1.525],
    ['igsg0950.19i.Z', '2019-04-05', 'ABPO', 'C1W', -1.513],
    ['carg0950.19i.Z', '2019-04-05', 'SUTH', 'C1C', -0.629 + 3.424],
  ])('finds in %s of %s the bias of %s for %s-C2W', async (name, date, station, code, value) => {
    const references = new References();
    for await (const opened of openPath(realData('ionex', name))) await references.add(opened);
    const { sources } = references.around(Date.parse(date), 1);
    expect(receiverBias(sources, station, [code, 'C2W'], true)?.value).toBeCloseTo(value, 3);
  });
});
