import { fromArrayBuffer } from 'geotiff';
import { beforeAll, expect, it } from 'vitest';
import {
  CAMERA,
  cellOf,
  clickAt,
  describeInBrowser,
  download,
  eventually,
  expectReadout,
  param,
  press,
  ready,
  text,
  useSite,
} from './site.js';

const TIME = '2019-04-05T10:00:00Z';
const VIEW = `${CAMERA}&time=${TIME}`;

/** Twenty receivers two degrees apart, named by row and column from the north-west. N12 is 40 TECU off. */
function network() {
  const rows = ['station,time,lat,lon,tec,foF2,hmF2'];
  for (const hour of ['09', '10', '11']) {
    const time = `2019-04-05T${hour}:00Z`;
    for (let i = 0; i < 20; i++) {
      const [row, column] = [Math.floor(i / 5), i % 5];
      const tec = 20 - row + 0.3 * column + (row === 1 && column === 2 ? 40 : 0);
      rows.push(`N${row}${column},${time},${-25.4 - 2 * row},${19.7 + 2 * column},${tec},,`);
    }
    rows.push(`GR13L,${time},,,,6.5,260`);
  }
  rows.push(
    'OLD,2019-04-05T09:20Z,-24,18,20,,',
    `<b>x</b>,${TIME},-23,24,21,,`,
    'GONE,2016-02-13T10:00Z,-26.5,20.5,20,,',
  );
  return rows.join('\n');
}

