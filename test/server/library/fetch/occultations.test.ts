import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { downloadOccultations } from '../../../../server/library/fetch/occultations.js';
import { rig } from '../../fetch/rig.js';

const archive = (day: string) =>
  Buffer.from(zipSync({ [`ionPrf_C2E1.${day}.00.04.G07_0001.0001_nc`]: Buffer.from('CDF\x01') }));
const day = Date.UTC(2019, 9, 1);

describe("downloading a day's occultations", () => {
  it('asks for COSMIC-2 from day 274 of 2019, and for COSMIC-1 while it flew', async () => {
    const { http } = await rig();
    for (const date of ['2019-09-30', '2019-10-01', '2024-03-01'])
      await expect(downloadOccultations(Date.parse(date))).rejects.toThrow(`of ${date}: not published`);
    expect(http.requests.map(({ url }) => url.replace('/ucar/gnss-ro/', ''))).toEqual([
      'cosmic1/repro2021/level2/2019/273/ionPrf_repro2021_2019_273.tar.gz',
      'cosmic2/provisional/spaceWeather/level2/2019/274/ionPrf_prov1_2019_274.tar.gz',
      'cosmic1/repro2021/level2/2019/274/ionPrf_repro2021_2019_274.tar.gz',
      'cosmic2/provisional/spaceWeather/level2/2024/061/ionPrf_prov1_2024_061.tar.gz',
    ]);
  });

  it('keeps the archive for the next time', async () => {
    const { http } = await rig();
    const bytes = archive('2019.274');
    http.serve(/cosmic2/, bytes);
    await downloadOccultations(day);
    expect(readFileSync((await downloadOccultations(day)).path)).toEqual(bytes);
    expect(http.requests).toHaveLength(1);
  });

  it.each([
    ['another day', archive('2019.275'), /no occultations of 2019-10-01/],
    ['a cut-off archive', archive('2019.274').subarray(0, 60), /cut off|damaged/],
    ['a web page', '<html>Sign in</html>', /web page/],
  ])('refuses %s', async (_, reply, cause) => {
    const { http, cached } = await rig();
    http.serve(/cosmic2/, reply);
    await expect(downloadOccultations(day)).rejects.toThrow(cause);
    expect(cached()).toEqual([]);
  });

  it('refuses a day before the mission without asking', async () => {
    const { http } = await rig();
    await expect(downloadOccultations(Date.UTC(2005, 3, 4))).rejects.toThrow(/begin on 2006-04-21/);
    expect(http.requests).toEqual([]);
  });
});
