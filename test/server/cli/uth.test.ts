import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { topside } from '../../support/cli.js';
import { noisyProfile } from '../../support/noisy-profile.js';
import { scratch } from '../../support/scratch.js';

const uth = (lines: string[], ...args: string[]) =>
  topside(['uth', '-', ...args], { input: `${lines.join('\n')}\n` });
const rows = (profile: Parameters<typeof noisyProfile>[0], prefix = (_i: number) => '') =>
  noisyProfile({ shape: 'lines', ...profile }).map(({ altitude, ne }, i) => `${prefix(i)}${altitude},${ne}`);

describe('topside uth', () => {
  it('prints the crossing and both lines, and plots them', async () => {
    const plot = join(scratch(), 'fit.svg');
    const { code, stdout } = await uth(['altitude,ne', ...rows({ uth: 910 })], '--plot', plot);
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      uth: 910,
      oxygen: { scaleHeight: 90 },
      hydrogen: { scaleHeight: 1080 },
    });
    expect(readFileSync(plot, 'utf8')).toMatch(
      /^<svg[^]*Transition height 910[^]*O\+ line, scale height 90 km/,
    );
  });

  it("reads a spreadsheet's units, decimal commas and gaps", async () => {
    const lines = noisyProfile({ uth: 910, shape: 'lines' }).map(({ altitude, ne }) =>
      `${ne / 1e6};${1000 * altitude}`.replace('.', ','),
    );
    const { stdout, stderr } = await uth([
      'Pass 12',
      'Ne (cm^-3);Height (m)',
      '0;250000',
      'NaN;260000',
      ...lines,
    ]);
    expect(JSON.parse(stdout).oxygen.intercept).toBeCloseTo(Math.log(1e10) + 910 / 90, 4);
    expect(stderr).toMatch(/Rows left out .*: 2/);
  });

  it('refuses a profile that ends before the H+ part', async () => {
    expect(await uth(['altitude,ne', ...rows({ uth: 910, top: 800 })])).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/ends at 800 km, before its H\+ part/),
    });
  });

  it('gives a row for each of many profiles, with the reason where there is no height', async () => {
    const { code, stdout } = await uth([
      'profile,lat,altitude,ne',
      ...rows({ uth: 800 }, (i) => `=A1,${-30 + i / 100},`),
      ...rows({ uth: 910, top: 800 }, () => 'short,-31,'),
    ]);
    expect(code).toBe(0);
    expect(parse(stdout, { columns: true })).toMatchObject([
      { profile: "'=A1", lat: '-30', uth: '800', status: 'ok' },
      { profile: 'short', uth: '', status: expect.stringMatching(/before its H\+ part/) },
    ]);
  });

  it('says how to group rows whose place drifts', async () => {
    const { code, stderr } = await uth([
      'lat,altitude,ne',
      ...rows({ uth: 800 }, (i) => `${-30 + i / 100},`),
    ]);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/add a "profile" column/)]);
  });
});
