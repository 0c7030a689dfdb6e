// The figures in docs/gnss.md are the ones that these tests print.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { gatherFiles } from '../../../server/gnss/gather.js';
import { processGnss, type GnssOptions, type StationTec } from '../../../server/gnss/process.js';
import { describeRealData, realData, reference } from '../../support/real-data.js';
import { median } from '../../../shared/median.js';
import { equatorialAnomaly, lowLatitudeStations } from './support/anomaly.js';
import { dcb, file, rinex, sp3 } from './support/files.js';
import { rms, simulatedNetwork } from './support/network.js';
import { observe } from './support/receiver.js';
import { constellationOf, trueTec } from './support/sky.js';

async function real(names: string[], options?: GnssOptions) {
  const { files } = await gatherFiles({
    observations: names.map((name) => realData('gnss', name)),
    orbits: [],
    biases: [],
  });
  const { days, failures } = await processGnss(files, { threads: 1, ...options });
  expect(failures).toEqual([]);
  return days;
}

const print = (title: string, figures: Record<string, number>) =>
  console.log(
    `${title}: ${Object.entries(figures)
      .map(([name, value]) => `${name} ${value.toFixed(2)}`)
      .join(', ')}`,
  );

describeRealData('real stations', () => {
  const differences = ({ values }: StationTec) =>
    reference('suth-vtec.csv').map(({ time, tec }) => {
      const ours = values.find((value) => value.time === Date.parse(time))!;
      return { error: ours.tec - Number(tec), sigma: ours.sigma };
    });

  it('gives Sutherland within 1 TECU RMS of the reference', async () => {
    const [day] = await real(['2016-044']);
    const error = rms(differences(day).map((point) => point.error));
    print('SUTH, published bias', { tecRms: error, tecSigma: rms(day.values.map(({ sigma }) => sigma)) });
    expect(error).toBeLessThan(1);
    expect(day.report.receiverBias).toMatchObject({ value: -8.158, method: 'published' });
    expect(day.report.warnings).toEqual([
      'G04 left out: no satellite bias',
      expect.stringContaining('P1P21601_ALL.DCB is for another period, 13 days away'),
    ]);
  });

  it("estimates Sutherland's bias within 1 ns, with a tecSigma that covers the difference", async () => {
    const [day] = await real(['2016-044'], { estimateReceiverBias: true });
    const { value, sigma, method } = day.report.receiverBias;
    print('SUTH, estimated bias', { value, sigma, tecRms: rms(differences(day).map(({ error }) => error)) });
    expect(method).toBe('single-station');
    expect(Math.abs(value + 8.158)).toBeLessThan(1);
    expect(differences(day).filter((point) => Math.abs(point.error) > 2 * point.sigma)).toEqual([]);
  });

  const [DGAR, BELE] = ['dgar0100.24o.gz', 'BELE00BRA_R_20240100000_01D_30S_MO.crx.gz'];
  const of2024 = async (name: string, options?: GnssOptions) => {
    const names = [
      name,
      'BRDC00IGS_R_20240100000_01D_MN.rnx.gz',
      'CAS0OPSRAP_20240100000_01D_01D_DCB.BIA.gz',
    ];
    return (
      await real(
        names.map((own) => `2024-010/${own}`),
        options,
      )
    )[0];
  };

  it.each([
    [DGAR, 3.521, 2, ['G', 'E']],
    [BELE, 0.019, 1, ['G', 'E', 'C']],
  ])(
    'keeps the published biases of %s, and estimates its %f ns within %i',
    async (name, published, within, used) => {
      for (const systems of [undefined, ['G'] as const]) {
        const { report, values } = await of2024(name, { systems });
        const { value, sigma } = report.receiverBias.estimate;
        print(`${report.station}, estimated bias, ${systems ?? used}`, { value, sigma });
        expect(report).toMatchObject({
          codes: 'C1C-C2W',
          receiverBias: { value: published },
          signals: (systems ?? used).map((system) => ({ system, receiverBias: { method: 'published' } })),
          tecMaps: [],
          warnings: [],
        });
        expect(values).toHaveLength(288);
        expect(Math.abs(value - published)).toBeLessThan(Math.min(within, 2 * sigma));
      }
    },
  );

  it('has Galileo alone and BeiDou alone within a median of 2.5 TECU of GPS alone at Belém', async () => {
    const gps = new Map((await of2024(BELE, { systems: ['G'] })).values.map(({ time, tec }) => [time, tec]));
    for (const system of ['E', 'C'] as const) {
      const { values } = await of2024(BELE, { systems: [system] });
      const apart = median(values.map(({ time, tec }) => Math.abs(tec - gps.get(time)!)));
      print(`BELE, ${system} against G`, { median: apart, times: values.length });
      expect(values.length).toBeGreaterThan(240);
      expect(apart).toBeLessThan(2.5);
    }
  });
});

