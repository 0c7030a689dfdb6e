import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { topside } from '../../support/cli.js';
import { describeRealData, realData } from '../../support/real-data.js';
import { scratch } from '../../support/scratch.js';
import { providers } from '../fetch/providers.js';
import { ionPrfFile } from '../read/densities/ionprf-file.js';

const OCCULTATION = ionPrfFile([200, 300, 400, 500, 600, 700], [2e5, 1e6, 5e5, 2e5, 9e4, 5e4]);

function setUp(files: Record<string, string | Buffer> = {}) {
  const [folder, out] = [scratch(), scratch()];
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const [db, html] = [join(out, 'store.db'), join(out, 'report.html')];
  return { folder, db, html, run: (...args: string[]) => topside([...args, '--db', db]) };
}

it('scores a folder as a table, as JSON and as one HTML file, and creates no store', async () => {
  const { folder, db, html, run } = setUp({
    'one_nc.gz': gzipSync(OCCULTATION),
    two_nc: OCCULTATION,
    'README.md': 'Notes',
  });
  const json = await run('validate', folder, '--json', '--altitudes', '450,650');
  const { shape, map } = JSON.parse(json.stdout);
  expect([json.code, shape.profiles, map.profiles]).toEqual([0, 2, 2]);
  expect(shape.models[0].byAltitude).toMatchObject([{ altitude: 450, count: 2 }, { altitude: 650 }]);

  const table = await run('validate', folder, '--html', html, '--altitudes', '450,650');
  expect(table.stdout).toMatch(new RegExp(`^epstein +${shape.models[0].overall.error.toFixed(1)} `, 'm'));
  expect(table.stdout).toContain('TEC: climatology; peak: climatology');
  const page = readFileSync(html, 'utf8');
  expect(page.match(/role="img"/g)).toHaveLength(2);
  expect(page).not.toMatch(/<script|src=|href=|NaN|undefined/);
  expect(existsSync(db)).toBe(false);
});

it('names a file that cannot be read, as text, scores the rest and fails', async () => {
  const { folder, html, run } = setUp({ '<b>_nc': OCCULTATION.subarray(0, 100), good_nc: OCCULTATION });
  const { code, stdout, stderr } = await run('validate', folder, '--html', html);
  expect(code).toBe(1);
  expect(stderr).toMatch(/<b>_nc: .*cut off/);
  expect(stdout).toContain('1 profile scored');
  expect(readFileSync(html, 'utf8')).toContain('&lt;b&gt;_nc');
});

it("downloads a day's occultations once and scores the store against them, or says that there are none", async () => {
  const { http, env, stop } = await providers();
  onTestFinished(stop);
  const day = { year: 2022, month: 3, day: 31, fileStamp: 'C2E1.2022.090.10.07.G27', edorbalt: 535 };
  const { folder, db } = setUp({
    ionPrf_a_nc: ionPrfFile([200, 300, 380, 460, 530], [2e5, 1e6, 6e5, 3e5, 2e5], day),
    'tec.csv': 'station,time,lat,lon,tec\nHERE,2022-03-31T10:05:00Z,-30,25,30\n',
  });
  const archive = '/cosmic2/provisional/spaceWeather/level2/2022/090/ionPrf_prov1_2022_090.tar.gz';
  http.serve(new RegExp(archive), execFileSync('tar', ['-cz', '-f', '-', '-C', folder, 'ionPrf_a_nc']));
  const run = (...args: string[]) => topside([...args, '--db', db], { env });
  await run('import', join(folder, 'tec.csv'));

  const { map } = JSON.parse((await run('validate', '--date', '2022-03-31', '--json')).stdout);
  expect(map.restsOn[0].text).toContain('TEC: 1 station');
  expect(map.models.find(({ model }) => model === 'best').byCampaign).toMatchObject([
    { campaign: 'COSMIC-2 2022-03', count: 3 },
  ]);
  const again = await run('validate', '--date', '2022-03-31');
  expect([again.code, http.requests.length]).toEqual([0, 1]);
  expect(again.stdout).toContain('Credit UCAR');
  expect(await run('validate', '--date', '2022-04-01')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('2022-04-01'),
  });
});

it('fails with the reason when no profile can be scored', async () => {
  const { folder, run } = setUp({ 'a.csv': 'altitude,ne\n300,1e6\n400,5e5\n' });
  expect(await run('validate', folder)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('ne (cm^-3)'),
  });
});

it.each([
  [[], /either files/],
  [['a.csv', '--stations'], /either files/],
  [['a.csv', '--date', '2022-03-31'], /either files/],
  [['a.csv', '--refresh'], /go with --date/],
  [['a.csv', '--every', '1h'], /go with --stations/],
  [['a.csv', '--html', 'a.csv'], /would be overwritten/],
  [['a.csv', '--altitudes', 'high'], /altitudes: "high"/],
  [['missing.csv'], /missing\.csv: ENOENT/],
  [['--stations', '--from', '2019-04-06', '--to', '2019-04-05'], /from: is after/],
  [['--stations'], /no station/],
])('refuses the arguments %j', async (args, cause) => {
  expect(await setUp().run('validate', ...args)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(cause),
  });
});

it('predicts stored stations from each other, through the whole of the last day', async () => {
  const rows = ['05T10', '05T23', '06T00'].flatMap((time) => [
    `<b>,2019-04-${time}:00:00Z,-30,25,20`,
    `SUTH,2019-04-${time}:00:00Z,,,21`,
  ]);
  const { folder, html, run } = setUp({ 'tec.csv': `station,time,lat,lon,tec\n${rows.join('\n')}\n` });
  expect((await run('import', folder)).code).toBe(0);
  const { code, stdout } = await run('validate', '--stations', '--to', '2019-04-05', '--html', html);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^SUTH +2 /m);
  expect(readFileSync(html, 'utf8')).toContain('<td>&lt;B&gt;</td>');
});

describeRealData("the Space Station's track", () => {
  it("is scored from JPL's map, beside IRI's known error of 34%", async () => {
    const { run } = setUp();
    await run('import', realData('measured/maps/jplg0010.17i.gz'));
    const { code, stdout } = await run('validate', realData('measured/iss-2017-01-01.csv'));
    expect(code).toBe(0);
    expect(stdout).toMatch(/^IRI, given nothing +3(3\.[5-9]|4\.[0-4]) .* 624 +0$/m);
    expect(stdout).toMatch(/^best .* 624 +0$/m);
    expect(stdout).toContain('may not be independent');
  });
});

describeRealData('the Zimbabwe table', () => {
  it('has each station predicted from the other three to 1.7 TECU RMS', async () => {
    const { run } = setUp();
    await run('import', realData('tec', 'tec_archive_hourly.csv'));
    const [{ overall, byStation }] = JSON.parse(
      (await run('validate', '--stations', '--json')).stdout,
    ).quantities;
    expect([byStation.length, overall.count]).toEqual([4, 8674]);
    expect(overall.residual.rms).toBeLessThanOrEqual(1.7);
  });
});
