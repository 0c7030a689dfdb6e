import { describe, expect, test } from 'vitest';
import { recordsOf } from '../../support/records.js';
import { CELESTRAK, CELESTRAK_CSV, CMN, GIRO, KC2G, STD, STD_NAME } from './samples.js';

const at = (clock: string) => Date.parse(`2019-04-05T${clock}Z`);

describe('GIRO', () => {
  const site = { station: 'GR13L', lat: -33.3, lon: 26.5 };

  test('gives the characteristics and the score, but neither TEC nor the address of the requester', async () => {
    const found = await recordsOf(GIRO, { timezone: 'SAST' });
    expect(found.observations).toEqual([
      {
        ...site,
        time: at('10:00'),
        confidence: 85,
        foF2: 7.125,
        hmF2: 281.5,
        b0: 90.5,
        b1: 2.25,
        scaleF2: 45.5,
      },
      { ...site, time: at('10:15'), confidence: 999, foF2: 7.25 },
    ]);
    expect(found.notes).toContain('TEC was not read');
    expect(JSON.stringify(found)).not.toContain('192.0.2.7');
  });

  test('reads joined replies, the older layout, a blank QD and a value that is only a limit', async () => {
    const older = '# Location: GEO -12.0N 283.2E, URSI-Code JI91J JICAMARCA\n#Time CS hmF2 QD foF2 QD\n';
    const { observations, skips } = await recordsOf(
      `${GIRO}${older}2019-04-05T10:00:00.000Z -1 300.0    9.5 //\n2019-04-05T10:15:00.000Z 50 310.0 // 9.0 DC\n`,
    );
    expect(observations[2]).toEqual({
      station: 'JI91J',
      lat: -12,
      lon: -76.8,
      time: at('10:00'),
      confidence: -1,
      hmF2: 300,
      foF2: 9.5,
    });
    expect(observations[3]).not.toHaveProperty('foF2');
    expect(skips).toEqual(['11: foF2 is marked as only a limit']);
  });

  test("gives the server's own message for an error", async () => {
    const reply = `${GIRO.split('# Time')[0]}# STATUS: ERROR (Too many requests from 192.0.2.7)\n`;
    await expect(recordsOf(reply)).rejects.toThrow(
      'GIRO answered with an error: Too many requests from [address]',
    );
  });

  test('keeps the whole rows of a reply that is cut off', async () => {
    const { lines, warnings } = await recordsOf(GIRO.slice(0, GIRO.indexOf('7.250') + 2));
    expect([lines, warnings]).toEqual([[6], expect.stringContaining('cut off at line 7')]);
  });
});

describe('prop.kc2g.com', () => {
  test('gives numbers that were strings, times as UTC, and no TEC', async () => {
    const { observations, stations } = await recordsOf(KC2G, { timezone: 'SAST' });
    expect(observations).toEqual([
      {
        station: 'HE13N',
        time: at('10:00'),
        lat: -34.42,
        lon: 19.22,
        foF2: 6.5,
        hmF2: 250.5,
        confidence: -1,
      },
    ]);
    expect(stations[0]).toMatchObject({ name: 'Hermanus', kind: 'ionosonde' });
  });

  test("takes Python's NaN as not measured", async () => {
    const { observations } = await recordsOf(KC2G.replace('250.5', 'NaN'));
    expect([observations[0].foF2, observations[0].hmF2]).toEqual([6.5, undefined]);
  });

  test('reports a bad entry by its place, and refuses a cut-off list', async () => {
    const { lines, skips } = await recordsOf(
      `[null,${KC2G.slice(1, -1).replace('"6.5"', 'true')},${KC2G.slice(1)}`,
    );
    expect([lines, skips]).toEqual([[3], ['1: the entry has no station code', '2: fof2 is not a number']]);
    await expect(recordsOf(KC2G.slice(0, -9))).rejects.toThrow('cut off');
  });
});

describe('.Cmn', () => {
  test('gives the weighted mean of the high satellites on each five minutes of its own day', async () => {
    const site = { station: 'ABC', lat: -30.5, lon: -24.75 };
    // Weights 1 and 1/4: (20 + 30/4) / 1.25 = 22, and the deviations -2 and 8 give 4.
    expect((await recordsOf(CMN)).observations).toEqual([
      { ...site, time: at('00:00'), tec: 10 },
      { ...site, time: at('10:00'), tec: 22, tecSigma: 4 },
    ]);
  });

  test('reads full Julian dates, and the station in the name of the file', async () => {
    const text = CMN.replace('MJdatet', 'Jdatet').replace(/^58578\.\d+/gm, (mjd) =>
      (Number(mjd) + 2400000.5).toFixed(6),
    );
    const { observations } = await recordsOf(text, { name: 'in/wxyz095-2019-04-05.Cmn' });
    expect(observations[1]).toMatchObject({ station: 'WXYZ', time: at('10:00'), tec: 22 });
  });

  test('warns of a file that is cut off, and refuses one that names no station', async () => {
    expect((await recordsOf(CMN.slice(0, -20))).warnings).toContain('cut off');
    await expect(recordsOf(CMN.replace('abc_0950.19o', ''))).rejects.toThrow('gives the station');
  });
});

describe('.Std', () => {
  test('takes station and date from its name, and times on whole minutes', async () => {
    const { observations, skips } = await recordsOf(STD, { name: `a.zip/${STD_NAME}` });
    expect(observations).toEqual([
      { station: 'SUTH', time: at('00:00'), tec: 5.25, lat: -32.38, tecSigma: 1.5 },
      { station: 'SUTH', time: at('23:59'), tec: 6.5, lat: -32.38, tecSigma: 0.5 },
    ]);
    expect(skips).toEqual(['2: the row has no TEC']);
  });

  test.each(['upload', 'suth096-2019-04-05.Std'])('is refused under the name %s', async (name) => {
    await expect(recordsOf(STD, { name })).rejects.toThrow('only its name gives the station and the date');
  });

  test('does not give two days to one', async () => {
    await expect(recordsOf(STD + STD, { name: STD_NAME })).rejects.toThrow('line 4: a second day');
  });
});

describe('CelesTrak', () => {
  test.each([CELESTRAK, CELESTRAK_CSV])(
    'gives the adjusted flux of observed days only (%#)',
    async (text) => {
      const { flux, skips, notes } = await recordsOf(text);
      expect(flux).toEqual([
        ['2019-04-05', 75.5],
        ['2019-04-06', 176.5],
      ]);
      expect(skips).toEqual([]);
      expect(notes).toContain('interpolated 1 of');
    },
  );

  test('warns of a file that ends among the observed days, and does not take the next column for a blank flux', async () => {
    expect(await recordsOf(CELESTRAK.split('END')[0])).toMatchObject({
      flux: { length: 2 },
      warnings: expect.stringContaining('cut off'),
    });
    expect((await recordsOf(CELESTRAK.replace('75.5', '    '))).skips).toEqual([
      '3: the line is not a day of indices',
    ]);
  });
});