// The model was developed on other days of this simulation, at other places.
it(
  'recovers the biases of lone stations under an equatorial anomaly to 1 ns RMS',
  { timeout: 120_000 },
  async () => {
    const references = [file('orbits', sp3()), file('satellites', dcb())];
    const found = [];
    for (const [seed, station] of lowLatitudeStations(12).entries()) {
      const ionosphere = equatorialAnomaly(seed);
      const own = file(
        station.code,
        rinex(station, observe(station, { ionosphere, seed, step: 120, faults: 0.002 })),
      );
      const [{ report, values }] = (await processGnss([own, ...references])).days;
      const tecErrors = values.map(({ time, tec }) => tec - trueTec(station, time, ionosphere));
      found.push({ ...report.receiverBias, error: report.receiverBias.value - station.bias, tecErrors });
    }
    const errors = found.map(({ error }) => error);
    const biasMean = errors.reduce((sum, error) => sum + error) / errors.length;
    print('anomaly', {
      biasRms: rms(errors),
      biasWorst: Math.max(...errors.map(Math.abs)),
      biasMean,
      biasScatter: rms(errors.map((error) => error - biasMean)),
      tecRms: rms(found.flatMap(({ tecErrors }) => tecErrors)),
    });
    expect(rms(errors)).toBeLessThan(1);
    expect(found.filter(({ error, sigma }) => Math.abs(error) > 2 * sigma)).toEqual([]);
  },
);

describeRealData('a simulated network of 40 stations under real orbits', () => {
  async function compare(title: string, from: number, to: number) {
    const orbits = readFileSync(realData('gnss/2016-044/esa18836.sp3'), 'latin1');
    const [sky, network] = [constellationOf(orbits), simulatedNetwork(40)];
    const references = [file('orbits', orbits), file('satellites', dcb())];
    const files = network.map((station, seed) =>
      file(station.code, rinex(station, observe(station, { sky, from, to, seed, faults: 0.002 }))),
    );
    const score = (method: string, days: StationTec[]) => {
      expect(days.map(({ report }) => report.receiverBias.method)).toEqual(network.map(() => method));
      const biases = days.map(
        ({ report }) => report.receiverBias.value - network.find(({ code }) => code === report.station)!.bias,
      );
      const biasMean = biases.reduce((sum, bias) => sum + bias) / biases.length;
      const points = days.flatMap(({ report, values }) =>
        values.map(({ time, tec, sigma }) => [tec - trueTec(report, time), sigma]),
      );
      const figures = {
        biasWorst: Math.max(...biases.map(Math.abs)),
        biasMean,
        biasScatter: rms(biases.map((bias) => bias - biasMean)),
        tecRms: rms(points.map(([error]) => error)),
        withinTwoSigma:
          points.filter(([error, sigma]) => Math.abs(error) <= 2 * sigma).length / points.length,
        slips: days.reduce((sum, { report }) => sum + report.slips, 0),
      };
      print(`${title}, ${method}`, figures);
      return figures;
    };
    const alone: StationTec[] = [];
    for (const own of files) alone.push(...(await processGnss([own, ...references])).days);
    return {
      joint: score('joint', (await processGnss([...files, ...references], { threads: 1 })).days),
      single: score('single-station', alone),
    };
  }

  it(
    'recovers every bias within 0.5 ns and TEC within 1 TECU RMS over a day',
    { timeout: 400_000 },
    async () => {
      const { joint, single } = await compare('24 hours', 0, 86_400);
      for (const { biasWorst, tecRms, withinTwoSigma, slips } of [joint, single]) {
        expect(biasWorst).toBeLessThan(0.5);
        expect(tecRms).toBeLessThan(1);
        expect(withinTwoSigma).toBeGreaterThan(0.9);
        expect(slips).toBeGreaterThan(400);
      }
      expect(joint.biasScatter).toBeLessThan(single.biasScatter);
    },
  );

  it('does better jointly than station by station from two hours at noon', async () => {
    const { joint, single } = await compare('2 hours', 36_000, 43_200);
    expect(joint.tecRms).toBeLessThan(single.tecRms);
    expect(joint.biasWorst).toBeLessThan(single.biasWorst);
  });
});