describeInBrowser('stations', () => {
  const site = useSite([]);
  const grid = (query = '') => site.api(`grid?time=${TIME}&layer=topsideTec&profile=best${query}`);
  beforeAll(async () => {
    await site.store('names.csv', 'code,name,lat,lon\n<b>x</b>,<b>x</b>,-23,24');
    await site.store('network.csv', network());
  });

  it('draws each kind with its own shape and each state with its own look', async () => {
    const page = await site.open(`${VIEW}&exclude=N00`);
    const marker = (code: string) => page.locator(`[data-code=${code}]`);
    const codes = ['N01', 'OLD', 'N12', 'N00', 'GR13L'];
    const states = await Promise.all(codes.map((code) => marker(code).getAttribute('data-state')));
    expect(states).toEqual(['used', 'stale', 'rejected', 'excluded', 'used']);
    expect(new Set(await Promise.all(codes.map((code) => marker(code).innerHTML()))).size).toBe(5);
    expect(await marker('N01').locator('path').getAttribute('d')).toContain('a');
    expect(await marker('GR13L').locator('path').getAttribute('d')).not.toContain('a');
    expect(await text(page, '#legend .key')).toMatch(/GNSS\s+Ionosonde\s+stale\s+rejected\s+excluded/);
    await page.getByText(/\d warnings?/).click();
    expect(await text(page, '.warnings ul')).toContain('N12');
  });

  it('draws a station as used only on the layers that it weighs on', async () => {
    const page = await site.open(VIEW);
    const states = async (layer: string) => {
      await press(page, layer);
      await ready(page);
      return Promise.all(
        ['N01', 'GR13L'].map((code) => page.locator(`[data-code=${code}]`).getAttribute('data-state')),
      );
    };
    expect(await states('Ne')).toEqual(['used', 'used']);
    expect(await states('UTH')).toEqual(['idle', 'idle']);
    expect(await text(page, '#legend .key')).toContain('no weight here');
  });

  it('leaves a station out and takes it back by one click, in a list that keeps its order', async () => {
    const page = await site.open(`${VIEW}&panel=stations`);
    const order = () => page.locator('.stations strong').allInnerTexts();
    const before = await order();
    expect(before[0]).toBe('GR13L');
    for (const [action, query] of [
      ['Leave out N22', '&exclude=N22'],
      ['Leave out GR13L', '&exclude=N22,GR13L'],
      ['Take back N22', '&exclude=GR13L'],
    ]) {
      await press(page, action);
      await expectReadout(page, await grid(query));
      expect([`&exclude=${param(page, 'exclude')}`, await order()]).toEqual([query, before]);
    }
  });

  it('finds a station by code or by name', async () => {
    const page = await site.open(`${VIEW}&panel=stations`);
    const found = () => page.locator('.stations strong').allInnerTexts();
    await page.getByLabel('Search stations').fill('n3');
    expect(await found()).toEqual(['N30', 'N31', 'N32', 'N33', 'N34']);
    await page.getByLabel('Search stations').fill('MADIM');
    expect(await found()).toContain('MU12K');
  });

  it('shows a station named <b>x</b> as typed', async () => {
    const page = await site.open(VIEW);
    await clickAt(page, -23, 24);
    await ready(page);
    expect(await text(page, '.stations [aria-current] .label')).toMatch(/^<B>X<\/B>/);
    expect(await text(page, '.measurements h3')).toMatch(/^<B>X<\/B> <b>x<\/b>/);
    const { name, bytes } = await download(page, () => page.locator('.measurements button').click());
    expect(name).toMatch(/^[\w.-]+$/);
    expect(bytes.toString()).toContain('&lt;b&gt;x&lt;/b&gt;');
    await press(page, 'Exclude these');
    await ready(page);
    expect(await text(page, '#basis .choices')).toBe('Excluding <B>X</B>');
    expect(await page.locator('b').count()).toBe(0);
  });

  it("shows a clicked station's day against the background, and its profile", async () => {
    const page = await site.open(VIEW);
    await clickAt(page, -33.3, 26.5);
    await ready(page);
    expect(param(page, 'station')).toBe('GR13L');
    const dots = await page.locator('[data-curve="foF2 measured"]').getAttribute('d');
    expect(dots!.match(/M/g)).toHaveLength(3);
    const background = await page.locator('[data-curve="foF2 background"]').getAttribute('d');
    expect(background!.split('L').length).toBeGreaterThan(90);
    expect(await page.locator('#stations-page .profile svg').first().textContent()).toMatch(/hmF2 26\d km/);
  });

  it('selects the stations in a drawn area, and recomputes the map, profile and export from only those', async () => {
    // The open list draws silent stations too, and one of them lies in the area.
    const page = await site.open(`${VIEW}&panel=stations`);
    expect(await page.locator('[data-code=GONE]').getAttribute('data-state')).toBe('silent');
    await press(page, 'Select stations in an area');
    for (const [lat, lon] of [
      [-24.8, 19],
      [-24.8, 22.5],
      [-28, 22.5],
      [-28, 19],
    ])
      await clickAt(page, lat, lon);
    await press(page, 'Finish');
    expect(param(page, 'selected')!.split(',').sort()).toEqual(['N00', 'N01', 'N10', 'N11']);
    await press(page, 'Use only these');
    const only = await grid('&stations=N00,N01,N10,N11');
    expect(Math.abs(cellOf(only, -30.05, 23.05) / cellOf(await grid(), -30.05, 23.05) - 1)).toBeGreaterThan(
      0.01,
    );
    await expectReadout(page, only);
    expect(await text(page, '#basis .summary')).toContain('TEC: 4 stations');

    await clickAt(page, -30.4, 22.8);
    await ready(page);
    const [lat, lon] = param(page, 'place')!.split(',');
    const { inputs } = await site.api(
      `profile?time=${TIME}&lat=${lat}&lon=${lon}&stations=N00,N01,N10,N11&profile=best`,
    );
    expect(await page.getByLabel('TEC (TECU)', { exact: true }).inputValue()).toBe(inputs.tec.toFixed(2));

    await press(page, 'South Africa');
    await press(page, 'Export');
    const { bytes } = await download(page, () => press(page, 'Download GeoTIFF'));
    const [values] = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).readRasters();
    expect(cellOf({ ...only, values }, -30.05, 23.05)).toBeCloseTo(cellOf(only, -30.05, 23.05), 4);
  });

  it('excludes stations picked with Shift, and takes them back', async () => {
    const page = await site.open(`${VIEW}&panel=stations`);
    await clickAt(page, -29.4, 23.7);
    await page.keyboard.down('Shift');
    await clickAt(page, -33.3, 26.5);
    await page.keyboard.up('Shift');
    await press(page, 'Exclude these');
    await expectReadout(page, await grid('&exclude=N22,GR13L'));
    await eventually(() => page.locator('[data-code=N22]').getAttribute('data-state')).toBe('excluded');
    await press(page, 'Excluding N22, GR13L: undo');
    await expectReadout(page, await grid());
  });
});
