import { describe, expect, it } from 'vitest';
import { DAY, HOUR, MINUTE, startOfDay } from '../../../../shared/time.js';
import { status } from '../../fetch/http-server.js';
import { glotecFile, ionexFile } from '../../fetch/made-up-files.js';
import { RAPID_MAP, REALTIME } from '../../fetch/providers.js';
import { rig } from '../../fetch/rig.js';

const day = Date.UTC(2024, 2, 1);
const today = startOfDay(Date.now());
const IONEX = { source: 'ionex' };

describe('a cached rapid map', () => {
  it('gives way to its reissue', async () => {
    const { http, fetchDay, tecAt } = await rig();
    http.serve(RAPID_MAP, ionexFile(day, 25), ionexFile(day, 22));
    for (const tec of [25, 22]) {
      await fetchDay(day, IONEX);
      expect(tecAt(day + HOUR)).toBe(tec);
    }
  });

  it('is not sent again by a server that can tell it is unchanged', async () => {
    const { http, fetchDay } = await rig();
    const sent: number[] = [];
    http.serve(RAPID_MAP, (response) => {
      sent.push(response.req.headers['if-none-match'] === '"one"' ? 304 : 200);
      response.writeHead(sent.at(-1)!, { etag: '"one"' }).end(ionexFile(day, 25));
    });
    await fetchDay(day, IONEX);
    expect(await fetchDay(day, IONEX)).toMatchObject([{ ok: true, files: [{ outcome: 'unchanged' }] }]);
    expect(sent).toEqual([200, 304]);
  });

  it('still serves once it is withdrawn, and while its centre is down, which is said', async () => {
    const { http, fetchDay } = await rig();
    http.serve(RAPID_MAP, ionexFile(day, 25), status(404), status(503));
    const files = [{ outcome: 'unchanged' }];
    await fetchDay(day, IONEX);
    expect(await fetchDay(day, IONEX)).toMatchObject([{ ok: true, files }]);
    expect(await fetchDay(day, IONEX)).toMatchObject([
      { error: expect.stringMatching(/HTTP 503.*an earlier copy was used/), files },
    ]);
  });
});

describe('real-time maps', () => {
  it("stand in for today's", async () => {
    const { http, store, fetchDay } = await rig();
    http.serve(REALTIME, ionexFile(today, 12, { count: 2, every: 15 * MINUTE }));
    expect(await fetchDay(today, IONEX)).toMatchObject([{ ok: true }]);
    expect([...store.tecMapsAt(today)]).toMatchObject([{ centre: 'UPC', product: 'realtime' }]);
  });

  it('come from GloTEC by the day, for as long as it keeps them', async () => {
    const { http, store, fetchDay } = await rig();
    const date = today - 2 * DAY;
    http.serve(/T100500Z.geojson$/, glotecFile(date + 605 * MINUTE, 10));
    http.serve(/T101500Z.geojson$/, glotecFile(date + 615 * MINUTE, 20));
    expect((await fetchDay(day, { source: 'glotec' }))[0].error).toMatch(/kept for 31 days/);
    expect(await fetchDay(date, { source: 'glotec' })).toMatchObject([{ ok: true }]);
    expect(http.requests).toHaveLength(144);
    const [{ before, after }] = store.tecMapsAt(date + 610 * MINUTE);
    expect([before, after].map(({ tec }) => tec.find((value) => value > 0))).toEqual([10, 20]);
  });
});
