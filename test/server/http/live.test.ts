import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import { expect, it, onTestFinished, vi } from 'vitest';
import { serve } from '../../support/cli.js';
import { scratch } from '../../support/scratch.js';
import { giroReply } from '../fetch/made-up-files.js';
import { GIRO, providers } from '../fetch/providers.js';

async function start(args: string[]) {
  const stand = await providers();
  const server = await serve(['--db', join(scratch(), 'store.db'), ...args], stand.env);
  onTestFinished(async () => {
    await server.stop();
    await stand.stop();
  });
  const json = async (path: string, method = 'GET'): Promise<any> =>
    (await fetch(`${server.url}/api/${path}`, { method })).json();
  return { stand, server, json };
}

it('contacts no provider until asked, and then stores the day', async () => {
  const { stand, json } = await start(['--demo']);
  stand.serveDay(Date.UTC(2019, 3, 5));
  const profile = 'profile?time=2019-04-05T10:00Z&lat=-33.3&lon=26.5';
  expect((await json(profile)).sources.tec).toBe('climatology');
  expect(stand.http.requests).toEqual([]);

  const reply = await json('fetch?date=2019-04-05', 'POST');
  expect(reply.sources.map(({ source, ok }: any) => [source, ok])).toEqual([
    ['giro', true],
    ['ionex', true],
    ['solar', true],
  ]);
  const { schema } = (await json('openapi.json')).paths['/api/fetch'].post.responses[200].content[
    'application/json'
  ];
  expect(new Ajv({ validateFormats: false }).validate(schema, reply)).toBe(true);

  const { inputs, sources } = await json(profile);
  expect(sources).toMatchObject({ tec: 'ionex', peak: 'ionosondes', simulated: false });
  expect(inputs.tec).toBeCloseTo(20, 3);
  expect(inputs.foF2).toBeCloseTo(6.25, 1);
});

it('when live, keeps polling past failed providers and shows each new sounding', async () => {
  const { stand, server, json } = await start(['--live', '--poll-every', '1s', '--bbox', '26,-34,27,-33']);
  expect((await json('config')).live).toBe(true);
  const now = Math.floor(Date.now() / 60_000) * 60_000;
  for (const time of [now - 600_000, now - 300_000]) {
    stand.http.serve(GIRO, (response, url) => {
      const station = url.searchParams.get('ursiCode')!;
      response.end(giroReply(station, station === 'GR13L' ? [time] : []));
    });
    await vi.waitFor(async () => expect(Date.parse((await json('times')).latest)).toBe(time), 50_000);
  }
  expect(server.log()).toMatch(/"source":"ionex".*"poll failed"/);
  expect(server.log()).toContain('terms of use');
  expect(stand.http.asked(/HE13N/)).toEqual([]);

  const status = async (name: string) =>
    (await json('health')).sources.find(({ source }: any) => source === name);
  await vi.waitFor(async () => expect(Date.parse((await status('giro')).newest)).toBe(now - 300_000), 50_000);
  expect((await status('giro')).age).toBeCloseTo((Date.now() - now) / 1000 + 300, -2);
  expect(await status('kc2g')).toMatchObject({
    ok: false,
    age: null,
    lastFailure: { error: expect.stringMatching(/HTTP 404/) },
  });
});
