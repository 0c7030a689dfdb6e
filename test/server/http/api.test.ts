import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { LAYER_NAMES } from '../../../shared/raster/layers.js';
import { serve, topside } from '../../support/cli.js';
import { reference } from '../../support/real-data.js';
import { scratch } from '../../support/scratch.js';

const T = 'time=2005-04-04T10:00:00Z';
let server: Awaited<ReturnType<typeof serve>>;
const call = (path: string, init?: RequestInit) => fetch(`${server.url}/api/${path}`, init);
const json = async (path: string, init?: RequestInit): Promise<any> => (await call(path, init)).json();
const post = (body: unknown) => ({
  method: 'POST',
  body: typeof body === 'string' ? body : JSON.stringify(body),
});

beforeAll(async () => void (server = await serve(['--demo', '--db', join(scratch(), 'store.db')])));
afterAll(() => server.stop());

describe('the API on the simulated day', () => {
  it('gives the version that the command gives', async () => {
    expect(await json('health')).toMatchObject({
      status: 'ok',
      version: (await topside(['--version'])).stdout.trim(),
    });
  });

  it.each(LAYER_NAMES)('fills the default grid with %s, labelled as simulated', async (layer) => {
    const grid = await json(`grid?${T}&layer=${layer}&altitude=800`);
    expect(grid).toMatchObject({
      bbox: [15, -36, 34, -21],
      step: 0.1,
      columns: 190,
      rows: 150,
      sources: { simulated: true },
    });
    expect(grid.values.filter((value: number) => value > 0)).toHaveLength(28_500);
  });

  it('masks a slice below the peak, with the reason', async () => {
    const grid = await json(`grid?${T}&layer=ne&altitude=150&step=1`);
    expect(grid.masked).toEqual({ 'below-peak': 19 * 15 });
    expect(new Set(grid.values)).toEqual(new Set([null]));
  });

  it('lays cells out from the north-west', async () => {
    const grid = await json(`grid?${T}&layer=topsideTec&bbox=20,-32,26,-24&step=2`);
    const { inputs } = await json(`profile?${T}&lat=-27&lon=25`);
    expect(grid.values[1 * 3 + 2]).toBeCloseTo(inputs.topsideTec, 4);
  });

  it('maps across the date line, by either count of longitude', async () => {
    const grid = await json(`grid?${T}&layer=tec&bbox=170,-10,-170,10&step=5`);
    expect(grid).toMatchObject({ bbox: [170, -10, -170, 10], columns: 4, rows: 4 });
    expect((await json(`grid?${T}&layer=tec&bbox=170,-10,190,10&step=5`)).values).toEqual(grid.values);
    const { inputs } = await json(`profile?${T}&lat=7.5&lon=187.5`);
    expect(grid.values[3] / inputs.tec).toBeCloseTo(1, 3);
  });

  it.each(['grid', 'grid.tif'])('refuses a %s past the cell limit, with a step that fits', async (route) => {
    const { status, detail } = await json(`${route}?${T}&layer=tec&bbox=-180,-90,180,90`);
    const step = Number(/(\d\.\d+)\D*$/.exec(detail)![1]);
    expect(status).toBe(413);
    expect((360 / step) * (180 / step)).toSatisfy((cells: number) => cells > 2e6 && cells <= 4e6);
  });

  it("keeps the paper's profile as the default", async () => {
    const profile = `profile?${T}&lat=-30&lon=25`;
    expect([(await json(profile)).profile, (await json(`${profile}&profile=best`)).profile]).toEqual([
      'epstein',
      'best',
    ]);
  });

  it('knows a station by its nine-character name', async () => {
    expect((await json(`stations/suth00zaf?${T}`)).station.code).toBe('SUTH');
    expect(await json(`stations?${T}&exclude=SUTH00ZAF`)).toEqual(await json(`stations?${T}&exclude=SUTH`));
  });

  it('reads a time with a zone, even where its plus sign was not escaped', async () => {
    expect((await json('profile?time=2005-04-04T12:00+02:00&lat=-30&lon=25')).time).toBe(
      '2005-04-04T10:00:00Z',
    );
  });

  it.each(['1900-01-01', '2100-06-30T12:00Z'])(
    'answers for %s from the climatology, with a warning',
    async (time) => {
      const profile = await json(`profile?time=${time}&lat=-45&lon=50`);
      expect(profile).toMatchObject({ status: 'ok', sources: { tec: 'climatology' } });
      expect(profile.warnings.join()).toContain('F10.7');
    },
  );

  it('reconstructs from given inputs as an independent solver does', async () => {
    const { foF2, hmF2, tec, bottomsideTec, uth, dip, ...expected } = reference('epstein.csv')[1];
    const reply = await json(
      'reconstruct',
      post({ foF2: +foF2, hmF2, tec, bottomsideTec, uth, dip, altitudes: [100, 800] }),
    );
    expect(reply.ne[0]).toBeNull();
    expect(reply.ne[1] / +expected.expectedNe800).toBeCloseTo(1, 6);
  });

  it('treats inputs with no solution as a result', async () => {
    const reply = await json(
      'reconstruct',
      post({ foF2: 8, hmF2: 300, topsideTec: 10, uth: 250, dip: -60, tec: null }),
    );
    expect(reply).toMatchObject({ status: 'uth-not-above-peak', solution: null, inputs: { uth: 250 } });
  });
});

