import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import {
  acceptDailyBiases,
  acceptMonthlyBiases,
  acceptNavigation,
  acceptObservations,
} from '../../../../server/library/fetch/gnss-content.js';
import { DAY, HOUR } from '../../../../shared/time.js';
import { fault } from '../../../support/faults.js';
import { describeRealData, realData } from '../../../support/real-data.js';
import { status } from '../../fetch/http-server.js';
import { ionexFile, navigationEpochs, rinexHeader } from '../../fetch/made-up-files.js';
import { FINAL_MAP } from '../../fetch/providers.js';
import { rig } from '../../fetch/rig.js';

const day = Date.UTC(2024, 0, 10);
const TRIGNET = { source: ['trignet'], only: true };
const NAVIGATION = '/bkg/root_ftp/IGS/BRDC/2024/010/BRDC00WRD_R_20240100000_01D_MN.rnx.gz';
const BIASES = '/code/CODE/2024/COD0OPSFIN_20240100000_01D_01D_OSB.BIA.gz';
const current = (code: string) =>
  `/RefData.24/010/Daily_30sec/${code}/${code}00ZAF_R_20240100000_01D_30S_MO.crx.gz`;
const SINEX = '%=BIA 1.00 COD 2024:014:00000 IGS 2024:010:00000 2024:011:00000 A 00000000\n';
const dcb = (signals: string, month: string) =>
  `MONTHLY GPS ${signals} DCB SOLUTION, ${month}\nDIFFERENTIAL (${signals}) CODE BIASES FOR SATELLITES:\n`;

/** The made-up receiver's true P1-P2 bias of -6 ns, beside the satellites' in its Bias-SINEX file. */
function biasRows(sinex: string) {
  const values = (signal: string) =>
    [...sinex.matchAll(new RegExp(`OSB +G\\d+ (G\\d\\d) +${signal} .* ns +(\\S+)`, 'g'))].map(
      ([, prn, value]) => [prn, +value] as const,
    );
  const second = new Map(values('C2W'));
  return {
    ...Object.fromEntries(values('C1W').map(([prn, value]) => [prn, value - second.get(prn)!])),
    TEST: -6,
  };
}

describe('checking a GNSS download', () => {
  const late = day + DAY - 16_000;
  const december = Date.UTC(2023, 11);
  it.each<[string, (bytes: Buffer) => Promise<unknown>, string, RegExp?]>([
    ['observations', acceptObservations('ULDI', day), rinexHeader('ULDI00ZAF', day)],
    ['a marker that is a town', acceptObservations('ULDI', day), rinexHeader('Ulundi', day)],
    ["a factory's marker", acceptObservations('ULDI', day), rinexHeader('SEPT', day)],
    ['another station', acceptObservations('ULDI', day), rinexHeader('DRBN', day), /station DRBN, not ULDI/],
    ['the next day', acceptObservations('ULDI', day), rinexHeader('ULDI', day + DAY), /of 2024-01-11/],
    [
      'orbits for observations',
      acceptObservations('ULDI', day),
      navigationEpochs([day]),
      /no GNSS observations/,
    ],
    ['orbits', acceptNavigation(day), navigationEpochs([day, late, day + DAY])],
    [
      "the day before's orbits",
      acceptNavigation(day),
      navigationEpochs([day - DAY, day - HOUR, day]),
      /no GPS orbits/,
    ],
    ['daily biases', acceptDailyBiases(day), SINEX],
    ["the day before's biases", acceptDailyBiases(day + DAY), SINEX, /no biases of 2024-01-11/],
    ['monthly biases', acceptMonthlyBiases('P1-C1', december), dcb('P1-C1', 'YEAR 2023, MONTH 12')],
    ['an older title', acceptMonthlyBiases('P1-P2', Date.UTC(2004, 11)), dcb('P1-P2', 'YEAR-MONTH 04-12')],
    [
      'other signals',
      acceptMonthlyBiases('P1-P2', december),
      dcb('P1-C1', 'YEAR 2023, MONTH 12'),
      /not the P1-P2/,
    ],
  ])('judges %s', async (_, accept, text, refusal) => {
    const bytes = gzipSync(text);
    if (refusal) await expect(accept(bytes)).rejects.toThrow(refusal);
    else expect(await accept(bytes)).toBe(bytes);
  });
});

