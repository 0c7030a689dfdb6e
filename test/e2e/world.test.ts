import { fromArrayBuffer } from 'geotiff';
import { beforeAll, expect, it } from 'vitest';
import {
  clickAt,
  decode,
  describeInBrowser,
  download,
  eventually,
  expectReadout,
  param,
  pixelOf,
  press,
  ready,
  table,
  text,
  useSite,
  valueAt,
} from './site.js';

const TIME = '2019-04-05T10:00:00Z';
const FIJI = `time=${TIME}&camera=-17,180,5`;

describeInBrowser('anywhere on Earth', () => {
  const site = useSite([]);
  beforeAll(() =>
    site.store(
      'far.csv',
      table(`WEST,${TIME},-17,178,12`, `EAST,${TIME},-16,-177,12`, `NORW,${TIME},69.6,19.2,9`),
    ),
  );

  it('pans over the date line, and maps, draws, picks and exports on both sides of it', async () => {
    const page = await site.open(`time=${TIME}&camera=-17,170,5`);
    const [x, y] = await pixelOf(page, -22, 170);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x - 300, y, { steps: 3 });
    // A pause before letting go stops the map from gliding on.
    await page.waitForTimeout(200);
    await page.mouse.up();
    await eventually(() => Number(param(page, 'camera')!.split(',')[1])).toBeCloseTo(-176.8, 0);
    const grid = await site.api(`grid?time=${TIME}&layer=topsideTec&profile=best&bbox=170,-25,-170,-10`);
    for (const lon of [175.05, 179.95, -179.95, -172.05]) await expectReadout(page, grid, -20.05, lon, 0.02);
    for (const [code, lat, lon] of [
      ['WEST', -17, 178],
      ['EAST', -16, -177],
    ] as const) {
      const [box, [left]] = [
        (await page.locator(`[data-code=${code}]`).boundingBox())!,
        await pixelOf(page, lat, lon),
      ];
      expect(Math.abs(box.x + box.width / 2 - left), code).toBeLessThan(2);
    }
    await clickAt(page, -20, 176);
    expect(Number(param(page, 'place')!.split(',')[1])).toBeCloseTo(176, 0);

    await press(page, 'Export');
    const { bytes } = await download(page, () => press(page, 'Download GeoTIFF'));
    const [west, south, east, north] = (
      await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage()
    ).getBoundingBox();
    expect([((west + east + 720) / 2) % 360, (south + north) / 2].map(Math.round)).toEqual([183, -17]);
  });

  it('selects an area and draws a section across the date line', async () => {
    const page = await site.open(FIJI);
    await press(page, 'Select stations in an area');
    for (const [lat, lon] of [
      [-12, 175],
      [-12, -174],
      [-22, -174],
      [-22, 175],
    ])
      await clickAt(page, lat, lon);
    await press(page, 'Finish');
    expect(param(page, 'selected')!.split(',').sort()).toEqual(['EAST', 'WEST']);
    const section = await site.open(`${FIJI}&panel=section&section=0,170;0,-170`);
    // 20° of the equator are 2,224 km.
    expect(await text(section, '#section-page .plot')).toMatch(/2000[^]*Distance/);
    expect(await text(section, '#section-page .notes')).not.toMatch(/Blank|below/);
  });

  it('shows Africa and the globe at coarser steps, with finer coasts only for a closer view', async () => {
    const page = await site.newPage();
    const asked: URL[] = [];
    page.on('request', (request) => asked.push(new URL(request.url())));
    const lastStep = async () => {
      await ready(page);
      return Number(asked.findLast(({ pathname }) => pathname === '/api/fields')!.searchParams.get('step'));
    };
    const scales = () => [
      ...new Set(asked.flatMap(({ pathname }) => /basemap\/(\d+m)/.exec(pathname)?.[1] ?? [])),
    ];
    await page.goto(`${site.url}/?time=${TIME}&bbox=-180,-90,180,90`);
    const globe = await lastStep();
    expect(scales()).toEqual(['110m']);
    await press(page, 'Africa');
    const africa = await lastStep();
    expect(scales()).toEqual(['110m', '50m']);
    await press(page, 'South Africa');
    expect([(await lastStep()) < africa, africa < globe]).toEqual([true, true]);
    expect(scales()).toEqual(['110m', '50m', '10m']);
    await press(page, 'Globe');
    expect(param(page, 'bbox')).toBe('-180,-90,180,90');
  });

  it('asks once for its first map', async () => {
    const page = await site.newPage();
    let requests = 0;
    page.on('request', (request) => void (requests += Number(request.url().includes('api/fields'))));
    await page.goto(`${site.url}/?time=${TIME}&layer=ne&panel=stations`);
    await ready(page);
    expect(requests).toBe(1);
  });

  it('reaches the pole, with one value there from every side', async () => {
    const page = await site.open(`time=${TIME}&camera=80,0,2.4`);
    const values = [];
    for (const lon of [-120, 0, 120]) values.push(await valueAt(page, 89.8, lon));
    expect(Math.max(...values) / Math.min(...values)).toBeLessThan(1.05);
  });

  it('draws the dip equator through Jicamarca', async () => {
    // The observatory, at 11.95 S 76.87 W, stands within a degree or so of it.
    const page = await site.open(`time=${TIME}&camera=-12,-70,4&hide=dots,contours,night&range=500,600`);
    const screen = await decode(page, await page.screenshot());
    const [x, y] = await pixelOf(page, -11.95, -76.87);
    const white = Array.from({ length: 20 * 300 }, (_, i) => [(i % 20) - 40, Math.floor(i / 20) - 150])
      .filter(([dx, dy]) => screen.at(x + dx, y + dy).every((channel) => channel > 200))
      .map(([, dy]) => Math.abs(dy));
    expect(white.length).toBeGreaterThan(2);
    expect(Math.max(...white)).toBeLessThan(25);
  });

  it('credits only the stations that weigh on the view, or on the place of a profile', async () => {
    const karoo = await site.open(`time=${TIME}&panel=profile&place=69.6,19.2`);
    expect(await text(karoo, '#basis .summary')).toContain('TEC: climatology');
    expect(await karoo.getByRole('row', { name: /^TEC/ }).innerText()).toContain('1 station');
    const beside = await site.open(`time=${TIME}&camera=67,19,9`);
    expect(await text(beside, '#basis')).toMatch(/TEC: 1 station[^]*No receiver is in view/);
  });
});