describe('a wrong request', () => {
  it.each<[string, number, RegExp, unknown?]>([
    ['grid?layer=uth', 400, /^time: is needed/],
    ['grid?time=2005-02-30&layer=uth', 400, /^time: "2005-02-30"/],
    ['grid?time=05/04/2005&layer=uth', 400, /^time: .*ISO 8601/],
    [`grid?${T}&${T}&layer=uth`, 400, /^time: is given more than once/],
    [`grid?${T}&layer=tek`, 400, /^layer: must be one of topsideTec.*"tek"/],
    [`grid?${T}&layer=ne`, 400, /^altitude: .*needs/],
    [`grid?${T}&layer=ne&altitude=`, 400, /^altitude: must be a number/],
    [`grid?${T}&layer=ne&altitute=400`, 400, /^altitute: not a parameter/],
    [`grid?${T}&layer=uth&bbox=15,-21,34,-36`, 400, /^bbox: .*south/],
    [`grid?${T}&layer=uth&bbox=15,-36,34`, 400, /^bbox: .*four numbers/],
    [`grid?${T}&layer=uth&bbox=15,-36,34,91`, 400, /^bbox: .*90/],
    [`grid?${T}&layer=uth&step=0`, 400, /^step:/],
    [`grid?${T}&layer=uth&step=0.001`, 413, /^step: .*limit/],
    [`grid?${T}&layer=uth&compare=yesterday`, 400, /^compare: must be one of climatology/],
    [`grid?${T}&layer=uth&stations=SUTH,NOPE`, 400, /^stations: .*NOPE/],
    [`grid?${T}&layer=uth&profile=cubic`, 400, /^profile:/],
    [`grid.tif?${T}&layer=ne&altitudes=400,x`, 400, /^altitudes: "x"/],
    [`grid.tif?${T}&layer=ne&altitudes=0:20000:0.001`, 400, /^altitudes: .*limit/],
    [`grid.tif?${T}&layer=ne&altitudes=300:1200:1&step=0.01`, 413, /altitudes: .*limit/],
    [`grid.nc?${T}&layer=uth&compress=deflate`, 400, /^compress:/],
    [`profile?${T}&lat=91&lon=0`, 400, /^lat: must be a number from -90 to 90/],
    [`profile?${T}&lat=-30`, 400, /^lon: is needed/],
    [`profile?${T}&lat=-30&lon=25&f107=high`, 400, /^f107:/],
    [`day?${T}&lat=-30&lon=25&every=1s`, 400, /^every:/],
    [`stations/NOPE?${T}`, 404, /NOPE/],
    [`stations/%E0%A4?${T}`, 400, /decode/],
    ['nothing', 404, /not a route/],
    ['import', 405, /takes POST/],
    ['reconstruct', 400, /^body: not JSON/, '{"foF2":'],
    ['reconstruct', 400, /^body: .*not a list/, []],
    ['reconstruct', 400, /^foF2: it or nmF2/, { hmF2: 300, topsideTec: 10, uth: 900, dip: 60 }],
    [
      'reconstruct',
      400,
      /^foF2: must be a number/,
      { foF2: 7000, hmF2: 300, topsideTec: 10, uth: 900, dip: 60 },
    ],
    ['import?name=page.html', 422, /^page.html: /, '<!doctype html><html><body>Not found</body></html>'],
    ['import?name=a.csv&timezone=Mars', 400, /timezone/, 'station,time,tec\nSUTH,2019-04-05 10:00,12\n'],
  ])('%s gets %i with %s', async (path, status, detail, body) => {
    const response = await call(path, body === undefined ? undefined : post(body));
    expect(response.headers.get('content-type')).toContain('application/problem+json');
    expect(await response.json()).toMatchObject({ status, detail: expect.stringMatching(detail) });
    expect(response.status).toBe(status);
  });
});

