import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { randomLcg } from 'd3';
import { describe, expect, it } from 'vitest';
import { readWeights, weightsPath } from '../../../server/maps/climatology.js';
import { createClimatology } from '../../../shared/fields/climatology/climatology.js';
import { formatTime, HOUR } from '../../../shared/time.js';
import { topside } from '../../support/cli.js';
import { noisyProfile } from '../../support/noisy-profile.js';
import { scratch } from '../../support/scratch.js';

const random = randomLcg(11);
const between = (low: number, high: number) => low + (high - low) * random();
const daylight = (hourUt: number, lon: number) => -Math.cos((2 * Math.PI * (hourUt + lon / 15)) / 24);

/** Made-up model runs. `spoil` multiplies the peak height of every tenth row. */
function modelRuns(spoil = 1) {
  const rows = Array.from({ length: 400 }, (_, i) => {
    const [hour, lon] = [(i * 7.3) % 24, (i * 13.7) % 50];
    const foF2 = 6 + 3 * daylight(hour, lon);
    const ne = [0.6, 0.3, 0.1, 0.03, 0.02, 0.01].map((share) => share * 1.24e10 * foF2 ** 2);
    const hmF2 = (300 - 40 * daylight(hour, lon)) * (i % 10 === 9 ? spoil : 1);
    return [
      1 + ((i * 37) % 365),
      hour,
      -45 + (i % 31),
      lon,
      65 + (i % 163),
      foF2,
      hmF2,
      foF2 / 2,
      foF2,
      900,
      ...ne,
    ];
  });
  const header =
    'dayOfYear,hourUt,lat,lon,f107,foF2,hmF2,bottomsideTec,topsideTec,uth,ne100,ne200,ne400,ne700,ne1100,ne1500';
  return `${[header, ...rows].join('\n')}\n`;
}

async function train(input: string, ...args: string[]) {
  const out = join(scratch(), 'weights.json');
  return { out, ...(await topside(['train', '-', '--out', out, ...args], { input })) };
}

describe('topside train', () => {
  it('fits all three networks to model runs, and never to the rows that it scores', async () => {
    const [clean, spoilt] = await Promise.all(
      [1, 2].map((spoil) => train(modelRuns(spoil), '--epochs', '60')),
    );
    const hmF2 = ({ stdout }: typeof clean) => parse<Record<string, string>>(stdout, { columns: true })[1];
    expect(hmF2(clean)).toMatchObject({ output: 'hmF2', fittedRows: '360', heldOutRows: '40' });
    expect(Number(hmF2(clean).medianErrorPercent)).toBeLessThan(2);
    expect(Number(hmF2(spoilt).medianErrorPercent)).toBeGreaterThan(45);
    expect(readWeights(spoilt.out).peak.layers).toEqual(readWeights(clean.out).peak.layers);
  });

  it('learns UTH from the results of "topside uth", and keeps the other networks', async () => {
    const truth = (time: number, lat: number, lon: number) =>
      1000 + 250 * daylight(time / HOUR, lon) + 5 * (lat + 30);
    const lines = Array.from({ length: 300 }, (_, seed) => {
      const time = Math.round(between(Date.UTC(1970, 0), Date.UTC(1972, 0)));
      const [lat, lon] = [between(-45, -15), between(0, 50)];
      const top = seed % 25 ? 3000 : 700;
      return noisyProfile({
        uth: truth(time, lat, lon),
        shape: 'lines',
        noise: 0.02,
        step: 40,
        top,
        seed,
      }).map(({ altitude, ne }) => [formatTime(time), lat, lon, altitude, ne].join());
    });
    const table = await topside(['uth', '-'], {
      input: `time,lat,lon,altitude,ne\n${lines.flat().join('\n')}\n`,
    });
    expect(table.stderr).toMatch(/288 of 300 profiles/);
    const { code, out, stderr } = await train(table.stdout, '--label', 'our soundings');
    expect(code).toBe(0);
    expect(stderr).toMatch(/warning: uth network: F10.7 runs only from 1\d\d/);

    expect(stderr).toMatch(
      /uth network applies inside the bbox .*0,-45,50,-15, and the shipped one elsewhere/,
    );

    const weights = readWeights(out);
    expect(weights.peak).toEqual(JSON.parse(readFileSync(weightsPath(), 'utf8')).peak);
    const { at, label, uthLabel } = createClimatology(weights);
    expect([label, uthLabel]).toEqual([
      'climatology (fitted to IRI-2020)',
      'climatology (fitted to our soundings)',
    ]);
    for (const hour of [0, 6, 12, 18]) {
      const time = Date.UTC(2005, 3, 4, hour);
      expect(
        Math.abs(at({ time, lat: -33, lon: 26, f107: 130 }).uth / truth(time, -33, 26) - 1),
      ).toBeLessThan(0.03);
    }

    // A row without a UTH is solved as one that gives the new network's.
    const { uth } = at({ time: Date.UTC(2005, 3, 4, 22), lat: -30, lon: 30, f107: 130 });
    const row = '2005-04-04T22:00Z,-30,30,130,4,300,5';
    const input = `time,lat,lon,f107,foF2,hmF2,topsideTec,uth\n${row},\n${row},${uth}\n`;
    const { stdout } = await topside(['reconstruct', '-'], { input, env: { TOPSIDE_CLIMATOLOGY: out } });
    const [filled, given] = parse<Record<string, string>>(stdout, { columns: true });
    expect(Number(filled.scaleHeight)).toBeCloseTo(Number(given.scaleHeight), 4);
  });

  it('fits several tables at once, over the globe if they cover it, and scores each', async () => {
    const folder = scratch();
    const out = join(folder, 'weights.json');
    const tables = [
      ['north.csv', 0, 90],
      ['south.csv', -90, 0],
    ].map(([name, south, north]) => {
      const rows = Array.from({ length: 300 }, () => {
        const lat = between(+south, +north);
        return [between(1, 365), between(0, 24), lat, between(0, 360), between(65, 230), 1000 + 4 * lat];
      });
      const path = join(folder, `${name}`);
      writeFileSync(path, `dayOfYear,hourUt,lat,lon,f107,uth\n${rows.join('\n')}\n`);
      return path;
    });
    const { stdout } = await topside(['train', ...tables, '--out', out]);
    const scores = parse<Record<string, string>>(stdout, { columns: true });
    expect(scores).toMatchObject([
      { table: 'north.csv', heldOutRows: '30' },
      { table: 'south.csv', heldOutRows: '30' },
    ]);
    for (const { medianErrorPercent } of scores) expect(Number(medianErrorPercent)).toBeLessThan(2);
    expect(readWeights(out).uth).toMatchObject({ area: 'globe', fittedTo: 'north.csv and south.csv' });
  });

  it.each([
    [['--seed', '1.5'], modelRuns(), /seed: "1.5"/],
    [[], 'time,lat,lon,uth\n2005-04-04T10:00Z,-30,25,900\n', /needs 100 rows with uth, and the table has 1/],
  ])('refuses %j and writes nothing', async (args, input, cause) => {
    const { code, stderr, out } = await train(input, ...args);
    expect([code, stderr, existsSync(out)]).toEqual([1, expect.stringMatching(cause), false]);
  });
});
