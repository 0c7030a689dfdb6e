import { expect, it } from 'vitest';
import { PairBiases } from '../../../server/gnss/bias-lookup.js';
import type { BiasSource } from '../../../server/gnss/bias-sources.js';
import { References } from '../../../server/gnss/references.js';
import { openPath } from '../../../server/read/unpack/open.js';
import { describeRealData, realData } from '../../support/real-data.js';
import { dcb, file, ionex, navigation, sinex } from './support/files.js';
import { rms } from './support/network.js';
import { satelliteP1C1, satelliteP1P2 } from './support/receiver.js';
import { DAY_START } from './support/sky.js';

async function sourcesOf(...texts: string[]) {
  const references = new References();
  for (const [index, text] of texts.entries()) await references.add(file(`file ${index}`, text));
  return references.around(DAY_START).sources;
}

const satellite = async (pair: [string, string], ...texts: string[]) =>
  new PairBiases(await sourcesOf(...texts), 'G', pair).satellite('G02');
const receiverBias = (sources: BiasSource[], code: string, pair: [string, string], tracksP1: boolean) =>
  new PairBiases(sources, 'G', pair).receiver(({ receivers }) => receivers.get(`${code} G`) ?? [], tracksP1);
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
    [1, 'C1W', 'C2W', 1],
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

it('takes a satellite that the best file lacks from the next, in the datum of the best', async () => {
  const lacking = dcb({ satellite: (prn) => (prn === 2 ? 0 : satelliteP1P2(prn)) });
  expect(await satellite(['C1W', 'C2W'], lacking, ionex({}, 3))).toMatchObject({
    value: expect.closeTo(satelliteP1P2(2), 2),
    sources: [{ kind: 'ionex' }],
  });
});

it('chains a missing bias of Galileo from two that are given', async () => {
  const table = sinex(
    [101, 102].flatMap((prn): Parameters<typeof sinex>[0] => [
      [prn, 'C1C', 'C5Q', prn - 99],
      [prn, 'C5Q', 'C7Q', 0.25],
    ]),
  );
  expect(new PairBiases(await sourcesOf(table), 'E', ['C1C', 'C7Q']).satellite('E02')).toMatchObject({
    value: 3.25,
    assumed: [],
  });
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
    const { sources } = references.around(Date.parse(date));
    expect(receiverBias(sources, station, [code, 'C2W'], true)?.value).toBeCloseTo(value, 3);
  });
});

describeRealData('real bias files', () => {
  async function sourcesAt(date: string, ...paths: string[]) {
    const references = new References();
    for (const path of paths)
      for await (const opened of openPath(realData('gnss', path))) await references.add(opened);
    return references.around(Date.parse(date)).sources;
  }

  it("finds no receiver's bias between bands in CODE's daily file, but each satellite's", async () => {
    const sources = await sourcesAt('2026-05-13', 'biases/COD0OPSFIN_20261330000_01D_01D_OSB.BIA.gz');
    const pairs = [
      ['G', 'C1W', 'C2W'],
      ['G', 'C1C', 'C2W'],
      ['G', 'C1C', 'C2X'],
      ['E', 'C1C', 'C5Q'],
      ['E', 'C1X', 'C5X'],
    ] as const;
    const keys = [...sources[0].receivers.keys()];
    expect(keys.length).toBeGreaterThan(500);
    for (const [system, ...codes] of pairs) {
      const biases = new PairBiases(sources, system, codes);
      const own = keys.filter((key) => key.endsWith(system));
      expect(own.filter((key) => biases.receiver(({ receivers }) => receivers.get(key) ?? [], true))).toEqual(
        [],
      );
    }
    expect(new PairBiases(sources, 'E', ['C1C', 'C5Q']).satellite('E02')?.value).toBeCloseTo(
      -1.2521 + 2.1879,
      4,
    );
  });

  it.each([
    ['G', 'C1W', 'C2W'],
    ['E', 'C1C', 'C5Q'],
    ['E', 'C1C', 'C7Q'],
    ['C', 'C2I', 'C6I'],
    ['C', 'C2I', 'C7I'],
  ] as const)(
    "has broadcast delays of %s %s-%s as near to CAS's biases as it says",
    async (system, ...codes) => {
      const sources = await both;
      const [published, broadcast] = sources.map((source) => new PairBiases([source], system, codes));
      const found = [...sources[0].satellites.keys()].flatMap((name) => {
        const [truth, ours] = [published.satellite(name), broadcast.satellite(name)];
        return truth && ours ? { error: ours.value - truth.value, sigma: ours.sigma } : [];
      });
      const mean = found.reduce((sum, { error }) => sum + error, 0) / found.length;
      const scatter = rms(found.map(({ error }) => error - mean));
      expect(found.length).toBeGreaterThan(12);
      expect(scatter).toBeLessThan(1.3 * found[0].sigma);
    },
  );
  const both = sourcesAt(
    '2024-01-10',
    '2024-010/CAS0OPSRAP_20240100000_01D_01D_DCB.BIA.gz',
    '2024-010/BRDC00IGS_R_20240100000_01D_MN.rnx.gz',
  );
});