describe('the OpenAPI document', () => {
  const CALLS: Record<string, [string, RequestInit?][]> = {
    '/api/health': [['health']],
    '/api/config': [['config']],
    '/api/times': [['times']],
    '/api/stations': [[`stations?${T}&exclude=SUTH&layer=uth&bbox=20,-35,25,-30`], ['stations']],
    '/api/stations/{code}': [[`stations/gr13l?${T}`]],
    '/api/grid': [[`grid?${T}&layer=ne&altitude=255&step=1`], ['grid']],
    '/api/grid.tif': [[`grid.tif?${T}&layer=uth&step=1`]],
    '/api/grid.nc': [[`grid.nc?${T}&layer=uth&step=1`]],
    '/api/grid.csv': [[`grid.csv?${T}&layer=uth&step=1`]],
    '/api/contours.geojson': [[`contours.geojson?${T}&layer=uth&step=1`]],
    '/api/fields': [
      [`fields?${T}`],
      [`fields?${T}&bbox=170,-10,-170,10&step=2&profile=best&compare=climatology`],
    ],
    '/api/range': [[`range?${T}&layer=ne&altitude=600`], [`range?${T}`]],
    '/api/kp': [[`kp?${T}`]],
    '/api/profile': [[`profile?${T}&lat=-33.3&lon=26.5`], [`profile?${T}&lat=69.6&lon=19.2&profile=best`]],
    '/api/day': [[`day?${T}&lat=-30&lon=25&every=6h`]],
    '/api/reconstruct': [['reconstruct', post({ nmF2: 1e12, hmF2: 300, topsideTec: 15, uth: 900, dip: 60 })]],
    '/api/import': [
      [
        'import?dryRun=true',
        post('station,time,tec\nSUTH,2019-04-05T10:00Z,12\nSUTH,2019-04-05T11:00Z,-50\n'),
      ],
    ],
    // Its success is checked where the providers are stood in for.
    '/api/fetch': [['fetch?date=never', post('')]],
  };

  it('describes every real reply', async () => {
    const { openapi, paths } = await json('openapi.json');
    expect(openapi).toBe('3.1.0');
    expect(Object.keys(paths).sort()).toEqual(Object.keys(CALLS).sort());
    const ajv = new Ajv({ strict: false, formats: { 'date-time': /^\d{4}-\d\d-\d\dT[\d:.]+Z$/ } });
    for (const [route, calls] of Object.entries(CALLS)) {
      for (const [path, init] of calls) {
        const response = await call(path, init);
        const { responses } = paths[route][init ? 'post' : 'get'];
        const content = Object.entries<any>(responses[response.ok ? response.status : 'default'].content)[0];
        expect(response.headers.get('content-type'), path).toContain(content[0]);
        if (!content[0].endsWith('json')) await response.arrayBuffer();
        else
          expect(ajv.validate(content[1].schema, await response.json()), `${path}: ${ajv.errorsText()}`).toBe(
            true,
          );
      }
    }
  });

  it('marks the parameters that are needed', async () => {
    const { parameters } = (await json('openapi.json')).paths['/api/profile'].get;
    expect(parameters.filter((each: any) => each.required).map((each: any) => each.name)).toEqual([
      'time',
      'lat',
      'lon',
    ]);
  });

  it('has a reference page that loads nothing', async () => {
    const page = await (await call('docs')).text();
    for (const route of Object.keys(CALLS)) expect(page).toContain(route);
    expect(page).not.toMatch(/<script|https?:/);
  });
});

describe('a download', () => {
  const LARGE = `grid.tif?${T}&layer=ne&altitudes=300:1290:10&step=0.02`;

  it('frees its thread when the caller goes away', async () => {
    for (let i = 0; i < 6; i++) {
      const reader = (await call(LARGE)).body!.getReader();
      await reader.read();
      await reader.cancel();
    }
    const response = await call(`grid.tif?${T}&layer=uth`, { signal: AbortSignal.timeout(25_000) });
    expect((await response.arrayBuffer()).byteLength).toBe(Number(response.headers.get('content-length')));
    expect(response.headers.get('content-disposition')).toContain('simulated.tif');
  });

  it('states its size to HEAD', async () => {
    const size = Number((await call(LARGE, { method: 'HEAD' })).headers.get('content-length'));
    expect(size / (950 * 750 * 100 * 4)).toBeCloseTo(1, 3);
  });

  it('is refused once the queue is full, while maps are still served', async () => {
    const gone = new AbortController();
    const calls = Array.from({ length: 60 }, (_, i) =>
      call(`${LARGE}&f107=${70 + i}`, { signal: gone.signal }),
    );
    const refused = await Promise.any(
      calls.map(async (each) => ((await each).status === 429 ? each : Promise.reject())),
    );
    expect(refused.headers.get('retry-after')).toBe('2');
    expect((await json(`profile?${T}&lat=-30&lon=25`)).status).toBe('ok');
    gone.abort();
  });
});
