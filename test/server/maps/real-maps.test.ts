import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { Mapper } from '../../../server/maps/mapper.js';
import { importPaths } from '../../../server/store/import/import.js';
import { openStore } from '../../../server/store/store.js';
import { HOUR, MINUTE } from '../../../shared/time.js';
import { describeRealData, realData } from '../../support/real-data.js';
import { scratch } from '../../support/scratch.js';

const GRAHAMSTOWN = { lat: -33.3, lon: 26.5 };

async function mapperOf(...paths: string[]) {
  const store = openStore(join(scratch(), 'store.db'));
  onTestFinished(() => store.close());
  await importPaths(store, paths);
  return new Mapper(store);
}

it('interpolates two GloTEC files to the time between them', async () => {
  const folder = scratch();
  for (const [minute, tec] of [
    ['05', 20],
    ['15', 30],
  ] as const) {
    const features = Array.from({ length: 72 * 72 }, (_, i) => ({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [-177.5 + 5 * (i % 72), -88.75 + 2.5 * Math.floor(i / 72)] },
      properties: { tec, anomaly: 0, hmF2: 300, NmF2: 1e12, quality_flag: 5 },
    }));
    const file = {
      type: 'FeatureCollection',
      time_tag: `2026-09-09T15:${minute}:00Z`,
      cadence: 10,
      features,
    };
    writeFileSync(join(folder, `glotec_icao_20260909T15${minute}00Z.geojson`), JSON.stringify(file));
  }
  const mapper = await mapperOf(folder);
  for (const place of [GRAHAMSTOWN, { lat: 90, lon: 0 }, { lat: 0, lon: 180 }]) {
    const { inputs, sources, forecast } = mapper.profile({ time: Date.parse('2026-09-09T15:10Z'), ...place });
    expect([inputs.tec, sources.tec, sources.peak, forecast]).toEqual([
      expect.closeTo(25, 4),
      'ionex',
      'tec',
      null,
    ]);
  }
});

describeRealData('maps of public files', () => {
  it("rest on Tromsø's soundings at Tromsø, and not at Grahamstown", async () => {
    const mapper = await mapperOf(realData('sao', 'tromso'));
    const time = Date.parse('2020-04-06T12:00Z');
    const there = mapper.profile({ time, lat: 69.6, lon: 19.2 });
    expect(there.sources.peak).toBe('ionosondes');
    expect(there.inputs.foF2 / there.sounding!.foF2!).toBeCloseTo(1, 2);
    expect(mapper.profile({ time, ...GRAHAMSTOWN })).toEqual(
      (await mapperOf()).profile({ time, ...GRAHAMSTOWN }),
    );
  });

  it('cover the globe from one IONEX file, and carry its last map forward', async () => {
    const mapper = await mapperOf(realData('ionex', 'igsg0950.19i.Z'));
    const end = Date.UTC(2019, 3, 6);
    const request = { layer: 'tec', bbox: [-180, -90, 180, 90], step: 2 } as const;
    const [last, later] = [end, end + 20 * MINUTE].map((time) => mapper.grid({ ...request, time }));
    expect([last.masked, later.masked, later.forecast?.minutes]).toEqual([{}, {}, 20]);
    const at = (time: number) => mapper.profile({ time, ...GRAHAMSTOWN });
    expect(Math.abs(at(end + 20 * MINUTE).inputs.tec! / at(end).inputs.tec! - 1)).toBeLessThan(0.2);
    expect(at(end + 36 * HOUR).sources.tec).toBe('climatology');
  });

  it('show the storm of 17 March 2015 as a storm', async () => {
    const indices = realData('solar', 'sw19571001.txt');
    const mapper = await mapperOf(realData('measured', 'maps', 'igsg0760.15i.gz'), indices);
    const request = { time: Date.parse('2015-03-17T13:00Z'), layer: 'tec', step: 1 } as const;
    const { kp, warnings, values } = mapper.grid({ ...request, compare: 'climatology' });
    expect([kp, warnings[0]]).toEqual([7.7, expect.stringContaining('storm')]);
    const [plain, quiet] = [mapper, await mapperOf(indices)].map((each) => each.grid(request).values);
    values.forEach((value, cell) => expect(value).toBeCloseTo(100 * (plain[cell]! / quiet[cell]! - 1), 3));
  });
});