describe('fetching from TrigNet', () => {
  async function network() {
    const stand = await rig();
    stand.ftp.files.set(current('ULDI'), gzipSync(rinexHeader('ULDI', day)));
    stand.ftp.files.set(
      '/RefData.24/010/L1L2_30sec/DRBN010Z.zip',
      zipSync({ 'DRBN0100.24o': Buffer.from(rinexHeader('DRBN', day)) }),
    );
    stand.http.serve(NAVIGATION, navigationEpochs([day]));
    const downloaded = () =>
      stand.ftp.commands.filter((line) => line.startsWith('RETR')).map((line) => line.slice(5));
    return { ...stand, downloaded };
  }

  it('finds the stations in both layouts, and takes each once', async () => {
    const { fetchDay, http, ftp, downloaded } = await network();
    http.serve(BIASES, SINEX);
    ftp.files.set('/RefData.24/010/L1L2_30sec/ULDI010Z.zip', Buffer.from('the same day again'));
    ftp.files.set('/RefData.24/010/L1L2_30sec/readme.txt', Buffer.from('no station'));
    await fetchDay(day, TRIGNET);
    expect(downloaded()).toEqual(['/RefData.24/010/L1L2_30sec/DRBN010Z.zip', current('ULDI')]);
  });

  it("takes the last month's biases where the day's and the month's are not yet published", async () => {
    const { fetchDay, http, cached } = await network();
    http.serve(/^\/code\/CODE\/2024/, '<html>No such file</html>');
    http.serve('/code/CODE/2023/P1P22312_ALL.DCB.Z', dcb('P1-P2', 'YEAR 2023, MONTH 12'));
    http.serve('/code/CODE/2023/P1C12312.DCB.Z', dcb('P1-C1', 'YEAR 2023, MONTH 12'));
    await fetchDay(day, { ...TRIGNET, stations: ['DRBN'] });
    expect(
      cached()
        .map(({ name }) => name)
        .sort(),
    ).toEqual([
      'BRDC00WRD_R_20240100000_01D_MN.rnx.gz',
      'DRBN-2024-010.zip',
      'P1C12312.DCB.Z',
      'P1P22312_ALL.DCB.Z',
    ]);
  });

  it('names biases that cannot be had, and goes on without them', async () => {
    const { fetchDay, downloaded } = await network();
    expect((await fetchDay(day, TRIGNET))[0].error).toMatch(/P1-P2 biases for 2024-01-10: not published/);
    expect(downloaded()).toHaveLength(2);
  });

  it("takes the IGS's orbits where BKG has none of its own", async () => {
    const { fetchDay, http, cached } = await network();
    http.serve(NAVIGATION, status(404));
    http.serve(NAVIGATION.replace('WRD', 'IGS'), navigationEpochs([day]));
    await fetchDay(day, TRIGNET);
    expect(cached().map(({ name }) => name)).toContain('BRDC00IGS_R_20240100000_01D_MN.rnx.gz');
  });

  it('takes only the receivers in a box', async () => {
    const { fetchDay, downloaded } = await network();
    await fetchDay(day, { ...TRIGNET, bbox: '30,-29,33,-27' });
    expect(downloaded()).toEqual([current('ULDI')]);
  });

  it('takes a receiver by its nine-character name', async () => {
    const { fetchDay, downloaded } = await network();
    await fetchDay(day, { ...TRIGNET, stations: 'uldi00zaf' });
    expect(downloaded()).toEqual([current('ULDI')]);
  });

  it("takes a receiver's bias from the header of CODE's map, without storing the map", async () => {
    const { fetchDay, http, ftp, store } = await rig();
    const date = Date.UTC(2024, 2, 1);
    const made = (name: string) => readFileSync(fault(name));
    ftp.files.set(
      '/RefData.24/061/L1L2_30sec/TEST061Z.zip',
      zipSync({ 'test0610.24o': made('test0610.24o') }),
    );
    http.serve(/BRDC00WRD/, made('good.24n'));
    http.serve(/OSB.BIA.gz$/, made('zero-receiver.bia'));
    http.serve(FINAL_MAP, ionexFile(date, 20, { biases: biasRows(made('zero-receiver.bia').toString()) }));

    const [{ ok, files }] = await fetchDay(date, TRIGNET);
    expect(ok).toBe(true);
    expect(files.find(({ stored }) => stored > 0)!.notes.join()).toMatch(
      /-6\.0.*COD0OPSFIN_20240610000_01D_01H_GIM/,
    );
    expect(store.observationsOf('TEST', date + 10 * HOUR, date + 10 * HOUR)[0].tec).toBeCloseTo(20, 0);
    expect(store.coverage().ionex).toEqual([]);
  });

  it('downloads no observations while their orbits cannot be had', async () => {
    const { fetchDay, http, downloaded } = await network();
    http.serve(NAVIGATION, status(404));
    expect((await fetchDay(day, TRIGNET))[0].error).toMatch(/orbits for 2024-01-10: not published/);
    expect(downloaded()).toEqual([]);
  });

  it('names a day that the server does not list', async () => {
    const { fetchDay } = await network();
    expect((await fetchDay(day + DAY, TRIGNET))[0].error).toMatch(/no station under RefData.24\/011/);
  });
});

describeRealData('fetching recorded RINEX', () => {
  it('stores TEC from both layouts, names a damaged station and passes over an empty one', async () => {
    const { fetchDay, store, http, ftp, env } = await rig();
    const recorded = (name: string) => readFileSync(realData('gnss/2024-010', name));
    const belem = recorded('BELE00BRA_R_20240100000_01D_30S_MO.crx.gz');
    http.serve(NAVIGATION, recorded('BRDC00IGS_R_20240100000_01D_MN.rnx.gz'));
    http.serve(BIASES, recorded('CAS0OPSRAP_20240100000_01D_01D_DCB.BIA.gz'));
    ftp.files.set(current('BELE'), belem).set(current('HALF'), belem.subarray(0, 100_000));
    ftp.files.set('/RefData.24/010/Daily_30sec/NONE/log.txt', Buffer.from('receiver off'));
    ftp.files.set(
      '/RefData.24/010/L1L2_30sec/DGAR010Z.zip',
      zipSync({ 'dgar0100.24o.gz': recorded('dgar0100.24o.gz') }, { level: 0 }),
    );

    const [report] = await fetchDay(day, TRIGNET);
    expect(report.error).toMatch(/^HALF00ZAF[^;]*cut off[^;]*$/);
    expect(report.files).toContainEqual(expect.objectContaining({ name: 'NONE', outcome: 'ignored' }));
    expect(JSON.stringify(report)).not.toContain(env.TOPSIDE_CACHE);
    for (const station of ['BELE', 'DGAR'])
      expect(
        store.observationsOf(station, day, day + DAY).filter(({ tec }) => tec! > 0).length,
      ).toBeGreaterThan(250);
  });
});
