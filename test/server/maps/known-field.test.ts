import { randomLcg, randomNormal } from 'd3-random';
import { describe, expect, it } from 'vitest';
import { Mapper } from '../../../server/maps/mapper.js';
import { listedStations } from '../../../server/read/stations/station-list.js';
import { cellCentre } from '../../../shared/raster/grid.js';
import { distance, toPoint } from '../../../shared/fields/kriging/sphere.js';
import { memoryArchive } from '../../support/memory-archive.js';

// About 60 sites: the named ones of South Africa, of which no two are within 40 km.
const sites = listedStations()
  .filter(({ kind, name, lat, lon }) => kind === 'gnss' && name && lat < -22 && lon > 17.5)
  .filter((site, i, all) => all.slice(0, i).every((other) => distance(toPoint(site), toPoint(other)) > 40));

const truth = (lat: number, lon: number, heading: number) => {
  const [north, east] = [111.2 * (lat + 29), 97.3 * (lon - 25)];
  const along = north * Math.cos(heading) + east * Math.sin(heading);
  return 50 + 0.8 * (lat + 29) + 0.3 * (lon - 25) + 2.5 * Math.sin((2 * Math.PI * along) / 1400);
};

function sample(time: number, heading: number) {
  const noise = randomNormal.source(randomLcg(0.3))(0, 0.3);
  return sites.map(({ code, lat, lon }) => ({
    station: code,
    time,
    tec: truth(lat, lon, heading) + noise(),
  }));
}

function errors(
  mapper: Mapper,
  time: number,
  heading: number,
  interpolation: 'residual' | 'variogram' = 'residual',
) {
  const request = { time, interpolation, bbox: [20, -33, 30, -26] as const, step: 0.25 };
  const [tec, sigma] = (['tec', 'tecSigma'] as const).map((layer) => mapper.grid({ ...request, layer }));
  const each = tec.values.map((value, cell) => {
    const { lat, lon } = cellCentre(tec, Math.floor(cell / tec.columns), cell % tec.columns);
    return value! - truth(lat, lon, heading);
  });
  return {
    rms: Math.sqrt(each.reduce((sum, error) => sum + error ** 2, 0) / each.length),
    within: each.filter((error, cell) => Math.abs(error) <= 2 * sigma.values[cell]!).length / each.length,
    largestSigma: Math.max(...(sigma.values as number[])),
  };
}

describe('a known 50 TECU field with a gradient and a wave', () => {
  const noon = Date.parse('2014-03-20T10:00Z');

  it.each([
    ['2014-03-20T10:00Z', 0],
    ['2014-03-20T10:00Z', 1.57],
    ['2019-04-05T10:00Z', 0.7],
    ['2001-12-01T14:00Z', 2.4],
  ])('is recovered inland to 0.5 TECU at %s, heading %f, with an honest sigma', (iso, heading) => {
    const time = Date.parse(iso);
    const { rms, within, largestSigma } = errors(
      new Mapper(memoryArchive(sample(time, heading))),
      time,
      heading,
    );
    console.info(
      `${sites.length} sites: ${rms.toFixed(2)} TECU RMS, ${(100 * within).toFixed(0)}% within two sigma`,
    );
    expect(rms).toBeLessThan(0.5);
    expect(within).toBeGreaterThan(0.8);
    expect(largestSigma).toBeLessThan(2);
  });

  it('is recovered by the variogram method too', () => {
    const { rms, within } = errors(new Mapper(memoryArchive(sample(noon, 0))), noon, 0, 'variogram');
    expect(rms).toBeLessThan(0.7);
    expect(within).toBeGreaterThan(0.8);
  });

  it.each([40, -40])('rejects the one station that is %i TECU off, and says so', (off) => {
    const records = sample(noon, 0);
    records.find(({ station }) => station === 'DEAR')!.tec += off;
    const mapper = new Mapper(memoryArchive(records));
    const rejected = mapper
      .stations({ time: noon })
      .features.filter(({ properties }) => properties.state === 'rejected');
    expect(rejected.map(({ properties }) => properties.code)).toEqual(['DEAR']);
    expect(mapper.fields({ time: noon }).warnings.join()).toContain('DEAR');
    expect(errors(mapper, noon, 0).rms).toBeLessThan(0.5);
  });
});
