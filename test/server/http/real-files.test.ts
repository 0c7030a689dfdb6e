import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { serve, topside } from '../../support/cli.js';
import { describeRealData, realData, reference } from '../../support/real-data.js';
import { scratch } from '../../support/scratch.js';

describeRealData('real files, from upload to profile', () => {
  const db = join(scratch(), 'store.db');
  let server: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => void (server = await serve(['--db', db])));
  afterAll(() => server.stop());

  const upload = async (name: string, body: Buffer): Promise<any> =>
    (await fetch(`${server.url}/api/import?name=${name}`, { method: 'POST', body })).json();
  const profile = async (query: Record<string, string>): Promise<any> =>
    (await fetch(`${server.url}/api/profile?${new URLSearchParams(query)}`)).json();

  const points = reference('ionex.csv');
  it.each([...new Set(points.map(({ file }) => file))])('gives the TEC of %s to 0.2 TECU', async (name) => {
    const { files } = await upload(name, readFileSync(realData('ionex', name)));
    for (const { time, lat, lon, tec } of points.filter(({ file }) => file === name)) {
      const { inputs, sources } = await profile({ time, lat, lon });
      expect(Math.abs(inputs.tec - Number(tec))).toBeLessThan(0.2);
      expect(sources).toMatchObject({ tec: 'ionex', simulated: false });
    }
    await topside(['imports', '--db', db, '--remove', String(files[0].importId)]);
  });

  it('stores nothing of a cut-off IONEX file', async () => {
    const reply = await upload(
      'cut.19i.Z',
      readFileSync(realData('ionex', 'igsg0950.19i.Z')).subarray(0, 60_000),
    );
    expect(reply).toMatchObject({ status: 422, detail: expect.stringContaining('cut') });
    expect((await profile({ time: '2019-04-05T01:00Z', lat: '-30', lon: '25' })).sources.tec).toBe(
      'climatology',
    );
  });

  it("takes Grahamstown's sounding at its time, and not six hours later", async () => {
    await upload('test.sao', readFileSync(realData('sao', 'test.sao')));
    const { time, lat, lon, ...measured } = reference('sao.csv')[0];
    const { inputs, sources, sounding } = await profile({ time, lat, lon });
    expect(Math.abs(inputs.foF2 / +measured.foF2 - 1)).toBeLessThan(0.02);
    expect(Math.abs(inputs.hmF2 / +measured.hmF2 - 1)).toBeLessThan(0.02);
    expect(Math.abs(inputs.bottomsideTec / +measured.bottomsideTec - 1)).toBeLessThan(0.05);
    expect(sources).toMatchObject({ tec: 'climatology', peak: 'ionosondes' });
    expect(sounding.bottomside.altitudes.at(-1)).toBeCloseTo(+measured.hmF2, 0);
    expect(await profile({ time: '2017-09-05T18:45:00Z', lat, lon })).toMatchObject({
      sources: { peak: 'climatology' },
      sounding: null,
    });
  });
});
