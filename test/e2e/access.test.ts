import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import {
  CAMERA,
  cellOf,
  describeInBrowser,
  download,
  eventually,
  NOON,
  param,
  press,
  ready,
  text,
  useSite,
} from './site.js';

const BUSY =
  'layer=ne&place=-33.3,26.5&station=GR13L&selected=GR13L&exclude=HE13N&section=-34,18;-22,32&edits=uth:900&pins=-25,25@2005-04-04T12:00Z';

async function expectUsable(page: Page, view: string) {
  await ready(page);
  const findings = await page.evaluate(async () => {
    const { violations } = await (window as any).axe.run({ resultTypes: ['violations'] });
    return violations
      .filter(({ impact }: any) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }: any) => `${id}: ${nodes.map(({ target }: any) => target)}`);
  });
  expect(findings, view).toEqual([]);
  const clipped = await page.evaluate(() =>
    [...document.querySelectorAll('button, input, select, .plot > svg, #basis > *, #legend')]
      .filter((element) => {
        const { left, right, width } = element.getBoundingClientRect();
        return width > 0 && (left < 0 || right > innerWidth + 0.5);
      })
      .map((element) => element.outerHTML.slice(0, 80)),
  );
  expect(clipped, view).toEqual([]);
}

/** Presses Tab until the control with this name has the focus. */
async function tabTo(page: Page, name: string, key = 'Tab') {
  const focused = () =>
    page.evaluate(() => document.activeElement!.ariaLabel ?? document.activeElement!.textContent!.trim());
  for (let presses = 0; presses < 70; presses++) {
    await page.keyboard.press(key);
    if ((await focused()).startsWith(name)) return;
  }
  throw new Error(`the keyboard never reached "${name}"`);
}

async function keys(page: Page, ...pressed: string[]) {
  for (const key of pressed) await page.keyboard.press(key);
}

describeInBrowser('access', () => {
  const site = useSite();

  it.each([
    [1440, 'light'],
    [1440, 'dark'],
    [390, 'light'],
    [390, 'dark'],
  ] as const)(
    'has no serious axe finding and no clipped control at %i px in %s',
    async (width, colorScheme) => {
      const page = await site.open(`${BUSY}&panel=stations`, {
        viewport: { width, height: 800 },
        colorScheme,
      });
      await page.evaluate(axe.source);
      await page.getByLabel('Search stations').fill('her');
      await expectUsable(page, 'Stations');
      for (const view of [
        'Profile',
        'Day',
        'Section',
        'Close the panel',
        '2005-04-04',
        'Add data',
        'Export',
        'Settings',
        'Help',
      ]) {
        await press(page, view);
        await expectUsable(page, view);
        await keys(page, 'Escape');
      }
      const paper = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      expect(paper === 'rgb(255, 255, 255)').toBe(colorScheme === 'light');
    },
  );

  it('brings the profile into view after a tap on a narrow screen', async () => {
    const page = await site.open('', { viewport: { width: 390, height: 800 }, hasTouch: true });
    const map = (await page.locator('#map').boundingBox())!;
    await page.touchscreen.tap(map.x + 100, map.y + map.height * 0.35);
    await ready(page);
    const [plot, footer] = await Promise.all(
      ['#profile-page .plot', '#time'].map((part) => page.locator(part).boundingBox()),
    );
    expect(plot!.y + 270).toBeLessThan(footer!.y);
  });

  it('changes layer, altitude and time, reads a value, gives a profile and exports by keyboard', async () => {
    const page = await site.open('camera=-30.05,23.05,5.6');
    await tabTo(page, 'Ne');
    await keys(page, 'Enter');
    await keys(page, 'Tab', 'Tab', 'Tab');
    await keys(page, 'ArrowRight', 'ArrowRight');
    await tabTo(page, 'Map.');
    const grid = await site.api(`grid?time=${NOON}&layer=ne&altitude=620&profile=best`);
    expect(
      Number(await page.locator('#readout .value').getAttribute('value')) / cellOf(grid, -30.05, 23.05),
    ).toBeCloseTo(1, 2);
    await keys(page, 'Enter');
    await ready(page);
    expect(param(page, 'place')).toBe('-30.05,23.05');
    await tabTo(page, 'UTH (km)');
    await keys(page, 'ArrowUp');
    expect(await page.locator('tr.edited').innerText()).toContain('UTH');
    await tabTo(page, '2005-04-04');
    await keys(page, 'Enter', 'ArrowDown', 'ArrowLeft', 'Enter');
    await tabTo(page, 'Time of day');
    await keys(page, 'ArrowRight');
    await eventually(() => text(page, '#legend time')).toBe('2005-04-10 10:05 UT');
    await tabTo(page, 'Export', 'Shift+Tab');
    await keys(page, 'Enter');
    await tabTo(page, 'Download GeoTIFF');
    expect((await download(page, () => keys(page, 'Enter'))).name).toMatch(/^topside-ne-20050410T1005Z/);
  });

  it('draws an area and a section, and excludes a station, by keyboard', async () => {
    const page = await site.open(CAMERA);
    const pickAfter = async (key: string) => {
      const before = param(page, 'camera');
      await keys(page, `Shift+${key}`);
      await eventually(() => param(page, 'camera')).not.toBe(before);
      await keys(page, 'Enter');
    };
    await tabTo(page, 'Select stations in an area');
    await keys(page, 'Enter', 'Enter');
    for (const key of ['ArrowRight', 'ArrowDown', 'ArrowLeft']) await pickAfter(key);
    await tabTo(page, 'Finish');
    await keys(page, 'Enter');
    expect(param(page, 'selected')).toContain('BFTA');

    await tabTo(page, 'Search stations');
    await page.keyboard.type('louisv');
    await keys(page, 'Enter');
    await tabTo(page, 'Exclude these');
    await keys(page, 'Enter');
    await eventually(() => text(page, '#basis .summary')).toContain('3 ionosondes');

    await tabTo(page, 'Draw a cross-section', 'Shift+Tab');
    await keys(page, 'Enter', 'Enter');
    await pickAfter('ArrowUp');
    await page.locator('#section-page [data-curve=UTH]').waitFor({ state: 'attached' });
  });
});
